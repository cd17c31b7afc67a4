package fixlab.dsl.internal.codegen;

import fixlab.avrsim.Mcu;
import fixlab.avrsim.Source;
import fixlab.avrsim.internal.call.Convention;
import fixlab.avrsim.internal.call.Location;
import fixlab.avrsim.internal.cpu.DataSpace;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * An expression's function and all that it calls, as one file in which only it and its state are
 * global.
 */
public final class AssemblyFile {
  private static final Pattern GLOBAL = Pattern.compile("(?m)^\\s*\\.global (\\w+)\n");
  private static final Pattern MACRO = Pattern.compile("(?m)^\\s*\\.macro\\s+(\\w+)");
  private static final Pattern LINKAGE =
      Pattern.compile("(?m)^(; needs: .*| *\\.text| *\\.global .*)\n");
  private static final String INDENT = "        ";

  private AssemblyFile() {}

  /** Returns the file for an expression, in which the function has this name. */
  public static String of(
      String name, String expression, List<String> parameters, AvrFunction function) {
    StringBuilder text = new StringBuilder();
    text.append("; ").append(oneLine(expression)).append('\n');
    text.append("; ").append(registers(parameters, function.below().mcu())).append("\n\n");

    text.append(INDENT + ".section .text.").append(name).append(",\"ax\",@progbits\n");
    text.append(INDENT + ".global ").append(name).append('\n');
    text.append(INDENT + ".type ").append(name).append(", @function\n");
    Map<String, String> renamed = new HashMap<>();
    for (Source source : function.sources()) {
      // One of fixlab's routines that has the function's name gives way.
      if (GLOBAL.matcher(source.text()).results().anyMatch(each -> each.group(1).equals(name))) {
        renamed.put(name, name + "_routine");
      }
    }
    renamed.put(function.entry(), name);
    renamed.put(StateBlock.SYMBOL, StateBlock.symbol(name));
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
        + StateBlock.definition(StateBlock.symbol(name), function.state());
  }

  /** Returns text in a form that can stand in a comment. */
  public static String oneLine(String expression) {
    return expression.strip().replaceAll("[\\s\\h]+", " ");
  }

  /** Returns a file with its local labels and its macros kept apart from those of the others. */
  private static String part(Source source, int index, Map<String, String> renamed) {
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

  private static String registers(List<String> parameters, Mcu mcu) {
    List<Location> places =
        Convention.avrGcc(mcu, Collections.nCopies(parameters.size(), Short.BYTES), Short.BYTES)
            .arguments();
    StringJoiner in = new StringJoiner(", ", "in: ", "    ").setEmptyValue("");
    for (int i = 0; i < parameters.size(); i++) {
      int low = places.get(i).addresses().get(0);
      String place = low < DataSpace.REGISTERS ? "r" + (low + 1) + ":r" + low : "stack";
      in.add(place + " = " + parameters.get(i));
    }
    return in + "out: r25:r24";
  }
}
