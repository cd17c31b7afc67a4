package fixlab.avrsim.load;

import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads prototypes from stabs, which {@code -g} gives in older builds of avr-gcc. */
final class Stabs {
  private static final int ENTRY_BYTES = 12;
  private static final int UNIT_HEADER = 0;
  private static final int FUNCTION = 0x24;
  private static final int MOST_ALIASES = 100;
  private static final String TYPE = "(?:\\(\\d+,\\d+\\)|\\d+)";

  /** A name, what it is, and its type. */
  private static final Pattern SYMBOL = Pattern.compile("([^:]*):(T?t|[FfpPR])(" + TYPE + ").*");

  /**
   * A type's definition, and the type that it only renames or makes const or volatile, if it does.
   */
  private static final Pattern ALIAS =
      Pattern.compile("(" + TYPE + ")=(?=(?:[kB]?(" + TYPE + "))?)");

  private final Map<String, Prototype> prototypes = new HashMap<>();
  private final Map<String, Prototype.Type> types = new HashMap<>();
  private final Map<String, String> aliases = new HashMap<>();
  private List<Prototype.Type> parameters = new ArrayList<>();
  private String function = "";
  private boolean isCompiled;

  private Stabs() {}

  static Map<String, Prototype> prototypes(Function<String, ByteBuffer> sections) {
    Stabs stabs = new Stabs();
    ByteBuffer entries = sections.apply(".stab");
    ByteBuffer strings = sections.apply(".stabstr");
    // Each unit's header tells the size of its own strings.
    for (int at = 0, base = 0, next = 0; at < entries.limit(); at += ENTRY_BYTES) {
      int kind = entries.get(at + 4) & 0xff;
      if (kind == UNIT_HEADER) {
        base = next;
        next += entries.getInt(at + 8);
      }
      stabs.take(kind, Dwarf.string(strings.position(base + entries.getInt(at))));
    }
    return stabs.prototypes;
  }

  private void take(int kind, String text) {
    // The assembler describes its functions too, and knows no types.
    isCompiled = text.equals("gcc2_compiled.") || (isCompiled && !text.matches("(?i).*\\.s"));
    ALIAS
        .matcher(text)
        .results()
        .forEach(alias -> aliases.put(alias.group(1), alias.group(alias.group(2) == null ? 1 : 2)));
    Matcher symbol = SYMBOL.matcher(text);
    if (text.equals("gcc2_compiled.")) {
      types.clear();
      aliases.clear();
    } else if (isCompiled && symbol.matches()) {
      if (symbol.group(2).endsWith("t")) {
        if (symbol.group(1).matches("(short )?(unsigned )?int")) {
          types.put(symbol.group(3), Prototype.Type.INT16);
        } else if (symbol.group(1).matches("((un)?signed )?char")) {
          types.put(symbol.group(3), Prototype.Type.INT8);
        } else if (symbol.group(1).matches("__u?int24")) {
          types.put(symbol.group(3), Prototype.Type.INT24);
        } else if (symbol.group(1).matches("long (unsigned )?int")) {
          types.put(symbol.group(3), Prototype.Type.INT32);
        } else if (symbol.group(1).matches("float|(long )?double") && text.endsWith(";4;0;")) {
          types.put(symbol.group(3), Prototype.Type.FLOAT);
        }
      } else if (kind == FUNCTION) {
        function = symbol.group(1);
        parameters = new ArrayList<>();
        typeOf(symbol.group(3))
            .ifPresent(result -> prototypes.put(function, new Prototype(parameters, result)));
      } else {
        typeOf(symbol.group(3)).ifPresentOrElse(parameters::add, () -> prototypes.remove(function));
      }
    }
  }

  /**
   * The linker keeps a header's types only in the first unit that has them, so some are not known.
   */
  private Optional<Prototype.Type> typeOf(String number) {
    String type = number;
    for (int i = 0; i < MOST_ALIASES && !types.containsKey(type); i++) {
      type = aliases.getOrDefault(type, type);
    }
    return aliases.containsKey(type)
        ? Optional.of(types.getOrDefault(type, Prototype.Type.OTHER))
        : Optional.empty();
  }
}
