package fixlab.compiler.graph;

import java.util.Arrays;
import java.util.Optional;

/** A comparison of two values. */
public enum Relation {
  LESS("<"),
  AT_MOST("<="),
  GREATER(">"),
  AT_LEAST(">="),
  EQUAL("=="),
  UNEQUAL("!=");

  private final String symbol;

  Relation(String symbol) {
    this.symbol = symbol;
  }

  /** Returns the relation that an operator stands for. */
  public static Optional<Relation> of(String symbol) {
    return Arrays.stream(values()).filter(relation -> relation.symbol.equals(symbol)).findFirst();
  }

  String symbol() {
    return symbol;
  }

  public boolean holds(double left, double right) {
    return switch (this) {
      case LESS -> left < right;
      case AT_MOST -> left <= right;
      case GREATER -> left > right;
      case AT_LEAST -> left >= right;
      case EQUAL -> left == right;
      case UNEQUAL -> left != right;
    };
  }

  /** Returns the relation that says the same with the operands exchanged. */
  public Relation mirrored() {
    return switch (this) {
      case LESS -> GREATER;
      case AT_MOST -> AT_LEAST;
      case GREATER -> LESS;
      case AT_LEAST -> AT_MOST;
      case EQUAL, UNEQUAL -> this;
    };
  }
}
