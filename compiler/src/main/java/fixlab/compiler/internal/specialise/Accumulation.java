package fixlab.compiler.internal.specialise;

import fixlab.compiler.internal.template.Snippet;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.word.QFormat;

/**
 * A sum of products by constants, in 32 bits. The sum is in r25:r22, the value to multiply in
 * r21:r20, the factor's byte in r18, and a zero in r19.
 */
public final class Accumulation {
  private static final int SUM = 22;
  private static final String ZERO = "r19";

  private final Arithmetic arithmetic;
  private final boolean saturates;

  /** The bytes of the sum that bear on the result: a wrapping 8:8 never looks at the fourth. */
  private final int bytes;

  public Accumulation(Arithmetic arithmetic) {
    this.arithmetic = arithmetic;
    this.saturates = arithmetic.saturates();
    this.bytes = arithmetic.format().equals(QFormat.FIX88) && !saturates ? 3 : 4;
  }

  /** Returns the code that starts a sum, with the value in r25:r24. */
  public Snippet first(int factor) {
    int half = arithmetic.isNearest() ? 1 << (arithmetic.format().fractionBits() - 1) : 0;
    Snippet code = new Snippet().add("movw r20, r24");
    for (int place = 0; place < bytes; place++) {
      code.add("ldi r" + (SUM + place) + ", " + (half >> (8 * place) & 0xff));
    }
    return code.add(next(factor));
  }

  /** Returns the code that adds a product. A negative factor's magnitude is subtracted. */
  public Snippet next(int factor) {
    Snippet code = new Snippet();
    boolean subtracts = factor < 0;
    boolean multiplied = false;
    for (int place = 0; place < 2; place++) {
      int digit = Math.abs(factor) >> (8 * place) & 0xff;
      if (digit == 1 && place + 3 >= bytes) {
        carry(code, subtracts, place, "r20", "r21");
        if (place + 3 == bytes) {
          code.add("sbrc r21, 7", (subtracts ? "inc r" : "dec r") + (SUM + bytes - 1));
        }
      } else if (digit != 0) {
        multiplied = true;
        code.add("ldi r18, " + digit, "mul r20, r18");
        carry(code, subtracts, place, "r0", "r1");
        code.add("mulsu r21, r18");
        if (place + 3 < bytes) {
          // The carry is the product's sign, which reaches into the top byte.
          code.add((subtracts ? "adc" : "sbc") + " r25, " + ZERO);
        }
        carry(code, subtracts, place + 1, "r0", "r1");
      }
    }
    Snippet whole = new Snippet().repeat(code.toString().contains(ZERO) ? 1 : 0, "clr " + ZERO);
    return whole.add(code).repeat(multiplied ? 1 : 0, "clr r1");
  }

  /** Returns the code that leaves the sum's middle in r25:r24. It began at a half if it rounds. */
  public Snippet narrow() {
    Snippet code = new Snippet();
    if (saturates) {
      int limit = 1 << (arithmetic.format().fractionBits() - 1);
      code.compareWith(limit).add("brlt 1f", "ldi r24, 0xff", "ldi r25, 0x7f", "rjmp 9f", "1:");
      code.compareWith(-limit).add("brge 1f", "ldi r24, 0x00", "ldi r25, 0x80", "rjmp 9f", "1:");
    }
    if (arithmetic.format().equals(QFormat.FIX412)) {
      code.add("eor r23, r24", "andi r23, 0xf0", "eor r23, r24", "swap r23");
      code.add("eor r24, r25", "andi r24, 0xf0", "eor r24, r25", "swap r24");
    }
    return code.add("mov r25, r24", "mov r24, r23", "9:");
  }

  /** Adds or subtracts two bytes at a place of the sum, and carries on to its top. */
  private void carry(Snippet code, boolean subtracts, int from, String low, String high) {
    code.add((subtracts ? "sub r" : "add r") + (SUM + from) + ", " + low);
    for (int place = from + 1; place < bytes; place++) {
      code.add(
          (subtracts ? "sbc r" : "adc r")
              + (SUM + place)
              + ", "
              + (place == from + 1 ? high : ZERO));
    }
  }
}
