package fixlab.avrsim.internal.asm.link;

import fixlab.avrsim.internal.asm.text.Dialect;
import fixlab.avrsim.internal.asm.text.Token;
import org.jspecify.annotations.Nullable;

/** The prefix operators and the functions of both dialects. */
enum PrefixOperator {
  NEGATE("-", "-"),
  INVERT("~", "~"),
  NOT("!", "!"),
  BYTE1("lo8", "low byte1"),
  BYTE2("hi8", "high byte2"),
  BYTE3("hh8 hlo8", "byte3"),
  BYTE4("hhi8", "byte4"),
  WORD1("", "lwrd"),
  WORD2("", "hwrd"),
  PAGE("", "page"),
  EXP2("", "exp2"),
  LOG2("", "log2"),
  ABS("", "abs"),
  HALF("pm gs", ""),
  HALF_BYTE1("pm_lo8", ""),
  HALF_BYTE2("pm_hi8", ""),
  HALF_BYTE3("pm_hh8", "");

  private final String gnuNames;
  private final String atmelNames;

  PrefixOperator(String gnuNames, String atmelNames) {
    this.gnuNames = " " + gnuNames + " ";
    this.atmelNames = " " + atmelNames + " ";
  }

  static @Nullable PrefixOperator of(Token token, Dialect dialect) {
    String name = " " + token.word() + " ";
    for (PrefixOperator function : values()) {
      if ((dialect == Dialect.GNU ? function.gnuNames : function.atmelNames).contains(name)) {
        return function;
      }
    }
    return null;
  }

  long apply(long x) {
    return switch (this) {
      case NEGATE -> -x;
      case INVERT -> ~x;
      case NOT -> x == 0 ? 1 : 0;
      case BYTE1 -> x & 0xff;
      case BYTE2 -> (x >> 8) & 0xff;
      case BYTE3 -> (x >> 16) & 0xff;
      case BYTE4 -> (x >> 24) & 0xff;
      case WORD1 -> x & 0xffff;
      case WORD2 -> (x >> 16) & 0xffff;
      case PAGE -> (x >> 16) & 0xff;
      case EXP2 -> InfixOperator.LEFT.apply(LinkValue.of(1), LinkValue.of(x)).number();
      case LOG2 -> 63 - Long.numberOfLeadingZeros(x | 1);
      case ABS -> Math.abs(x);
      case HALF -> x >> 1;
      case HALF_BYTE1 -> (x >> 1) & 0xff;
      case HALF_BYTE2 -> (x >> 9) & 0xff;
      case HALF_BYTE3 -> (x >> 17) & 0xff;
    };
  }
}
