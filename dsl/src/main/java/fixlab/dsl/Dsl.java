package fixlab.dsl;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.explain.Explanation;
import fixlab.dsl.internal.export.Export;
import fixlab.dsl.internal.graph.Graph;
import fixlab.dsl.internal.graph.Notation;
import fixlab.dsl.internal.input.Grid;
import fixlab.dsl.internal.inspect.Assemblies;
import fixlab.dsl.internal.request.Audience;
import fixlab.dsl.internal.request.NamedArguments;
import fixlab.dsl.internal.request.Presentation;
import fixlab.dsl.internal.request.RoutineOptions;
import fixlab.dsl.internal.request.UserRoutine;
import fixlab.dsl.internal.request.Variants;
import fixlab.dsl.internal.run.Job;
import fixlab.dsl.internal.run.Settings;
import fixlab.dsl.internal.run.Sweep;
import fixlab.dsl.internal.run.Verifier;
import fixlab.dsl.internal.table.Summaries;
import fixlab.dsl.internal.table.Verdicts;
import fixlab.dsl.internal.trace.Numbers;
import fixlab.dsl.internal.trace.Tracer;
import groovy.lang.Closure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * Evaluates fixed-point expressions in Java and on an emulated AVR.
 *
 * <pre>{@code
 * def t = avr(x: -2..2, k: 0.3) { k * x * x + 1 }
 * println summary(format: Fix412, x: all) { sin(x) }
 * }</pre>
 *
 * <p>The named arguments {@code format}, {@code rounding}, {@code overflow}, {@code mcu} and {@code
 * seed} are options, and all others are inputs. With {@code state}, the closure is a step function
 * and each row a step: {@code avr(state: [y: 0], x: signal) { y += (x - y) / 8 }}; the option
 * {@code steps} says how many. Bad input is an {@link IllegalArgumentException}.
 */
public final class Dsl {
  /** As the values of an input: every value of the format. */
  @SuppressWarnings("checkstyle:ConstantName")
  public static final String all = "all";

  private Dsl() {}

  /** Returns, as the values of an input, so many seeded random ones. */
  public static String random(long count) {
    return "random:" + count;
  }

  /** Returns the table of values, error and cycles, with a row for each combination of inputs. */
  public static Table avr(Map<String, ?> arguments, Closure<?> expression) {
    Map<String, Object> rest = new LinkedHashMap<>(arguments);
    Presentation presentation = Presentation.take(rest);
    NamedArguments named = NamedArguments.of(rest);
    Graph graph = trace(named, expression);
    return table(presentation, title(graph), Job.of(named.grid(), graph, named.settings().mcu()));
  }

  /** Returns the one-row table of an expression that has no inputs. */
  public static Table avr(Closure<?> expression) {
    return avr(Map.of(), expression);
  }

  /** Returns the table of a routine in a file: {@code avr('mul.S', 'mul88', a: 1.5, b: 2)}. */
  public static Table avr(Map<String, ?> arguments, Object file, String entry) {
    return call(arguments, file, entry, null);
  }

  /** Returns the whole table of a routine in a file, against what it should compute. */
  public static Table avr(Map<String, ?> arguments, Object file, String entry, Closure<?> against) {
    return call(arguments, file, entry, against);
  }

  /** Returns the assembly that an expression becomes. Its inputs need no values. */
  public static String assembly(Map<String, ?> arguments, Closure<?> expression) {
    NamedArguments named = NamedArguments.of(arguments);
    Tracer.Result traced =
        Tracer.trace(
            expression, named.grid().names(), named.state(), true, named.settings().arithmetic());
    Graph graph = traced.graph();
    return Assemblies.of(title(graph), graph, traced.inputs(), named.settings().mcu());
  }

  /**
   * Writes NAME.S and NAME.h for firmware: {@code export('smooth', 'out', state: [y: 0], x: signal)
   * { ... }}. The header gives the error and the cycles on these inputs.
   */
  public static void export(
      Map<String, ?> arguments, String name, Object folder, Closure<?> expression) {
    Map<String, Object> rest = new LinkedHashMap<>(arguments);
    boolean force = NamedArguments.takeSwitch(rest, "force");
    NamedArguments named = NamedArguments.of(rest);
    Graph graph = trace(named, expression);
    new Export(name, title(graph), graph, named.grid(), "", named.settings())
        .write(Path.of(folder.toString()), force, Audience.progress());
  }

  /** Returns the assembly that an expression becomes, with the default options. */
  public static String assembly(Closure<?> expression) {
    return assembly(Map.of(), expression);
  }

  /**
   * Returns one row of figures on error, cycles and flash. It keeps no rows, so takes any number.
   */
  public static Table summary(Map<String, ?> arguments, Closure<?> expression) {
    return Summaries.summarise("summary", compile(arguments, expression), sweep()).toTable();
  }

