package fixlab.engine.internal.export;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.CheckFailedException;
import fixlab.avrsim.error.Wording;
import fixlab.compiler.code.NumberType;
import fixlab.compiler.codegen.CompiledExpression;
import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Typing;
import fixlab.engine.file.OutputFolder;
import fixlab.engine.input.Grid;
import fixlab.engine.internal.report.Report;
import fixlab.engine.internal.report.Summaries;
import fixlab.engine.run.Job;
import fixlab.engine.run.Summary;
import fixlab.engine.run.Sweep;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.Word;
import java.math.BigInteger;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;

/**
 * An expression as a function for avr-gcc: a file of assembly, and a header for C and C++.
 *
 * @param expression the graph in words
 * @param grid the inputs to measure error and cycles on
 * @param measured those in words
 * @param reference the real formula that it is judged by, if not its own
 */
public record Export(
    String name,
    String expression,
    CompiledExpression function,
    Grid grid,
    String measured,
    Optional<Graph> reference) {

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

  public Export {
    requireName(name);
  }

  /** Checks that C and C++ can call a function of this name. */
  public static void requireName(String name) {
    if (!name.matches("[A-Za-z][A-Za-z0-9_]{0,199}")) {
      throw new BadInputException(
          "the name must be a letter, then up to 199 letters, digits and _, not " + name);
    }
    if (RESERVED.contains(name) || name.matches("u?int\\w*_t")) {
      throw new BadInputException(name + " has a meaning in C or C++; choose another name");
    }
  }

  /** Writes NAME.S and NAME.h, and returns their paths. The figures come from running the first. */
  public List<Path> write(OutputFolder folder, Sweep sweep) {
    String assembly = function.assembly(name, expression);
    Summary summary =
        sweep.summarise(
            Job.of(grid, Optional.of(function.graph()), function.link(name, assembly), reference));
    Report report = Summaries.tabulate(name, summary);
    if (report.hasMismatch()) {
      throw new CheckFailedException("Java and the AVR differ on this expression; see fixlab eval");
    }
    return folder.writeSources(
        new TreeMap<>(
            Map.of(name + ".S", assembly, name + ".h", header(grid.parameters(), report))));
  }

  /** Returns the declaration of the state, which firmware may read and set between calls. */
  private String state() {
    Graph graph = function.graph();
    if (graph.state().isEmpty()) {
      return "";
    }
    String symbol = CompiledExpression.stateSymbol(name);
    List<QFormat> formats = graph.state().stream().map(each -> each.initial().format()).toList();
    boolean isArray = formats.stream().map(Export::type).distinct().count() == 1;
    boolean isPlain =
        formats.stream().allMatch(graph.typing().arithmetic().format()::equals)
            && function.parameters().stream()
                .map(graph.typing()::of)
                .allMatch(formats.get(0)::equals);
    StringBuilder variables = new StringBuilder();
    StringBuilder members = new StringBuilder();
    for (int i = 0; i < formats.size(); i++) {
      variables
          .append(
              (isArray ? " *   [%s] %s" : " *   v%s %s").formatted(i, graph.state().get(i).name()))
          .append(isPlain ? "\n" : ", " + describe(formats.get(i)) + "\n");
      members.append("  %s v%s;\n".formatted(type(formats.get(i)), i));
    }
    return "\n/*\n * The state%s. Each call takes one step.\n%s */\nextern %s;\n"
        .formatted(
            isPlain ? ", in the format of the arguments" : "",
            variables,
            isArray
                ? "%s %s[%s]".formatted(type(formats.get(0)), symbol, formats.size())
                : "struct %s_type {\n%s} %1$s".formatted(symbol, members));
  }

  private String header(List<String> parameters, Report report) {
    Typing typing = function.graph().typing();
    Arithmetic arithmetic = typing.arithmetic();
    List<String> lines = new ArrayList<>();
    lines.add(name + "(" + String.join(", ", parameters) + ") = " + Wording.oneLine(expression));
    lines.add("");
    if (parameters.stream().map(typing::of).allMatch(arithmetic.format()::equals)) {
      lines.add("Arguments are " + describe(arithmetic.format()) + ".");
    } else {
      parameters.forEach(each -> lines.add(each + " is " + describe(typing.of(each)) + "."));
    }
    lines.add("The result is " + describe(function.graph().format()) + ".");
    lines.add(
        "Rounding: %s. Overflow: %s."
            .formatted(arithmetic.mode().rounding(), arithmetic.mode().overflow()));
    lines.add("");
    String inputs = Wording.oneLine(measured);
    lines.add(
        "Measured on an emulated "
            + function.below().mcu()
            + (inputs.isEmpty() ? "" : " for " + inputs)
            + ":");
    report.view().text().lines().forEach(line -> lines.add("  " + line));
    if (reference.isPresent()) {
      lines.add("For other arguments the result may be anything.");
    }
    lines.add("Cycles count from the first instruction through ret, without the call.");
    // An input may be named like a keyword or a macro, so its name stands only in a comment.
    String arguments =
        parameters.stream()
            .map(each -> type(typing.of(each)) + " /* " + each + " */")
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
        %5$s %1$s(%3$s);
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
            state(),
            type(function.graph().format()));
  }

  private static String describe(QFormat format) {
    return format
        + " fixed point: the value times "
        + Word.scaled(BigInteger.ONE, -format.fractionBits()).toPlainString();
  }

  private static String type(QFormat format) {
    return NumberType.of(format).inC();
  }
}
