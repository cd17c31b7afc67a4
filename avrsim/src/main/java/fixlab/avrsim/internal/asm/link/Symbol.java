package fixlab.avrsim.internal.asm.link;

import fixlab.avrsim.internal.asm.text.Errors;
import fixlab.avrsim.internal.asm.text.Line;
import fixlab.avrsim.internal.asm.text.Mistake;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One meaning of a name. It may be used before it is defined; {@code .set} makes a new one. */
public final class Symbol {
  private final String name;
  private final Scope scope;
  private @Nullable Expr definition;
  private @Nullable Line line;
  private @Nullable Value value;
  private boolean evaluating;

  Symbol(String name, Scope scope) {
    this.name = name;
    this.scope = scope;
  }

  String name() {
    return name;
  }

  /** Returns the line that defines the symbol, if one has been read. */
  @Nullable Line line() {
    return line;
  }

  void define(Expr meaning, Line where) {
    definition = meaning;
    line = where;
    value = null;
  }

  /** Reports a faulty definition where it stands, rather than at each of its uses. */
  void blame(Errors errors, Mistake mistake) {
    errors.add(Objects.requireNonNull(line), mistake);
    value = Value.of(0);
  }

  Value evaluate(int depth) {
    if (value != null) {
      return value;
    }
    if (definition == null) {
      return scope.elsewhere(name).evaluate(depth);
    }
    if (depth > 0 && scope.isSettling()) {
      throw new Mistake(name + " has no value yet");
    }
    if (evaluating) {
      throw new Mistake(name + " is defined by way of itself; give it a value of its own");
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
