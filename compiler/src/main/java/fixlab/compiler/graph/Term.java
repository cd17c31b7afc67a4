package fixlab.compiler.graph;

import java.math.BigDecimal;

/** An operand while a graph is being built. A number takes the format of the value it meets. */
public sealed interface Term {
  /** A node of the graph. */
  record Value(int index) implements Term {}

  /** A number that has no format yet. */
  record Decimal(BigDecimal value) implements Term {}

  /** Sixteen bits, sign-extended, that have no format yet. */
  record Bits(int bits) implements Term {}
}
