package fixlab.cli;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.CheckFailedException;
import fixlab.avrsim.error.Spelling;
import fixlab.engine.command.EngineCommand;
import fixlab.engine.command.Syntax;
import fixlab.engine.option.Options;
import java.io.FileDescriptor;
import java.io.IOException;
import java.io.PrintWriter;
import java.util.List;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/**
 * The {@code fixlab} command. Its exit status is 0 when done, 1 for a failed check, 2 for bad
 * input.
 */
public final class Main {
  static final int DONE = 0;
  private static final int CHECK_FAILED = 1;
  static final int BAD_INPUT = 2;

  private static final List<ShellCommand> COMMANDS =
      List.of(
          CodeCommands.of(EngineCommand.EVAL),
          CodeCommands.of(EngineCommand.EXPLAIN),
          CodeCommands.of(EngineCommand.COMPARE),
          CodeCommands.of(EngineCommand.DESIGN),
          CodeCommands.RUN,
          CodeCommands.of(EngineCommand.CALL),
          CodeCommands.of(EngineCommand.VERIFY),
          CodeCommands.ASM,
          CodeCommands.EXPORT,
          FilterCommand.FILTER,
          LabCommands.CHECK,
          LabCommands.GRADE,
          LabCommands.PREPARE,
          NotebookCommand.NOTEBOOK,
          InstallCommand.KERNEL);

  private Main() {}

  public static void main(String[] args) {
    // picocli would start Groovy, and load java.sql, only to learn that it could.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.setOut(StandardStream.forScript(FileDescriptor.out));
    System.setErr(StandardStream.forScript(FileDescriptor.err));
    System.exit(
        run(
            args,
            StandardStream.forCommand(FileDescriptor.out),
            StandardStream.forCommand(FileDescriptor.err)));
  }

  /** Runs a command and returns its exit status. */
  public static int run(String[] args, PrintWriter out, PrintWriter err) {
    Terminal terminal = new Terminal(out, err);
    try {
      return run(parser(args).parseArgs(args), terminal);
    } catch (ParameterException e) {
      terminal.tell(explain(e));
    } catch (CheckFailedException e) {
      terminal.tell(String.valueOf(e.getMessage()));
      return CHECK_FAILED;
    } catch (IOException | RuntimeException e) {
      terminal.tell(
          e instanceof BadInputException ? String.valueOf(e.getMessage()) : "fixlab failed: " + e);
    } catch (OutOfMemoryError e) {
      terminal.tell("out of memory; use fewer rows or --summary, or set JDK_JAVA_OPTIONS=-Xmx4g");
    } finally {
      out.flush();
      err.flush();
    }
    return BAD_INPUT;
  }

  /** Follows the words down to the command that they name, and runs it. */
  private static int run(ParseResult top, Terminal terminal) throws IOException {
    ShellCommand command = null;
    ParseResult words = top;
    while (!words.isUsageHelpRequested()
        && !words.isVersionHelpRequested()
        && words.hasSubcommand()) {
      words = words.subcommand();
      command =
          named(command == null ? COMMANDS : command.subcommands(), words.commandSpec().name())
              .get(0);
    }
    CommandLine line = words.commandSpec().commandLine();
    if (words.isVersionHelpRequested()) {
      terminal.print("fixlab " + Main.class.getPackage().getImplementationVersion());
      return DONE;
    }
    Options options =
        command == null || words.isUsageHelpRequested()
            ? Options.NONE
            : command.syntax().read(words.commandSpec());
    if (words.isUsageHelpRequested() || options.all(Syntax.EXPRESSION).equals(List.of("-h"))) {
      line.usage(terminal.out());
      return DONE;
    }
    if (command == null) {
      line.usage(terminal.err());
      return BAD_INPUT;
    }
    return command.action().run(options, terminal) ? DONE : CHECK_FAILED;
  }

  private static CommandLine parser(String[] args) {
    CommandSpec top = CommandSpec.create().name("fixlab").mixinStandardHelpOptions(true);
    top.parser().expandAtFiles(false).posixClusteredShortOptionsAllowed(false);
    top.usageMessage()
        .description("Bits, error and cycles of fixed-point expressions on an emulated 8-bit AVR.")
        .footer("%nTry: fixlab eval 'a*b + sqrt(c)' a=1.5 b=-2.25 c=2");
    // Building every command's model would take longer than most runs do.
    List<ShellCommand> named = named(COMMANDS, args.length == 0 ? "" : args[0]);
    return new CommandLine(withSubcommands(top, named.isEmpty() ? COMMANDS : named));
  }

  private static CommandSpec withSubcommands(CommandSpec parent, List<ShellCommand> commands) {
    for (ShellCommand command : commands) {
      CommandSpec spec = withSubcommands(command.syntax().spec(), command.subcommands());
      // What follows a script's name is the script's.
      spec.parser().stopAtPositional(command.equals(CodeCommands.RUN));
      parent.addSubcommand(spec.name(), spec);
    }
    return parent;
  }

  private static List<ShellCommand> named(List<ShellCommand> commands, String name) {
    return commands.stream().filter(command -> command.syntax().name().equals(name)).toList();
  }

  private static String explain(ParameterException error) {
    CommandSpec command = error.getCommandLine().getCommandSpec();
    String help = "see " + command.qualifiedName() + " --help";
    if (error instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().get(0);
      if (word.startsWith("-")) {
        return String.valueOf(Syntax.unknownOption(word, command).getMessage());
      }
      if (!command.subcommands().isEmpty()) {
        return "there is no command "
            + word
            + Spelling.hint(word, command.subcommands().keySet(), help);
      }
    }
    return error.getMessage() + "; " + help;
  }
}
