package fixlab.dsl.internal.cli;

import fixlab.dsl.internal.graph.Graph;
import fixlab.dsl.internal.input.Grid;
import fixlab.dsl.internal.parse.Parser;
import fixlab.dsl.internal.request.TerminalProgress;
import fixlab.dsl.internal.run.Settings;
import fixlab.dsl.internal.run.Verifier;
import fixlab.dsl.internal.table.Verdicts;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "verify",
    description = "Check a routine of your own on every input.",
    customSynopsis =
        "fixlab verify FILE --entry SYMBOL --against EXPR [OPTION]... [NAME=VALUES]...",
    footer = {Commands.VALUES, "An input that is not given takes all values."},
    preprocessor = LevelOption.Attached.class,
    sortOptions = false)
final class VerifyCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();
  @Mixin RoutineArguments arguments = new RoutineArguments();

  @Option(
      names = "--against",
      required = true,
      paramLabel = "EXPR",
      description = "What it should compute.")
  String against = "";

  @Option(
      names = "--tolerance",
      paramLabel = "LSB",
      description = "Allow this error against the exact result, instead of asking for Java's bits.")
  @Nullable Double tolerance;

  @Mixin SettingsOptions options = new SettingsOptions();
  @Mixin HelpOption help = new HelpOption();

  @Override
  public Integer call() {
    Settings settings = options.settings();
    Grid grid = arguments.grid(settings).withAll(Parser.inputs(against), settings.format());
    Graph graph = Parser.parse(against, grid.names(), settings.arithmetic());
    Verifier verifier =
        arguments
            .routine()
            .verify(grid, graph, tolerance, settings, TerminalProgress.ifInteractive());
    spec.commandLine().getOut().println(Verdicts.describe(verifier));
    return Verdicts.passed(verifier) ? Commands.DONE : Commands.CHECK_FAILED;
  }
}
