package fixlab.compiler.graph;

import fixlab.avrsim.error.BadInputException;
import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.Word;
import java.math.BigDecimal;

/** An operand while a graph is being built. A number takes the format of the value it meets. */
public sealed interface Term {
  /** A node of the graph. */
  record Value(int index) implements Term {}

  /** A number that has no format yet. */
  record Decimal(BigDecimal value) implements Term {}

  /** Raw bits that have no format yet. */
  record Bits(long bits) implements Term {
    /** Returns the value that they stand for in a format, which must have room for them. */
    public Word in(QFormat format) {
      if (bits >> format.width() != 0) {
        throw new BadInputException(
            "a hex number is raw bits, so in %s at most %s"
                .formatted(format, format.word(-1).toHexString()));
      }
      return format.word(bits);
    }
  }
}
