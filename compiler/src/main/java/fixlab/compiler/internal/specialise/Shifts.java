package fixlab.compiler.internal.specialise;

import fixlab.compiler.internal.template.Snippet;

/** Shifts by a known count: whole bytes move, and seven bits are a byte less one. */
final class Shifts {
  private Shifts() {}

  static Snippet left(int count) {
    Snippet code = new Snippet();
    return switch (count) {
      case 0, 1, 2, 3 -> code.repeat(count, "lsl r24", "rol r25");
      case 4, 5 ->
          code.add("swap r25", "swap r24", "andi r25, 0xf0")
              .add("eor r25, r24", "andi r24, 0xf0", "eor r25, r24")
              .add(left(count - 4));
      case 6, 7 ->
          code.add("clr r0")
              .repeat(8 - count, "lsr r25", "ror r24", "ror r0")
              .add("mov r25, r24", "mov r24, r0");
      case 8, 9, 10, 11 -> code.add("mov r25, r24", "clr r24").repeat(count - 8, "lsl r25");
      case 12, 13 ->
          code.add(left(8)).add("swap r25", "andi r25, 0xf0").repeat(count - 12, "lsl r25");
      default -> code.add("clr r25").repeat(16 - count, "lsr r24", "ror r25").add("clr r24");
    };
  }

  static Snippet right(int count) {
    Snippet code = new Snippet();
    return switch (count) {
      case 0, 1, 2, 3, 4, 5 -> code.repeat(count, "asr r25", "ror r24");
      case 6 ->
          code.add("lsl r24", "rol r25", "sbc r0, r0", "lsl r24", "rol r25", "rol r0")
              .add("mov r24, r25", "mov r25, r0");
      case 7 -> code.add("lsl r24", "mov r24, r25", "rol r24", "sbc r25, r25");
      case 14 -> code.add("lsl r25", "sbc r24, r24", "lsl r25", "mov r25, r24", "rol r24");
      case 15 -> code.add("lsl r25", "sbc r24, r24", "mov r25, r24");
      default -> code.add("mov r24, r25", "lsl r25", "sbc r25, r25").repeat(count - 8, "asr r24");
    };
  }

  /** Shifts right by at least one, adding the last bit shifted out: a half rounds up. */
  static Snippet rightToNearest(int count) {
    return right(count - 1).add("asr r25", "ror r24", "adc r24, r1", "adc r25, r1");
  }

  /** Shifts right, rounding toward zero: a negative value first gains all but one step. */
  static Snippet rightTowardZero(int count) {
    return new Snippet()
        .add("tst r25", "brpl 1f")
        .addConstant(24, (1 << count) - 1)
        .add("1:")
        .add(right(count));
  }
}
