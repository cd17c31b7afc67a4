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

  /** The integer types, by their bytes less one. */
  private static final List<String> INTEGERS =
      List.of(
          "((un)?signed )?char", "(short )?(unsigned )?int", "__u?int24", "long (unsigned )?int");

  /** The definition of a float or a fixed-point type ends in its bytes. */
  private static final Pattern SIZED = Pattern.compile(".*;(\\d);0;");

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
        builtIn(symbol.group(1), text).ifPresent(type -> types.put(symbol.group(3), type));
      } else if (kind == FUNCTION) {
        function = symbol.group(1);
        parameters = new ArrayList<>();
        typeOf(symbol.group(3))
            .ifPresent(
                result ->
                    prototypes.put(
                        function, new Prototype(function, parameters, List.of(), result)));
      } else {
        typeOf(symbol.group(3)).ifPresentOrElse(parameters::add, () -> prototypes.remove(function));
      }
    }
  }

  private static Optional<Prototype.Type> builtIn(String name, String definition) {
    boolean isSigned = !name.matches(".*unsigned.*|__uint24");
    Matcher sized = SIZED.matcher(definition);
    if (sized.matches() && name.matches("float|(long )?double|.*_(Fract|Accum)")) {
      Prototype.Kind kind = name.contains("_") ? Prototype.Kind.FIXED : Prototype.Kind.FLOAT;
      return Optional.of(
          Prototype.Type.number(kind, Long.parseLong(sized.group(1)), isSigned, name));
    }
    return INTEGERS.stream()
        .filter(name::matches)
        .findFirst()
        .map(
            form ->
                Prototype.Type.number(
                    Prototype.Kind.INTEGER, INTEGERS.indexOf(form) + 1L, isSigned, name));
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
        ? Optional.of(types.getOrDefault(type, Prototype.Type.other("no number")))
        : Optional.empty();
  }
}
