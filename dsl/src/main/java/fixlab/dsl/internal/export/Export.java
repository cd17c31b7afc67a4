package fixlab.dsl.internal.export;

import fixlab.avrsim.Source;
import fixlab.dsl.internal.codegen.AssemblyFile;
import fixlab.dsl.internal.codegen.AvrCompiler;
import fixlab.dsl.internal.codegen.AvrFunction;
import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.error.CheckFailedException;
import fixlab.dsl.internal.graph.Graph;
import fixlab.dsl.internal.input.Grid;
import fixlab.dsl.internal.parse.Parser;
import fixlab.dsl.internal.request.Bindings;
import fixlab.dsl.internal.run.Job;
import fixlab.dsl.internal.run.Progress;
import fixlab.dsl.internal.run.Settings;
import fixlab.dsl.internal.run.Sweep;
import fixlab.dsl.internal.table.Report;
import fixlab.dsl.internal.table.Summaries;
import fixlab.dsl.internal.table.TextTable;
import fixlab.fixcore.Format;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * An expression as a function for avr-gcc: a file of assembly, and a header for C and C++.
 *
 * @param bindings the inputs to measure error and cycles on, as NAME=VALUES; others are sampled
 */
public record Export(String name, String expression, List<String> bindings, Settings settings) {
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
                  + " union unsigned using virtual void volatile wchar_t while xor xor_eq AVR")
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

  /** Returns the text of the two files by their names. The figures come from running the first. */
  public Map<String, String> files(Progress progress) {
    List<String> measured = measuredInputs();
    Grid grid = Bindings.parse(measured, settings);
    Graph graph = Parser.parse(expression, grid.names(), settings.arithmetic());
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
    files.put(name + ".h", header(grid.parameters(), measured, report));
    return files;
  }

  /** Inputs without values share what is left of the sample, so each has as many as the others. */
  private List<String> measuredInputs() {
    Grid given = Bindings.parse(bindings, settings);
    List<String> rest = new ArrayList<>(Parser.inputs(expression));
    rest.removeAll(given.names());
    double share = StrictMath.pow((double) SAMPLE_ROWS / (double) given.rows(), 1.0 / rest.size());
    String values =
        share >= 1 << Short.SIZE ? "all" : "random:" + Math.max(1, (int) (share + 1e-6));
    return Stream.concat(bindings.stream(), rest.stream().sorted().map(each -> each + "=" + values))
        .toList();
  }

  private String header(List<String> parameters, List<String> measured, Report report) {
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
    String inputs = AssemblyFile.oneLine(String.join(" ", measured));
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
            arguments.isEmpty() ? "void" : arguments);
  }

  private static String describe(Format format) {
    return format + " fixed point: the value times " + (1 << format.fractionBits());
  }
}
