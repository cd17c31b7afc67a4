package fixlab.compiler.internal.specialise;

import fixlab.compiler.internal.template.Snippet;

/**
 * Multiplication by a constant: {@code floor((a * factor + seed) / 256^places)}, wrapped to 16
 * bits. The factor's bytes are taken from the lowest up. Each is multiplied in and the sum's low
 * byte dropped, which loses nothing that the floor would keep.
 *
 * @param places how many of the factor's bytes are fraction
 * @param seed a small bias, at most 16 bits
 * @param plusHalf whether a half is added before the floor
 * @param plusSign whether 1 is added for a negative {@code a}, making the floor a cut toward zero
 */
record Scaling(long factor, int places, int seed, boolean plusHalf, boolean plusSign) {
  // The operand is in r21:r20, where mulsu reaches it, and the factor's byte in r18.
  private static final int SUM = 24;
  private static final int OTHER_SUM = 22;

  /** Returns the multiplication by {@code factor / 65536}, with no more places than it needs. */
  static Scaling by(long factor, boolean nearest) {
    int places = Math.max(0, 2 - Long.numberOfTrailingZeros(factor) / 8);
    return new Scaling(factor >> (8 * (2 - places)), places, 0, nearest && places > 0, false);
  }

  /** Returns what the code computes. */
  int apply(int a) {
    long half = plusHalf ? 1L << (8 * places - 1) : 0;
    return (short) (((a * factor + seed + half) >> (8 * places)) + (plusSign && a < 0 ? 1 : 0));
  }

  Snippet code() {
    Snippet code = new Snippet().add("movw r20, r24");
    boolean carriesSum = places > 1 || seed != 0;
    if (carriesSum) {
      code.add("clr r19");
    }
    // The sum alternates between two pairs; it starts so as to end in r25:r24.
    int sum = places % 2 == 0 ? SUM : OTHER_SUM;
    if (seed != 0) {
      code.add("ldi r" + sum + ", " + (seed & 0xff), "ldi r" + (sum + 1) + ", " + (seed >> 8));
    }
    for (int place = 0; place < places; place++) {
      fractionByte(code, place, sum, carriesSum);
      sum = SUM + OTHER_SUM - sum;
    }
    boolean multiplied = wholePart(code);
    if (plusSign) {
      code.add("tst r21", "brpl 1f").addConstant(SUM, 1).add("1:");
    }
    return carriesSum || multiplied ? code.add("clr r1") : code;
  }

  private void fractionByte(Snippet code, int place, int sum, boolean zeroInR19) {
    String low = "r" + (SUM + OTHER_SUM - sum);
    String high = "r" + (SUM + OTHER_SUM - sum + 1);
    code.add("ldi r18, " + ((factor >> (8 * place)) & 0xff));
    code.add("mulsu r21, r18", "movw " + low + ", r0", "mul r20, r18");
    if (place > 0 || seed != 0) {
      code.add("add r0, r" + sum, "adc r1, r" + (sum + 1), "adc " + high + ", r19");
      code.add("sbrc r" + (sum + 1) + ", 7", "dec " + high);
    }
    boolean rounds = plusHalf && place == places - 1;
    if (rounds) {
      code.add("lsl r0");
    }
    code.add((rounds ? "adc " : "add ") + low + ", r1");
    if (zeroInR19) {
      code.add("adc " + high + ", r19");
    } else {
      code.add("clr r1", "adc " + high + ", r1");
    }
  }

  /** Adds {@code a} times the factor's whole part; returns whether that spoils r1. */
  private boolean wholePart(Snippet code) {
    int whole = (short) (factor >> (8 * places));
    if (places > 0 && Math.abs(whole) <= 3) {
      code.repeat(whole, "add r24, r20", "adc r25, r21");
      code.repeat(-whole, "sub r24, r20", "sbc r25, r21");
      return false;
    }
    code.add("ldi r18, " + (whole & 0xff), "mul r20, r18");
    if (places == 0) {
      code.add("movw r24, r0");
    } else {
      code.add("add r24, r0", "adc r25, r1");
    }
    code.add("mul r21, r18", "add r25, r0");
    if (whole >> 8 == -1) {
      code.add("sub r25, r20");
    } else if (whole >> 8 != 0) {
      code.add("ldi r18, " + (whole >> 8 & 0xff), "mul r20, r18", "add r25, r0");
    }
    return true;
  }
}