  /**
   * Returns a row for each input, number and operation, with the error that it adds, its share of
   * the final error, and its cycles. Of several combinations of inputs, it explains the worst.
   */
  public static Table explain(Map<String, ?> arguments, Closure<?> expression) {
    refuseState(arguments, "explain");
    NamedArguments named = NamedArguments.of(arguments);
    Graph graph = trace(named, expression);
    return Explanation.of(
            title(graph), graph, named.grid(), named.settings().mcu(), Audience.progress())
        .toTable();
  }

  /** Explains an expression that has no inputs. */
  public static Table explain(Closure<?> expression) {
    return explain(Map.of(), expression);
  }

  /**
   * Returns the summaries of several expressions, formats or modes on the same inputs, a row each:
   * {@code compare(x: 1..4, rounding: ['truncate', 'nearest'], newton: { recip(x) }) { 1 / x }}. An
   * argument that is a closure is an expression under that name.
   */
  public static Table compare(Map<String, ?> arguments, Closure<?>... expressions) {
    refuseState(arguments, "compare");
    Map<String, Object> inputs = new LinkedHashMap<>(arguments);
    List<Variants.Expression> entrants = new ArrayList<>();
    arguments.forEach(
        (name, value) -> {
          if (value instanceof Closure<?> expression) {
            inputs.remove(name);
            entrants.add(entrant(name, expression));
          }
        });
    Arrays.stream(expressions).forEach(expression -> entrants.add(entrant("", expression)));
    return Variants.take(inputs)
        .compare(entrants, settings -> NamedArguments.grid(inputs, settings))
        .toTable();
  }

  /**
   * Proves a routine in a file: {@code verify('mul.S', 'mul88') { a * b }}. An input that is not
   * given takes all values. The option {@code tolerance} allows so many LSBs of error.
   *
   * @return the verdict, for printing
   * @throws RuntimeException with the first failing input, if there is one
   */
  public static String verify(
      Map<String, ?> arguments, Object file, String entry, Closure<?> against) {
    Map<String, Object> rest = new LinkedHashMap<>(arguments);
    Object tolerance = rest.remove("tolerance");
    UserRoutine routine = routine(file, entry, rest);
    NamedArguments named = NamedArguments.of(rest);
    Settings settings = named.settings();
    Tracer.Result traced = Tracer.trace(against, named.grid().names(), true, settings.arithmetic());
    Grid grid = named.grid().withAll(traced.inputs(), settings.format());
    Double lsbs = tolerance == null ? null : Numbers.decimal(tolerance).doubleValue();
    Verifier verifier = routine.verify(grid, traced.graph(), lsbs, settings, Audience.progress());
    return Verdicts.require(verifier);
  }

  /** Proves a routine in a file on all inputs, with the default options. */
  public static String verify(Object file, String entry, Closure<?> against) {
    return verify(Map.of(), file, entry, against);
  }

  private static Variants.Expression entrant(String label, Closure<?> expression) {
    return new Variants.Expression(
        label, (grid, settings) -> trace(new NamedArguments(settings, grid, Map.of()), expression));
  }

  private static String title(Graph graph) {
    return new Notation(graph).whole();
  }

  private static Job compile(Map<String, ?> arguments, Closure<?> expression) {
    NamedArguments named = NamedArguments.of(arguments);
    return Job.of(named.grid(), trace(named, expression), named.settings().mcu());
  }

  private static Graph trace(NamedArguments named, Closure<?> expression) {
    return Tracer.trace(
            expression, named.grid().names(), named.state(), false, named.settings().arithmetic())
        .graph();
  }

  private static Table call(
      Map<String, ?> arguments, Object file, String entry, @Nullable Closure<?> against) {
    Map<String, Object> rest = new LinkedHashMap<>(arguments);
    Presentation presentation = Presentation.take(rest);
    UserRoutine routine = routine(file, entry, rest);
    NamedArguments named = NamedArguments.of(rest);
    Graph graph = against == null ? null : trace(named, against);
    return table(presentation, entry, routine.job(named.grid(), graph, named.settings()));
  }

  /** Takes the options on building and calling out of the arguments. */
  private static UserRoutine routine(Object file, String entry, Map<String, Object> arguments) {
    refuseState(arguments, "a routine in a file");
    return new UserRoutine(Path.of(file.toString()), entry, RoutineOptions.take(arguments));
  }

  private static void refuseState(Map<String, ?> arguments, String what) {
    if (arguments.get("state") instanceof Map) {
      throw new BadInputException(what + " takes no state; run a step function with avr(...) { }");
    }
  }

  private static Table table(Presentation presentation, String title, Job job) {
    return presentation.run(title, job, Audience.progress()).toTable();
  }

  private static Sweep sweep() {
    return Sweep.onAllCores(Audience.progress());
  }
}
