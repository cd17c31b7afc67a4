package fixlab.kernel.internal.magic;

import fixlab.avrsim.error.BadInputException;
import fixlab.dsl.labfile.LabFile;
import fixlab.dsl.script.GroovySession;
import fixlab.engine.option.Options;
import fixlab.engine.request.Workspace;
import fixlab.engine.run.CurrentProgress;
import fixlab.engine.table.Result;
import fixlab.engine.table.TableView;
import fixlab.kernel.internal.display.Rendering;
import fixlab.labs.Workbook;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** {@code %avr} and {@code %%avr} in one notebook, whichever kernel runs it. */
public final class Magics {
  /** What a Java cell finds imported. */
  public static final String IMPORTS =
      "import fixlab.fixcore.*; import fixlab.dsl.Plot; import static fixlab.dsl.Plot.*; import tech.tablesaw.api.Table;";

  private final KernelHost host;
  private final Workbook workbook = new Workbook(LabFile::read);
  private final GroovySession session = new GroovySession(this::display, this::javaVariable);

  public Magics(KernelHost host) {
    this.host = host;
  }

  /** Returns whether a cell is for {@link #run}, and has no Java in it. */
  public static boolean takes(String source) {
    return MagicCell.isWhole(source) || !(MagicCell.parse(source) instanceof MagicCell.Java);
  }

  /** Runs a cell that is no Java, and returns what is left to show of it. */
  public @Nullable Object run(String source) {
    Optional<String> noted = workbook.note(source);
    return noted.isPresent()
        ? noted.get()
        : this.<@Nullable Object>withProgress(() -> run(MagicCell.parse(source)));
  }

  private @Nullable Object run(MagicCell cell) {
    if (cell instanceof MagicCell.Groovy code) {
      return session.run(code.text());
    }
    if (cell instanceof MagicCell.AvrCode code) {
      return session.define(code.code());
    }
    if (cell instanceof MagicCell.LabCheck check) {
      StringBuilder points = new StringBuilder();
      Optional<Options> options =
          Workbook.CHECK.parse(check.words(), "; write %%avr check lab.groovy --task mul88");
      options.ifPresent(given -> workbook.check(given, points::append));
      return options.isPresent() ? points.toString() : Workbook.CHECK.help("check");
    }
    Object last = null;
    for (String line : ((MagicCell.Lines) cell).lines()) {
      for (Object output : outputs(runLine(line, Map.of()))) {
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
    MagicLine.Shown answer = runLine(line, values);
    (shown ? outputs(answer) : answer.plot().stream().toList()).forEach(this::display);
    return answer.table().map(Result::toTable).orElse(null);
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
  private MagicLine.Shown runLine(String line, Map<String, Object> locals) {
    PrintWriter out = new PrintWriter(System.out, false, Charset.defaultCharset());
    Workspace workspace =
        session.workspace(name -> Optional.ofNullable(locals.get(name)).or(() -> variable(name)));
    try {
      MagicLine magic = MagicLine.of(line);
      return withProgress(
          () ->
              SliderPlot.isAskedBy(magic)
                  ? new SliderPlot(magic, workspace, host).show()
                  : magic.run(workspace, out));
    } finally {
      out.flush();
    }
  }

  /** Under a plot, the rows would say nothing more, so their summary stands for them. */
  private static List<Object> outputs(MagicLine.Shown shown) {
    Optional<TableView> view =
        shown
            .table()
            .map(
                table ->
                    shown.plot().isPresent() ? table.briefView() : table.requireNoFault().view());
    return Stream.<Object>concat(shown.plot().stream(), view.stream()).toList();
  }

  private Optional<Object> variable(String name) {
    Optional<Object> groovy = Optional.ofNullable(session.variables().get(name));
    Optional<Object> java = javaVariable(name);
    if (groovy.isPresent() && java.isPresent()) {
      throw new BadInputException(
          name
              + " is a variable in both Java and Groovy; rename one, or give the value as "
              + name
              + "=1.5");
    }
    return groovy.isPresent() ? groovy : java;
  }

  private Optional<Object> javaVariable(String name) {
    try {
      return SourceVersion.isName(name)
          ? Optional.ofNullable(host.evaluate(name))
          : Optional.empty();
    } catch (Exception noSuchVariable) {
      return Optional.empty();
    }
  }

  private <T extends @Nullable Object> T withProgress(Supplier<T> work) {
    return CurrentProgress.during(() -> new CellProgress(host), work);
  }
}
