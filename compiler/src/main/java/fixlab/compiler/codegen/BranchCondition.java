package fixlab.compiler.codegen;

import java.util.Locale;

/** The condition of a branch instruction after a signed comparison. */
enum BranchCondition {
  LT,
  GE,
  EQ,
  NE;

  BranchCondition inverse() {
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
