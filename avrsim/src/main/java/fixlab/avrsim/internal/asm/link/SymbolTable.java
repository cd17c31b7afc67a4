package fixlab.avrsim.internal.asm.link;

import fixlab.avrsim.error.Spelling;
import fixlab.avrsim.internal.asm.text.Dialect;
import fixlab.avrsim.internal.asm.text.SourceLine;
import fixlab.avrsim.internal.asm.text.StatementError;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The names of one file. */
public final class SymbolTable {
  private final Dialect dialect;
  private final Map<String, Expr> shared;
  private final Map<String, Symbol> symbols = new HashMap<>();
  private final Set<String> fixed = new HashSet<>();
  private final Map<String, Integer> builtIn = new HashMap<>();
  private final Map<String, Symbol> behind = new HashMap<>();
  private final Map<String, Symbol> ahead = new HashMap<>();
  private final Map<String, Boolean> exports = new LinkedHashMap<>();
  private final Map<String, Symbol> usedEarly = new HashMap<>();
  private UnaryOperator<String> advisor = name -> "";
  private final List<Symbol> unsettled = new ArrayList<>();
  private boolean settling;
  private boolean complete;

  /**
   * Creates an empty scope.
   *
   * @param shared the names that all files see, which the linker fills in
   */
  public SymbolTable(Dialect dialect, Map<String, Expr> shared) {
    this.dialect = dialect;
    this.shared = shared;
  }

  public Dialect dialect() {
    return dialect;
  }

  /** Gives a name a value that holds unless the file defines the name itself. */
  public void provide(String name, int value) {
    builtIn.put(dialect.key(name), value);
  }

  /** Drops what {@link #provide} gave. */
  public void withdraw() {
    builtIn.clear();
  }

  /** Sets who knows the mend for an undefined name; an empty answer leaves it to the scope. */
  public void adviseWith(UnaryOperator<String> newAdvisor) {
    advisor = newAdvisor;
  }

  public boolean isDefined(String name) {
    Symbol symbol = symbols.get(dialect.key(name));
    return symbol != null && symbol.line() != null;
  }

  /** Defines a name for good. */
  public void define(String name, Expr value, SourceLine line) {
    refuseIfDefined(name);
    bind(name, value, line);
    fixed.add(dialect.key(name));
  }

  /** Defines a name until it is set again. */
  public void set(String name, Expr value, SourceLine line) {
    String key = dialect.key(name);
    if (fixed.contains(key)) {
      refuseIfDefined(name);
    }
    if (isDefined(name)) {
      symbols.remove(key);
    } else if (dialect == Dialect.ATMEL && symbols.containsKey(key)) {
      // Above its first .set, a name has its last value there, and its first in GNU syntax.
      usedEarly.put(key, symbols.remove(key));
    }
    bind(name, value, line);
  }

  /** Evaluates at once if it can, so that a counter raised by {@code .set} builds no long chain. */
  private void bind(String name, Expr value, SourceLine line) {
    Symbol symbol = use(name);
    symbol.define(value, line);
    settling = true;
    try {
      symbol.evaluate(0);
    } catch (StatementError notYetKnown) {
      unsettled.add(symbol);
    } finally {
      settling = false;
    }
  }

  /** Returns whether an evaluation is only a try, which need not dig through other names. */
  boolean isSettling() {
    return settling;
  }

  /** Returns the symbols that had no value when they were defined. */
  List<Symbol> unsettled() {
    return unsettled;
  }

  /** Defines a label such as {@code 1:}, which may come any number of times. */
  public void defineNumbered(String digits, Expr value, SourceLine line) {
    Symbol awaited = ahead.remove(digits);
    Symbol label = awaited == null ? new Symbol(digits, this) : awaited;
    label.define(value, line);
    behind.put(digits, label);
  }

  /** Offers a name to the other files. A weak one gives way to theirs. */
  public void export(String name, boolean weak) {
    exports.put(name, weak || exports.getOrDefault(name, false));
  }

  Symbol use(String name) {
    Symbol symbol = symbols.get(dialect.key(name));
    if (symbol == null) {
      symbol = new Symbol(name, this);
      symbols.put(dialect.key(name), symbol);
    }
    return symbol;
  }

  /** Returns the label that {@code 1f} or {@code 1b} means, or null for any other number. */
  @Nullable Symbol numberedLabel(String text) {
    String digits = text.substring(0, text.length() - 1);
    boolean forward = text.endsWith("f");
    if (dialect != Dialect.GNU || !(forward || text.endsWith("b")) || !isDigits(digits)) {
      return null;
    }
    if (forward) {
      ahead.putIfAbsent(digits, new Symbol(text, this));
    }
    Symbol label = (forward ? ahead : behind).get(digits);
    if (label == null) {
      throw new StatementError(text + " needs a label " + digits + ": above it");
    }
    return label;
  }

  public static boolean isDigits(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) < '0' || text.charAt(i) > '9') {
        return false;
      }
    }
    return !text.isEmpty();
  }

  /** Marks the end of the file, and returns each exported name with whether it is weak. */
  Map<String, Boolean> close() {
    complete = true;
    for (Symbol early : usedEarly.values()) {
      Symbol last = use(early.name());
      early.define(new Expr.Reference(last), Objects.requireNonNull(last.line()));
    }
    return exports;
  }

  /** Returns the meaning of a name that the file does not define. */
  Expr elsewhere(String name) {
    Integer value = builtIn.get(dialect.key(name));
    if (value != null) {
      return Expr.of(value);
    }
    Expr meaning = shared.get(name);
    if (meaning != null) {
      return dialect == Dialect.ATMEL ? inWords(meaning) : meaning;
    }
    if (!complete) {
      throw new StatementError(name + " must be known here; define it above this line");
    }
    if (exports.getOrDefault(name, false)) {
      return Expr.of(0);
    }
    if (isDigits(name.substring(0, 1))) {
      throw new StatementError(
          name + " needs a label " + name.substring(0, name.length() - 1) + ": below it");
    }
    String mend = advisor.apply(name);
    if (!mend.isEmpty()) {
      throw new StatementError(name + mend);
    }
    List<String> known = new ArrayList<>(shared.keySet());
    builtIn
        .keySet()
        .forEach(key -> known.add(dialect == Dialect.GNU ? key : key.toUpperCase(Locale.ROOT)));
    symbols.values().stream()
        .limit(Spelling.MOST_WORDS)
        .filter(s -> s.line() != null)
        .forEach(s -> known.add(s.name()));
    String advice =
        dialect == Dialect.GNU
            ? "define it, make it .global in its own file, or #include the header that has it"
            : "define it with a label or .equ";
    throw new StatementError(name + " is not defined" + Spelling.hint(name, known, 1, advice));
  }

  private static Expr inWords(Expr meaning) {
    Section base = meaning.evaluate(0).base();
    boolean isCode = base != null && base.memory() == Section.Memory.FLASH;
    return isCode ? new Expr.Application(PrefixOperator.HALF, meaning) : meaning;
  }

  private void refuseIfDefined(String name) {
    SourceLine earlier = isDefined(name) ? use(name).line() : null;
    if (earlier != null) {
      throw new StatementError(name + " is already defined at " + earlier.place() + "; rename one");
    }
  }
}
