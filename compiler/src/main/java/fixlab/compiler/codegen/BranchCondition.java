package fixlab.compiler.codegen;

import java.util.Locale;

/** The condition of a branch instruction after a comparison; LO and SH are unsigned. */
enum BranchCondition {
  LT,
  GE,
  EQ,
  NE,
  LO,
  SH;

  BranchCondition inverse() {
    return switch (this) {
      case LT -> GE;
      case GE -> LT;
      case EQ -> NE;
      case NE -> EQ;
      case LO -> SH;
      case SH -> LO;
    };
  }

  String branch() {
    return "br" + name().toLowerCase(Locale.ROOT);
  }
}
