package fixlab.fixcore.internal;

import fixlab.fixcore.Format;
import fixlab.fixcore.Overflow;
import fixlab.fixcore.Rounding;

/** Which AVR routine serves an arithmetic: one of a family such as {@code fix88_mul_nearest}. */
@FunctionalInterface
interface Symbol {
  String in(Arithmetic arithmetic);

  /** One routine for both formats. */
  static Symbol shared(String stem) {
    return arithmetic -> "fix_" + stem;
  }

  /** A routine for each format. */
  static Symbol perFormat(String stem) {
    return arithmetic -> (arithmetic.format() == Format.FIX88 ? "fix88_" : "fix412_") + stem;
  }

  /** This family, with a further routine that rounds to nearest. */
  default Symbol rounding() {
    return arithmetic ->
        in(arithmetic) + (arithmetic.mode().rounding() == Rounding.NEAREST ? "_nearest" : "");
  }

  /** This family, with a further routine that saturates. */
  default Symbol saturating() {
    return arithmetic ->
        in(arithmetic) + (arithmetic.mode().overflow() == Overflow.SATURATE ? "_saturate" : "");
  }

  /** This family, except that a value already in the target format needs no work. */
  default Symbol convertingTo(Format target) {
    return arithmetic -> arithmetic.format() == target ? "fix_identity" : in(arithmetic);
  }
}
