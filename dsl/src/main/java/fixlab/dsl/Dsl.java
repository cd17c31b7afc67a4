package fixlab.dsl;

import fixlab.dsl.internal.argument.NamedArguments;
import fixlab.dsl.internal.trace.Tracer;
import fixlab.engine.Engine;
import fixlab.engine.option.Option;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.Options;
import fixlab.engine.request.CodeSource;
import fixlab.engine.request.Request;
import fixlab.engine.request.RoutineOptions;
import fixlab.engine.request.RoutineSource;
import fixlab.engine.request.Workspace;
import groovy.lang.Closure;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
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
 * {@code steps} says how many. With {@code against: 'sin(x)'}, or a closure, {@code exact} is that
 * real formula. Bad input is an {@link IllegalArgumentException}.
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
    return Engine.evaluate(
            request(arguments, "", expression, OptionTable.TRACE, OptionTable.PROFILE))
        .toTable();
  }

  /** Returns the one-row table of an expression that has no inputs. */
  public static Table avr(Closure<?> expression) {
    return avr(Map.of(), expression);
  }

  /**
   * Returns the table of a routine in a file, or in a list of them: {@code avr('mul.S', 'mul88', a:
   * 1.5, b: 2)}.
   */
  public static Table avr(Map<String, ?> arguments, Object file, String entry) {
    return Engine.evaluate(
            request(arguments, file, entry, null, OptionTable.TRACE, OptionTable.PROFILE))
        .toTable();
  }

  /** Returns the whole table of a routine in a file, against what it should compute. */
  public static Table avr(Map<String, ?> arguments, Object file, String entry, Closure<?> against) {
    return Engine.evaluate(
            request(arguments, file, entry, against, OptionTable.TRACE, OptionTable.PROFILE))
        .toTable();
  }

  /** Returns the assembly that an expression becomes. Its inputs need no values. */
  public static String assembly(Map<String, ?> arguments, Closure<?> expression) {
    return Engine.assembly(request(arguments, "", expression));
  }

  /**
   * Writes NAME.S and NAME.h for firmware: {@code export('smooth', 'out', state: [y: 0], x: signal)
   * { ... }}. The header gives the error and the cycles on these inputs.
   */
  public static void export(
      Map<String, ?> arguments, String name, Object folder, Closure<?> expression) {
    Engine.export(
        request(arguments, "", expression, OptionTable.FORCE),
        name,
        Path.of(folder.toString()),
        List.of());
  }

  /** Returns the assembly that an expression becomes, with the default options. */
  public static String assembly(Closure<?> expression) {
    return assembly(Map.of(), expression);
  }

  /**
   * Returns one row of figures on error, cycles and flash. It keeps no rows, so takes any number.
   */
  public static Table summary(Map<String, ?> arguments, Closure<?> expression) {
    return Engine.evaluate(
            request(arguments, "summary", expression).with(OptionTable.SUMMARY, true))
        .toTable();
  }

  /**
   * Returns a row for each input, number and operation, with the error that it adds, its share of
   * the final error, and its cycles. Of several combinations of inputs, it explains the worst.
   */
  public static Table explain(Map<String, ?> arguments, Closure<?> expression) {
    NamedArguments named = new NamedArguments(arguments, List.of()).withoutState("explain");
    return Engine.explain(named.judged(Tracer.formula("", expression))).toTable();
  }

  /** Explains an expression that has no inputs. */
  public static Table explain(Closure<?> expression) {
    return explain(Map.of(), expression);
  }

  /**
   * Returns the summaries of several expressions, formats or modes on the same inputs, a row each:
   * {@code compare(x: 1..4, rounding: ['truncate', 'nearest'], newton: { recip(x) }) { 1 / x }}. An
   * argument that is a closure is an expression under that name, so {@code against} takes text
   * here. One such as {@code lib: 'mul.c:mul'} is a routine.
   */
  public static Table compare(Map<String, ?> arguments, Closure<?>... expressions) {
    Map<String, Object> rest = new LinkedHashMap<>(arguments);
    List<Function<Options, CodeSource>> codes = new ArrayList<>();
    List<Option<?>> building = new ArrayList<>();
    arguments.forEach(
        (name, value) -> {
          if (value instanceof Closure<?> expression) {
            if (name.equals(OptionTable.FORMULA.name())) {
              Workspace.SHELL
                  .notes()
                  .accept(
                      "warning: against is here one more expression to compare; to judge the others by a formula, give text: against: 'sin(x)'");
            }
            rest.remove(name);
            codes.add(options -> Tracer.formula(name, expression));
          } else if (value instanceof CharSequence text
              && RoutineSource.isNamedIn(text.toString())) {
            rest.remove(name);
            building.addAll(OptionTable.ROUTINE);
            codes.add(options -> RoutineSource.named(name, text.toString(), options));
          }
        });
    Arrays.stream(expressions)
        .forEach(expression -> codes.add(options -> Tracer.formula("", expression)));
    NamedArguments named = new NamedArguments(rest, building).withoutState("compare");
    return Engine.compare(
            codes.stream().map(code -> named.judged(code.apply(named.options()))).toList())
        .toTable();
  }

  /**
   * Returns the code for a real formula that no other beats in both cycles and flash: {@code
   * design(adc: '0..1023@uint16', tolerance: 1) { adc * 5 / 1024 }}. It takes {@code tolerance} in
   * LSBs or {@code error}, and {@code maxFlash}. {@code row} explains that row; {@code name} and
   * {@code folder} export it, or the first.
   *
   * @throws RuntimeException with the closest design, if none meets the request
   */
  public static Table design(Map<String, ?> arguments, Closure<?> formula) {
    Map<String, Object> rest = new LinkedHashMap<>(arguments);
    Object folder = rest.remove("folder");
    List<Option<?>> options =
        OptionTable.DESIGN.stream().filter(each -> !each.equals(OptionTable.FOLDER)).toList();
    Request request =
        new NamedArguments(rest, options)
            .withoutState("design")
            .request(Tracer.formula("", formula), Optional.empty());
    return Engine.design(
            folder == null ? request : request.with(OptionTable.FOLDER, Path.of(folder.toString())))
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
    return Engine.verify(
            request(arguments, file, entry, against, OptionTable.TOLERANCE, OptionTable.EXHAUSTIVE))
        .require();
  }

  /** Proves a routine in a file on all inputs, with the default options. */
  public static String verify(Object file, String entry, Closure<?> against) {
    return verify(Map.of(), file, entry, against);
  }

  private static Request request(
      Map<String, ?> arguments, String title, Closure<?> expression, Option<?>... options) {
    return new NamedArguments(arguments, List.of(options))
        .judged(Tracer.formula(title, expression));
  }

  private static Request request(
      Map<String, ?> arguments,
      Object file,
      String entry,
      @Nullable Closure<?> against,
      Option<?>... options) {
    List<Option<?>> all = Stream.concat(OptionTable.ROUTINE.stream(), Stream.of(options)).toList();
    NamedArguments named = new NamedArguments(arguments, all);
    List<Path> files =
        (file instanceof Collection<?> several ? several.stream() : Stream.of(file))
            .map(each -> Path.of(String.valueOf(each)))
            .toList();
    RoutineSource routine = RoutineSource.inFiles(files, entry, RoutineOptions.of(named.options()));
    return named
        .withStepsOf(routine)
        .request(routine, Optional.ofNullable(against).map(closure -> Tracer.formula("", closure)));
  }
}
