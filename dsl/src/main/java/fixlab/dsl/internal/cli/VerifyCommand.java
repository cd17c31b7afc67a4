package fixlab.dsl.internal.cli;

import fixlab.dsl.internal.graph.Graph;
import fixlab.dsl.internal.input.Grid;
import fixlab.dsl.internal.parse.Parser;
import fixlab.dsl.internal.request.Audience;
import fixlab.dsl.internal.request.Scope;
import fixlab.dsl.internal.run.Settings;
import fixlab.dsl.internal.run.Verifier;
import fixlab.dsl.internal.table.Verdicts;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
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
final class VerifyCommand implements Callable<Integer>, Question {
  @Spec CommandSpec spec = CommandSpec.create();
  @Mixin RoutineArguments arguments = new RoutineArguments();

  @Option(
      names = "--against",
      required = true,
      paramLabel = "EXPR",
      description = "What it should compute.")
  String against = "";

  @Mixin ToleranceOption allowed = new ToleranceOption();

  @Mixin SettingsOptions options = new SettingsOptions();
  @Mixin HelpOption help = new HelpOption();

  @Override
  public Integer call() {
    Verifier verifier = verify(Scope.EMPTY);
    spec.commandLine().getOut().println(Verdicts.describe(verifier));
    return Verdicts.passed(verifier) ? Commands.DONE : Commands.CHECK_FAILED;
  }

  @Override
  public Answer answer(Scope scope, PrintWriter out) {
    out.println(Verdicts.require(verify(scope)));
    return Answer.PRINTED;
  }

  private Verifier verify(Scope scope) {
    Settings settings = options.settings();
    Grid grid = arguments.grid(settings, scope).withAll(Parser.inputs(against), settings.format());
    Graph graph = Parser.parse(against, grid.names(), settings.arithmetic());
    return arguments
        .routine()
        .verify(grid, graph, allowed.tolerance, settings, Audience.progress());
  }
}
