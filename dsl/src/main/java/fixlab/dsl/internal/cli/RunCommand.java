package fixlab.dsl.internal.cli;

import fixlab.dsl.internal.script.ScriptFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;

@Command(
    name = "run",
    description = "Run a Groovy script, with the DSL imported.",
    modelTransformer = RunCommand.TheRestIsTheScripts.class)
final class RunCommand implements Callable<Integer> {
  @Parameters(index = "0", paramLabel = "SCRIPT.groovy", description = "The script.")
  Path script = Path.of("");

  @Parameters(index = "1..*", paramLabel = "ARG", description = "What it finds in args.")
  List<String> arguments = new ArrayList<>();

  @Mixin HelpOption help = new HelpOption();

  static final class TheRestIsTheScripts implements CommandLine.IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      command.parser().stopAtPositional(true);
      return command;
    }
  }

  @Override
  public Integer call() {
    ScriptFile.run(script, arguments);
    return Commands.DONE;
  }
}
