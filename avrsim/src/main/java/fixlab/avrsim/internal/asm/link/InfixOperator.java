package fixlab.avrsim.internal.asm.link;

import fixlab.avrsim.internal.asm.text.Dialect;
import fixlab.avrsim.internal.asm.text.StatementError;
import fixlab.avrsim.internal.asm.text.Token;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The infix operators. GNU's assembler ranks them otherwise than C and Atmel's do. */
enum InfixOperator {
  TIMES("*", 10, 6),
  DIVIDE("/", 10, 6),
  REMAINDER("%", 10, 6),
  PLUS("+", 9, 4),
  MINUS("-", 9, 4),
  LEFT("<<", 8, 6),
  RIGHT(">>", 8, 0),
  UNSIGNED_RIGHT(">>", 0, 6),
  LESS("<", 7, 3),
  AT_MOST("<=", 7, 3),
  MORE(">", 7, 3),
  AT_LEAST(">=", 7, 3),
  EQUAL("==", 6, 3),
  SAME("=", 6, 0),
  UNEQUAL("!=", 6, 3),
  DIFFERENT("<>", 0, 3),
  AND("&", 5, 5),
  XOR("^", 4, 5),
  OR("|", 3, 5),
  OR_NOT("!", 0, 5),
  BOTH("&&", 2, 2),
  EITHER("||", 1, 1);

  private static final List<InfixOperator> ALL = List.of(values());

  private final String sign;
  private final int rankInC;
  private final int rankInGnu;

  InfixOperator(String sign, int rankInC, int rankInGnu) {
    this.sign = sign;
    this.rankInC = rankInC;
    this.rankInGnu = rankInGnu;
  }

  static @Nullable InfixOperator of(Token token, Dialect dialect) {
    if (token.kind() == Token.Kind.SIGN && !token.is(",")) {
      for (InfixOperator operator : ALL) {
        if (token.is(operator.sign) && operator.rank(dialect) > 0) {
          return operator;
        }
      }
    }
    return null;
  }

  /** Returns how tightly the operator binds, or 0 where the dialect lacks it. */
  int rank(Dialect dialect) {
    return dialect == Dialect.GNU ? rankInGnu : rankInC;
  }

  boolean compares() {
    return rankInGnu == LESS.rankInGnu;
  }

  LinkValue apply(LinkValue a, LinkValue b) {
    if (b.base() == null && (this == PLUS || this == MINUS)) {
      return new LinkValue(a.base(), apply(a.offset(), b.offset()));
    }
    if (a.base() == null && this == PLUS) {
      return apply(b, a);
    }
    if (Objects.equals(a.base(), b.base()) && (this == MINUS || compares())) {
      return LinkValue.of(apply(a.offset(), b.offset()));
    }
    return LinkValue.of(apply(a.number(), b.number()));
  }

  private long apply(long a, long b) {
    if (b == 0 && (this == DIVIDE || this == REMAINDER)) {
      throw new StatementError("this divides by zero");
    }
    if ((b < 0 || b > 63) && (this == LEFT || this == RIGHT || this == UNSIGNED_RIGHT)) {
      throw new StatementError(sign + " shifts by 0 to 63 places, not " + b);
    }
    return switch (this) {
      case TIMES -> a * b;
      case DIVIDE -> a / b;
      case REMAINDER -> a % b;
      case PLUS -> a + b;
      case MINUS -> a - b;
      case LEFT -> a << b;
      case RIGHT -> a >> b;
      case UNSIGNED_RIGHT -> a >>> b;
      case LESS -> a < b ? 1 : 0;
      case AT_MOST -> a <= b ? 1 : 0;
      case MORE -> a > b ? 1 : 0;
      case AT_LEAST -> a >= b ? 1 : 0;
      case EQUAL, SAME -> a == b ? 1 : 0;
      case UNEQUAL, DIFFERENT -> a != b ? 1 : 0;
      case AND -> a & b;
      case XOR -> a ^ b;
      case OR -> a | b;
      case OR_NOT -> a | ~b;
      case BOTH -> a != 0 && b != 0 ? 1 : 0;
      case EITHER -> a != 0 || b != 0 ? 1 : 0;
    };
  }
}
