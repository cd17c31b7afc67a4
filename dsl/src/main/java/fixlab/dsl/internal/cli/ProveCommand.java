package fixlab.dsl.internal.cli;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.graph.Graph;
import fixlab.dsl.internal.graph.GraphBuilder;
import fixlab.dsl.internal.graph.Twins;
import fixlab.dsl.internal.input.Grid;
import fixlab.dsl.internal.parse.Parser;
import fixlab.dsl.internal.request.Audience;
import fixlab.dsl.internal.request.Bindings;
import fixlab.dsl.internal.request.Query;
import fixlab.dsl.internal.request.Scope;
import fixlab.dsl.internal.request.UserRoutine;
import fixlab.dsl.internal.run.Job;
import fixlab.dsl.internal.run.Settings;
import fixlab.dsl.internal.table.Verdicts;
import java.io.PrintWriter;
import java.util.Arrays;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/**
 * {@code %avr --verify}: as {@code fixlab verify}, for an expression, which may call cells' code.
 */
@Command(
    name = "verify",
    description =
        "Check an expression on every input: against another, or else against its Java twin.",
    customSynopsis = "${COMMAND-FULL-NAME} [OPTION]... EXPR [vs EXPR] [where] [NAME=VALUES]...",
    footer = {Commands.VALUES, "An input that is not given takes all values."},
    modelTransformer = EvalCommand.MinusIsNoOption.class,
    sortOptions = false)
final class ProveCommand extends ExpressionCommand {
  @Mixin ToleranceOption allowed = new ToleranceOption();
  @Mixin SettingsOptions options = new SettingsOptions();

  @Override
  int print(PrintWriter out) {
    answer(Scope.EMPTY, out);
    return Commands.DONE;
  }

  @Override
  public Answer answer(Scope scope, PrintWriter out) {
    words = words.stream().map(word -> word.equals("--against") ? "vs" : word).toList();
    Query whole = query();
    List<Query> sides =
        Arrays.stream(whole.expression().split("\\s+vs\\s+", 2))
            .map(text -> new Query(Query.unquoted(text), whole.bindings()))
            .toList();
    Settings settings = options.settings();
    // A variable that happens to be called a must not narrow a proof.
    Grid grid =
        Bindings.parse(whole.bindings(), settings, scope)
            .withAll(
                sides.stream()
                    .flatMap(side -> Parser.inputs(side.expression()).stream())
                    .distinct()
                    .toList(),
                settings.format());
    Job subject = Job.of(grid, sides.get(0).graph(grid, settings, scope), settings.mcu());
    Graph against =
        Twins.substitute(sides.get(sides.size() - 1).graph(grid, settings, scope))
            .orElseThrow(
                () ->
                    new BadInputException(
                        "say what it must equal, in fixlab's own operations: mymul(a, b) vs a*b"));
    if (against.format() != subject.format()) {
      throw GraphBuilder.mixedFormats();
    }
    Job job =
        new Job(
            grid,
            against,
            subject.format(),
            subject.routine(),
            subject.flashBytes(),
            subject.ownCalls(),
            subject.state());
    out.println(Verdicts.require(UserRoutine.verify(job, allowed.tolerance, Audience.progress())));
    return Answer.PRINTED;
  }
}
