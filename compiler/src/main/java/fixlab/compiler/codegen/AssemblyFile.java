package fixlab.compiler.codegen;

import fixlab.avrsim.error.Wording;
import fixlab.avrsim.text.SourceFile;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * An expression's function and all that it calls, as one file in which only it and its state are
 * global.
 */
final class AssemblyFile {
  private static final Pattern GLOBAL = Pattern.compile("(?m)^\\s*\\.global (\\w+)\n");
  private static final Pattern MACRO = Pattern.compile("(?m)^\\s*\\.macro\\s+(\\w+)");
  private static final Pattern LINKAGE =
      Pattern.compile("(?m)^(; needs: .*| *\\.text| *\\.global .*)\n");
  private static final String INDENT = "        ";

  private AssemblyFile() {}

  /** Returns the file for an expression, in which the function has this name. */
  static String of(String name, String expression, CompiledExpression function) {
    StringBuilder text = new StringBuilder();
    text.append("; ").append(Wording.oneLine(expression)).append('\n');
    text.append("; ")
        .append(function.signature().avrGcc(function.below().mcu()).describe(function.parameters()))
        .append("\n\n");

    text.append(INDENT + ".section .text.").append(name).append(",\"ax\",@progbits\n");
    text.append(INDENT + ".global ").append(name).append('\n');
    text.append(INDENT + ".type ").append(name).append(", @function\n");
    Map<String, String> renamed = new HashMap<>();
    for (SourceFile source : function.sources()) {
      // One of fixlab's routines that has the function's name gives way.
      if (GLOBAL.matcher(source.text()).results().anyMatch(each -> each.group(1).equals(name))) {
        renamed.put(name, name + "_routine");
      }
    }
    renamed.put(function.entry(), name);
    renamed.put(StateBlock.SYMBOL, CompiledExpression.stateSymbol(name));
    for (int i = 0; i < function.sources().size(); i++) {
      text.append('\n').append(part(function.sources().get(i), i, renamed));
    }
    return text
        + INDENT
        + ".size "
        + name
        + ", .-"
        + name
        + "\n"
        + StateBlock.definition(CompiledExpression.stateSymbol(name), function.graph().state());
  }

  /** Returns a file with its local labels and its macros kept apart from those of the others. */
  private static String part(SourceFile source, int index, Map<String, String> renamed) {
    String text = LINKAGE.matcher(source.text()).replaceAll("").replace("\n\n\n", "\n\n");
    text =
        Pattern.compile("(?m);.*|(?<![\\w.])\\w+(?![\\w.])")
            .matcher(text)
            .replaceAll(
                word -> Matcher.quoteReplacement(renamed.getOrDefault(word.group(), word.group())));
    return (index == 0 ? text : text.replace(".L", ".L" + index + "_"))
        + MACRO
            .matcher(text)
            .results()
            .map(macro -> INDENT + ".purgem " + macro.group(1) + "\n")
            .collect(Collectors.joining());
  }
}
