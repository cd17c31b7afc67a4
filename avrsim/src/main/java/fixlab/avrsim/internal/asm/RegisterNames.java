package fixlab.avrsim.internal.asm;

import fixlab.avrsim.internal.asm.link.SymbolTable;
import fixlab.avrsim.internal.asm.text.Dialect;
import fixlab.avrsim.internal.asm.text.StatementError;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

/** The names of registers: {@code r0} to {@code r31}, {@code XL} to {@code ZH}, and aliases. */
final class RegisterNames {
  static final int NONE = -1;

  private static final List<String> HALVES = List.of("xl", "xh", "yl", "yh", "zl", "zh");
  private static final int X = 26;

  private final Dialect dialect;
  private final Map<String, Integer> aliases = new HashMap<>();

  RegisterNames(Dialect dialect) {
    this.dialect = dialect;
  }

  /** Returns the number of the register that a word names, or {@link #NONE}. */
  int number(String name) {
    Integer alias = aliases.get(dialect.key(name));
    if (alias != null) {
      return alias;
    }
    String word = name.toLowerCase(Locale.ROOT);
    if (word.startsWith("r") && word.length() <= 3 && SymbolTable.isDigits(word.substring(1))) {
      return Integer.parseInt(word.substring(1));
    }
    return HALVES.contains(word) ? X + HALVES.indexOf(word) : NONE;
  }

  /** Returns the low register of {@code X}, {@code Y} or {@code Z}, or {@link #NONE}. */
  static int pointer(String name) {
    int index = HALVES.indexOf(name.toLowerCase(Locale.ROOT) + "l");
    return index < 0 ? NONE : X + index;
  }

  void alias(String name, int number) {
    if (number > 31) {
      throw new StatementError("there is no r" + number + "; the registers are r0 to r31");
    }
    aliases.put(dialect.key(name), number);
  }

  void forget(String name) {
    aliases.remove(dialect.key(name));
  }

  Set<String> aliases() {
    return aliases.keySet();
  }
}
