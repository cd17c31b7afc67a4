package fixlab.dsl.internal.export;

import fixlab.avrsim.Source;
import fixlab.dsl.internal.codegen.AssemblyFile;
import fixlab.dsl.internal.codegen.AvrCompiler;
import fixlab.dsl.internal.codegen.AvrFunction;
import fixlab.dsl.internal.codegen.StateBlock;
import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.error.CheckFailedException;
import fixlab.dsl.internal.graph.Graph;
import fixlab.dsl.internal.input.Grid;
import fixlab.dsl.internal.request.Feed;
import fixlab.dsl.internal.request.Query;
import fixlab.dsl.internal.request.Scope;
import fixlab.dsl.internal.run.Job;
import fixlab.dsl.internal.run.Progress;
import fixlab.dsl.internal.run.Settings;
import fixlab.dsl.internal.run.Sweep;
import fixlab.dsl.internal.signal.Generator;
import fixlab.dsl.internal.table.Report;
import fixlab.dsl.internal.table.Summaries;
import fixlab.dsl.internal.table.TextTable;
import fixlab.fixcore.Format;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * An expression as a function for avr-gcc: a file of assembly, and a header for C and C++.
 *
 * @param expression the graph in words
 * @param grid the inputs to measure error and cycles on
 * @param measured those in words
 */
