package fixlab.avrsim.internal.asm.link;

import fixlab.avrsim.internal.asm.text.ErrorList;
import fixlab.avrsim.internal.asm.text.SourceLine;
import fixlab.avrsim.internal.asm.text.StatementError;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One meaning of a name. It may be used before it is defined; {@code .set} makes a new one. */
public final class Symbol {
  private final String name;
  private final SymbolTable scope;
  private @Nullable Expr definition;
  private @Nullable SourceLine line;
  private @Nullable LinkValue value;
  private boolean evaluating;

  Symbol(String name, SymbolTable scope) {
    this.name = name;
    this.scope = scope;
  }

  String name() {
    return name;
  }

  /** Returns the line that defines the symbol, if one has been read. */
  @Nullable SourceLine line() {
    return line;
  }

  void define(Expr meaning, SourceLine where) {
    definition = meaning;
    line = where;
    value = null;
  }

  /** Reports a faulty definition where it stands, rather than at each of its uses. */
  void blame(ErrorList errors, StatementError mistake) {
    errors.add(Objects.requireNonNull(line), mistake);
    value = LinkValue.of(0);
  }

  LinkValue evaluate(int depth) {
    if (value != null) {
      return value;
    }
    if (definition == null) {
      return scope.elsewhere(name).evaluate(depth);
    }
    if (depth > 0 && scope.isSettling()) {
      throw new StatementError(name + " has no value yet");
    }
    if (evaluating) {
      throw new StatementError(name + " is defined by way of itself; give it a value of its own");
    }
    evaluating = true;
    try {
      value = definition.evaluate(depth);
      return value;
    } finally {
      evaluating = false;
    }
  }
}
