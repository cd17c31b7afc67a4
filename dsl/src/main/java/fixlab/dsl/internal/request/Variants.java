package fixlab.dsl.internal.request;

import fixlab.avrsim.Mcu;
import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.graph.Graph;
import fixlab.dsl.internal.graph.Notation;
import fixlab.dsl.internal.input.Grid;
import fixlab.dsl.internal.run.Job;
import fixlab.dsl.internal.run.Settings;
import fixlab.dsl.internal.run.Sweep;
import fixlab.dsl.internal.table.Comparison;
import fixlab.fixcore.Format;
import fixlab.fixcore.Mode;
import fixlab.fixcore.Overflow;
import fixlab.fixcore.Rounding;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;

/**
 * Expressions under several settings, all on the same numbers. Where the formats differ, the inputs
 * are read as 4:12, whose every value 8:8 has room for.
 */
public record Variants(
    List<Format> formats, List<Rounding> roundings, List<Overflow> overflows, Mcu mcu, long seed) {
  private static final int MOST = 64;

  /** An expression, to be compiled for some inputs. */
  public record Expression(String label, BiFunction<Grid, Settings, Graph> graph) {}

  /** Takes the options out of Groovy's named arguments; each is one choice or a list. */
  public static Variants take(Map<String, Object> arguments) {
    Map<String, List<Settings>> choices = new HashMap<>();
    for (String option : List.of("format", "rounding", "overflow")) {
      Object given = arguments.remove(option);
      if (given != null) {
        Collection<?> words = given instanceof Collection<?> list ? list : List.of(given);
        choices.put(
            option,
            words.stream()
                .map(word -> NamedArguments.of(Collections.singletonMap(option, word)).settings())
                .toList());
      }
    }
    List<Settings> usual = List.of(NamedArguments.settings(arguments));
    return new Variants(
        choices.getOrDefault("format", usual).stream().map(Settings::format).toList(),
        choices.getOrDefault("rounding", usual).stream()
            .map(each -> each.mode().rounding())
            .toList(),
        choices.getOrDefault("overflow", usual).stream()
            .map(each -> each.mode().overflow())
            .toList(),
        usual.get(0).mcu(),
        usual.get(0).seed());
  }

  /** Runs every expression under every combination of the settings. */
  public Comparison compare(List<Expression> expressions, Function<Settings, Grid> inputs) {
    List<Settings> all = settings();
    long count = (long) expressions.size() * all.size();
    if (count == 0 || count > MOST) {
      throw new BadInputException(
          "a comparison takes 1 to "
              + MOST
              + " combinations of expression, format and mode, not "
              + count);
    }
    Format finest = Collections.max(formats, Comparator.comparing(Format::fractionBits));
    Map<Mode, Grid> grids = new HashMap<>();
    List<Comparison.Entrant> entrants = new ArrayList<>();
    for (Expression expression : expressions) {
      for (Settings settings : all) {
        Grid read =
            grids.computeIfAbsent(
                settings.mode(), mode -> inputs.apply(new Settings(finest, mode, mcu, seed)));
        Grid grid = settings.format() == finest ? read : read.converted(settings.arithmetic());
        Graph graph = expression.graph().apply(grid, settings);
        String label =
            expression.label().isEmpty()
                ? new Notation(graph).value(graph.result())
                : expression.label();
        entrants.add(new Comparison.Entrant(label, settings, Job.of(grid, graph, mcu)));
      }
    }
    return Comparison.of(entrants, () -> Sweep.onAllCores(Audience.progress()));
  }

  private List<Settings> settings() {
    return formats.stream()
        .flatMap(
            format ->
                roundings.stream()
                    .flatMap(
                        rounding ->
                            overflows.stream()
                                .map(
                                    overflow ->
                                        new Settings(
                                            format, new Mode(rounding, overflow), mcu, seed))))
        .distinct()
        .toList();
  }
}
