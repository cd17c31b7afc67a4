package fixlab.kernel.internal.magic;

import fixlab.dsl.internal.cli.Answer;
import fixlab.dsl.internal.cli.CellLine;
import fixlab.dsl.internal.cli.MagicLine;
import fixlab.dsl.internal.cli.Workbook;
import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.request.Audience;
import fixlab.dsl.internal.request.Scope;
import fixlab.dsl.internal.script.Session;
import fixlab.dsl.internal.table.Inspection;
import fixlab.dsl.internal.table.Report;
import fixlab.dsl.internal.table.Result;
import fixlab.dsl.internal.table.View;
import fixlab.kernel.internal.display.Rendering;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** {@code %avr} and {@code %%avr} in one notebook, whichever kernel runs it. */
public final class Magics {
  /** What a Java cell finds imported. */
  public static final String IMPORTS =
      "import fixlab.fixcore.*; import fixlab.dsl.Plot; import static fixlab.dsl.Plot.*; import tech.tablesaw.api.Table;";

  private final Host host;
  private final Workbook workbook = new Workbook();
  private final Session session = new Session(this::display);

  public Magics(Host host) {
    this.host = host;
  }

  /** Returns whether a cell is for {@link #run}, and has no Java in it. */
  public static boolean takes(String source) {
    return source.stripLeading().startsWith("%%avr") || !(Cell.parse(source) instanceof Cell.Java);
  }

  /** Runs a cell that is no Java, and returns what is left to show of it. */
  public @Nullable Object run(String source) {
    Optional<Supplier<String>> labWork = workbook.take(source);
    return this.<@Nullable Object>attended(
        () -> labWork.isPresent() ? labWork.get().get() : run(Cell.parse(source)));
  }

  private @Nullable Object run(Cell cell) {
    if (cell instanceof Cell.Groovy code) {
      return session.run(code.text());
    }
    if (cell instanceof Cell.Code code) {
      return session.define(CellLine.parse(code.isC(), code.line(), code.text()));
    }
    Object last = null;
    for (String line : ((Cell.Lines) cell).lines()) {
      for (Object output : outputs(answer(line, Map.of()))) {
        display(last);
        last = output;
      }
    }
    return last;
  }

  /**
   * Runs a line of {@code %avr} in Java code, and returns its table if it has one.
   *
   * @param shown whether the table is displayed; a plot always is
   * @param locals the names and values, in turn, of the variables that the cell declares for it
   */
  public @Nullable Table line(String line, boolean shown, @Nullable Object... locals) {
    Map<String, Object> values = new HashMap<>();
    for (int i = 0; i < locals.length; i += 2) {
      if (locals[i + 1] != null) {
        values.put(String.valueOf(locals[i]), locals[i + 1]);
      }
    }
    if (session.variables().get(line.strip().replaceFirst(";$", "")) instanceof Table table) {
      display(shown ? table : null);
      return table;
    }
    Answer answer = answer(line, values);
    (shown ? outputs(answer) : answer.chart().stream().toList()).forEach(this::display);
    return answer.result().map(Result::toTable).orElse(null);
  }

  /** Returns the names that the cells have defined. */
  public Set<String> definitions() {
    Set<String> names = new TreeSet<>(session.functions().keySet());
    names.addAll(session.variables().keySet());
    return names;
  }

  /** Adds an output to the running cell, unless it is null. */
  public void display(@Nullable Object value) {
    if (value != null) {
      host.display(Rendering.of(value), null);
    }
  }

  @SuppressWarnings("SystemOut") // The kernel points it at the running cell.
  private Answer answer(String line, Map<String, Object> locals) {
    PrintWriter out = new PrintWriter(System.out, false, Charset.defaultCharset());
    Scope scope =
        new Scope(
            session.functions(),
            name -> Optional.ofNullable(locals.get(name)).or(() -> variable(name)));
    try {
      return attended(() -> MagicLine.run(line, scope, out));
    } finally {
      out.flush();
    }
  }

  /** Under a plot, the rows would say nothing more, so their summary stands for them. */
  private static List<Object> outputs(Answer answer) {
    List<Object> outputs = new ArrayList<>(answer.chart().stream().toList());
    answer
        .result()
        .ifPresent(
            result ->
                outputs.add(
                    result instanceof Report report && answer.chart().isPresent()
                        ? report.summaryView()
                        : result instanceof Inspection
                            ? View.of(result.toTable())
                            : result.view()));
    return outputs;
  }

  private Optional<Object> variable(String name) {
    Optional<Object> groovy = Optional.ofNullable(session.variables().get(name));
    Optional<Object> java;
    try {
      java =
          SourceVersion.isName(name) ? Optional.ofNullable(host.evaluate(name)) : Optional.empty();
    } catch (Exception noSuchVariable) {
      java = Optional.empty();
    }
    if (groovy.isPresent() && java.isPresent()) {
      throw new BadInputException(
          name
              + " is a variable in both Java and Groovy; rename one, or give the value as "
              + name
              + "=1.5");
    }
    return groovy.isPresent() ? groovy : java;
  }

  private <T extends @Nullable Object> T attended(Supplier<T> work) {
    return Audience.attend(() -> new CellProgress(host), work);
  }
}