public record Export(
    String name, String expression, Graph graph, Grid grid, String measured, Settings settings) {
  private static final int SAMPLE_ROWS = 1 << 20;
  private static final Set<String> RESERVED =
      Set.of(
          ("alignas alignof and and_eq asm auto bitand bitor bool break case catch char char16_t"
                  + " char32_t char8_t class co_await co_return co_yield compl concept const"
                  + " const_cast consteval constexpr constinit continue decltype default delete do"
                  + " double dynamic_cast else enum explicit export extern false float for friend"
                  + " goto if inline int long main mutable namespace new noexcept not not_eq nullptr"
                  + " operator or or_eq private protected public register reinterpret_cast requires"
                  + " restrict return short signed sizeof static static_assert static_cast struct"
                  + " switch template this thread_local throw true try typedef typeid typename typeof"
                  + " union unsigned using virtual void volatile wchar_t while xor xor_eq AVR"
                  // avr-gcc would put its own code in place of a call of these.
                  + " abs ffs")
              .split(" "));

  /** Checks that C and C++ can call a function of this name. */
  public Export {
    if (!name.matches("[A-Za-z][A-Za-z0-9_]{0,199}")) {
      throw new BadInputException(
          "the name must be a letter, then up to 199 letters, digits and _, not " + name);
    }
    if (RESERVED.contains(name) || name.matches("u?int\\w*_t")) {
      throw new BadInputException(name + " has a meaning in C or C++; choose another name");
    }
  }

  /** Returns the export of expression text. Inputs without values are sampled. */
  public static Export of(String name, Query query, Settings settings) {
    Feed feed = query.feed();
    Query measured = feed.file() == null ? query.with(samples(query, settings)) : query;
    Grid grid = measured.grid(settings, Scope.EMPTY);
    List<String> words = new ArrayList<>(measured.bindings());
    if (feed.file() != null) {
      words.add(0, "the rows of a file");
    }
    return new Export(
        name,
        query.expression(),
        measured.graph(grid, settings, Scope.EMPTY),
        grid,
        String.join(" ", words),
        settings);
  }

  /** Inputs without values share what is left of the sample, so each has as many as the others. */
  private static List<String> samples(Query query, Settings settings) {
    long given = query.grid(settings, Scope.EMPTY).rows();
    List<String> rest = query.unbound(settings);
    double share = StrictMath.pow((double) SAMPLE_ROWS / (double) given, 1.0 / rest.size());
    String values =
        share >= 1 << Short.SIZE ? "all" : "random:" + Math.max(1, (int) (share + 1e-6));
    String signal = "random:" + (given > 1 ? given : Generator.DEFAULT_SIZE);
    return rest.stream()
        .sorted()
        .map(each -> each + "=" + (query.feed().hasState() ? signal : values))
        .toList();
  }

  /** Writes NAME.S and NAME.h into a folder, and returns their paths. */
  public List<Path> write(Path folder, boolean force, Progress progress) {
    Map<String, String> texts = files(progress);
    List<OutputFile> files = new ArrayList<>();
    texts.forEach((file, text) -> files.add(OutputFile.source(folder.resolve(file), text)));
    try {
      createFolder(folder);
      OutputFile.writeAll(files, force);
    } catch (IOException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
    return texts.keySet().stream().map(folder::resolve).toList();
  }

  private static void createFolder(Path folder) throws IOException {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw new IOException(folder + " is not a folder and cannot be made one; name another", e);
    }
  }

  /** Returns the text of the two files by their names. The figures come from running the first. */
  private Map<String, String> files(Progress progress) {
    AvrFunction function = AvrCompiler.compile(graph, grid.parameters(), settings.mcu());
    String assembly = AssemblyFile.of(name, expression, grid.parameters(), function);
    AvrFunction exported =
        AvrFunction.alone(name, List.of(new Source(name + ".S", assembly)), settings.mcu());
    Report report =
        Summaries.summarise(name, Job.of(grid, graph, exported), Sweep.onAllCores(progress));
    if (report.hasMismatch()) {
      throw new CheckFailedException("Java and the AVR differ on this expression; see fixlab eval");
    }
    Map<String, String> files = new LinkedHashMap<>();
    files.put(name + ".S", assembly);
    files.put(name + ".h", header(grid.parameters(), report));
    return files;
  }

  /** Returns the declaration of the state, which firmware may read and set between calls. */
  private String state() {
    if (graph.state().isEmpty()) {
      return "";
    }
    String variables =
        IntStream.range(0, graph.state().size())
            .mapToObj(i -> " *   [" + i + "] " + graph.state().get(i).name() + "\n")
            .collect(Collectors.joining());
    return """

        /*
         * The state, in the format of the arguments. Each call takes one step.
        %s */
        extern int16_t %s[%s];
        """
        .formatted(variables, StateBlock.symbol(name), graph.state().size());
  }

  private String header(List<String> parameters, Report report) {
    Format result = report.summary().job().format();
    List<String> lines = new ArrayList<>();
    lines.add(
        name + "(" + String.join(", ", parameters) + ") = " + AssemblyFile.oneLine(expression));
    lines.add("");
    lines.add("Arguments are " + describe(settings.format()) + ".");
    lines.add("The result is " + describe(result) + ".");
    lines.add(
        "Rounding: %s. Overflow: %s."
            .formatted(settings.mode().rounding(), settings.mode().overflow()));
    lines.add("");
    String inputs = AssemblyFile.oneLine(measured);
    lines.add(
        "Measured on an emulated "
            + settings.mcu()
            + (inputs.isEmpty() ? "" : " for " + inputs)
            + ":");
    TextTable.render(report.view()).lines().forEach(line -> lines.add("  " + line));
    lines.add("Cycles count from the first instruction through ret, without the call.");
    // An input may be named like a keyword or a macro, so its name stands only in a comment.
    String arguments =
        parameters.stream()
            .map(each -> "int16_t /* " + each + " */")
            .collect(Collectors.joining(", "));
    return """
        #ifndef FIXLAB_%1$s_H
        #define FIXLAB_%1$s_H

        #include <stdint.h>

        #ifdef __cplusplus
        extern "C" {
        #endif

        /*
        %2$s */
        int16_t %1$s(%3$s);
        %4$s
        #ifdef __cplusplus
        }
        #endif

        #endif
        """
        .formatted(
            name,
            lines.stream()
                .map(line -> (" * " + line).stripTrailing() + "\n")
                .collect(Collectors.joining()),
            arguments.isEmpty() ? "void" : arguments,
            state());
  }

  private static String describe(Format format) {
    return format + " fixed point: the value times " + (1 << format.fractionBits());
  }
}
