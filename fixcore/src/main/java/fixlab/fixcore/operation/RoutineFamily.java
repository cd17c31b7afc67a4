package fixlab.fixcore.operation;

import fixlab.fixcore.word.QFormat;

/** Which AVR routine serves an arithmetic: one of a family such as {@code fix88_mul_nearest}. */
@FunctionalInterface
interface RoutineFamily {
  String in(Arithmetic arithmetic);

  /** One routine for both formats. */
  static RoutineFamily shared(String stem) {
    return arithmetic -> "fix_" + stem;
  }

  /** A routine for each format. */
  static RoutineFamily perFormat(String stem) {
    return arithmetic -> (arithmetic.format().equals(QFormat.FIX88) ? "fix88_" : "fix412_") + stem;
  }

  /** This family, with a further routine that rounds to nearest. */
  default RoutineFamily rounding() {
    return arithmetic -> in(arithmetic) + (arithmetic.isNearest() ? "_nearest" : "");
  }

  /** This family, with a further routine that saturates. */
  default RoutineFamily saturating() {
    return arithmetic -> in(arithmetic) + (arithmetic.saturates() ? "_saturate" : "");
  }

  /** This family, except that a value already in the target format needs no work. */
  default RoutineFamily convertingTo(QFormat target) {
    return arithmetic -> arithmetic.format().equals(target) ? "fix_identity" : in(arithmetic);
  }
}
