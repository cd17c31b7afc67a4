package fixlab.dsl.internal.codegen;

import java.util.Locale;

/** What a branch tests after a signed comparison. */
enum Condition {
  LT,
  GE,
  EQ,
  NE;

  Condition inverse() {
    return switch (this) {
      case LT -> GE;
      case GE -> LT;
      case EQ -> NE;
      case NE -> EQ;
    };
  }

  String branch() {
    return "br" + name().toLowerCase(Locale.ROOT);
  }
}
