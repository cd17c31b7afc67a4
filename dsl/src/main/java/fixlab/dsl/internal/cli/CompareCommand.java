package fixlab.dsl.internal.cli;

import fixlab.dsl.internal.parse.Parser;
import fixlab.dsl.internal.request.Query;
import fixlab.dsl.internal.request.Scope;
import fixlab.dsl.internal.request.Variants;
import fixlab.dsl.internal.table.Result;
import fixlab.fixcore.Format;
import fixlab.fixcore.Overflow;
import fixlab.fixcore.Rounding;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
    name = "compare",
    description = "Put several expressions, formats or modes on the same inputs in one table.",
    customSynopsis = "${COMMAND-FULL-NAME} [OPTION]... EXPR [vs EXPR]... [where] [NAME=VALUES]...",
    footer = {Commands.VALUES, "Where both formats are compared, VALUES are read as 4:12."},
    modelTransformer = EvalCommand.MinusIsNoOption.class,
    sortOptions = false)
final class CompareCommand extends ExpressionCommand {
  private static final Pattern VERSUS = Pattern.compile("\\s+vs\\s+|\\s*;\\s*");

  @Option(
      names = "--format",
      split = ",",
      paramLabel = "8:8,4:12",
      hideParamSyntax = true,
      description = "One or both. Default: 8:8.")
  List<Format> formats = new ArrayList<>();

  @Option(
      names = "--rounding",
      split = ",",
      paramLabel = "truncate,nearest",
      hideParamSyntax = true,
      description = "Default: truncate.")
  List<Rounding> roundings = new ArrayList<>();

  @Option(
      names = "--overflow",
      split = ",",
      paramLabel = "wrap,saturate",
      hideParamSyntax = true,
      description = "Default: wrap.")
  List<Overflow> overflows = new ArrayList<>();

  @Mixin McuOption chip = new McuOption();

  @Option(names = "--seed", paramLabel = "N", description = "Seeds random:N. Default: 0.")
  long seed;

  @Option(names = "--csv", description = "All columns as CSV, with every digit.")
  boolean csv;

  @Mixin PlotOption plot = new PlotOption();

  @Override
  int print(PrintWriter out) {
    Query query = query();
    List<String> given =
        words.stream()
            .limit(words.size() - query.bindings().size())
            .filter(word -> !word.equals("where"))
            .toList();
    // The shell has set the expressions apart already, unless they came as loose words.
    boolean apart = given.stream().noneMatch(word -> word.matches("vs|[-+*/<>=!&|?:;]+"));
    Result result =
        run(apart ? new Query(String.join(";", given), query.bindings()) : query, Scope.EMPTY);
    int status = Commands.print(result, csv, out);
    plot.save(result, spec);
    return status;
  }

  @Override
  public Answer answer(Scope scope, PrintWriter out) {
    Result result = run(query(), scope);
    return Answer.of(result, plot.draw(result), csv, out);
  }

  private Result run(Query query, Scope scope) {
    List<Query> parts =
        VERSUS
            .splitAsStream(query.expression())
            .map(text -> new Query(Query.unquoted(text), query.bindings()))
            .toList();
    String names =
        parts.stream()
            .flatMap(part -> Parser.inputs(part.expression()).stream())
            .distinct()
            .collect(Collectors.joining(" + "));
    Query all = new Query(names, query.bindings());
    return new Variants(
            or(formats, Format.FIX88),
            or(roundings, Rounding.TRUNCATE),
            or(overflows, Overflow.WRAP),
            chip.mcu,
            seed)
        .compare(
            parts.stream()
                .map(
                    part ->
                        new Variants.Expression(
                            part.expression(),
                            (grid, settings) -> part.graph(grid, settings, scope)))
                .toList(),
            settings -> all.grid(settings, scope));
  }

  private static <T> List<T> or(List<T> given, T usual) {
    return given.isEmpty() ? List.of(usual) : given;
  }
}
