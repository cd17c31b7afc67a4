package fixlab.cli;

import fixlab.avrsim.error.BadInputException;
import fixlab.engine.command.Syntax;
import fixlab.engine.option.Options;
import java.io.IOException;
import java.util.List;

/** A command of the shell: its words, and what it does or else the commands below it. */
record ShellCommand(Syntax syntax, Action action, List<ShellCommand> subcommands) {
  /** A command's work. */
  interface Action {
    /** Returns whether every check passed; bad input is thrown. */
    boolean run(Options options, Terminal terminal) throws IOException;
  }

  ShellCommand(Syntax syntax, Action action) {
    this(syntax, action, List.of());
  }

  /** Returns a command that only names others, and has this complaint if it is given alone. */
  static ShellCommand group(Syntax syntax, String complaint, ShellCommand... subcommands) {
    return new ShellCommand(
        syntax,
        (options, terminal) -> {
          throw new BadInputException(complaint);
        },
        List.of(subcommands));
  }
}
