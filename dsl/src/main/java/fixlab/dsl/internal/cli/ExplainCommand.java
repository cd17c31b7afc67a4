package fixlab.dsl.internal.cli;

import fixlab.dsl.internal.explain.Explanation;
import fixlab.dsl.internal.input.Grid;
import fixlab.dsl.internal.request.Audience;
import fixlab.dsl.internal.request.Query;
import fixlab.dsl.internal.request.Scope;
import fixlab.dsl.internal.run.Settings;
import fixlab.dsl.internal.table.Result;
import java.io.PrintWriter;
import java.util.Optional;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "explain",
    description = "Show where an expression's error arises and where its cycles go.",
    customSynopsis = "${COMMAND-FULL-NAME} [OPTION]... EXPR [where] [NAME=VALUES]...",
    footer = {Commands.VALUES, "Of several rows, the one with the worst error is explained."},
    modelTransformer = EvalCommand.MinusIsNoOption.class,
    sortOptions = false)
final class ExplainCommand extends ExpressionCommand {
  @Mixin SettingsOptions options = new SettingsOptions();

  @Option(names = "--csv", description = "The table as CSV, with every digit.")
  boolean csv;

  @Override
  int print(PrintWriter out) {
    return Commands.print(run(Scope.EMPTY), csv, out);
  }

  @Override
  public Answer answer(Scope scope, PrintWriter out) {
    return Answer.of(run(scope), Optional.empty(), csv, out);
  }

  private Result run(Scope scope) {
    Query query = query();
    Settings settings = options.settings();
    Grid grid = query.grid(settings, scope);
    return Explanation.of(
        query.expression(),
        query.graph(grid, settings, scope),
        grid,
        settings.mcu(),
        Audience.progress());
  }
}
