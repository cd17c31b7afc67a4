package fixlab.avrsim.internal.cpu;

import static fixlab.avrsim.internal.cpu.Alu.FLAGS;
import static fixlab.avrsim.internal.cpu.Flags.C;
import static fixlab.avrsim.internal.cpu.Flags.H;
import static fixlab.avrsim.internal.cpu.Flags.N;
import static fixlab.avrsim.internal.cpu.Flags.S;
import static fixlab.avrsim.internal.cpu.Flags.V;
import static fixlab.avrsim.internal.cpu.Flags.Z;

/**
 * Follows unset bits through the ALU, bit by bit. A bit that it calls set is the same whatever the
 * unset bits of the operands hold.
 */
public final class Taint {
  private Taint() {}

  /**
   * Returns the mask of the unset bits of an outcome.
   *
   * @param a a cell, as are {@code b} and {@code sreg}
   * @param outcome what the {@link Alu} made of the cells' values
   */
  public static int unset(AluOperation operation, int a, int b, int k, int sreg, int outcome) {
    int inA = Cell.unset(a);
    int inB = Cell.unset(b);
    int carry = sreg & (C << 8 | C);
    int inCarry = Cell.unset(carry);
    int unset =
        switch (operation) {
          case ADD -> sum(a, b, 0);
          case ADC -> sum(a, b, carry);
          case SUB -> sum(a, not(b), 1);
          case SBC -> sum(a, not(b), Cell.of(carry ^ 1, inCarry));
          case INC -> sum(a, 1, 0);
          case DEC -> sum(a, 0xff, 0);
          case AND -> bitwise((inA | inB) & greatest(a) & greatest(b));
          case OR -> bitwise((inA | inB) & ~(a | b));
          case EOR -> bitwise(inA | inB);
          case COM -> bitwise(inA);
          case LSL -> shiftLeft(inA, 0);
          case ROL -> shiftLeft(inA, inCarry);
          case LSR -> shift(inA >> 1, inA & 1);
          case ROR -> shift(inCarry << 7 | inA >> 1, inA & 1);
          case ASR -> shift((inA & 0x80) | inA >> 1, inA & 1);
          case SWAP, BST, BLD, PUT_BIT -> Alu.compute(operation, inA, inB, k, Cell.unset(sreg));
          case PUT_FLAGS -> 0;
          case ADIW -> wordSum(a, b, k);
          case SBIW -> wordSum(a, b, -k & 0xffff);
          case MUL, MULS, MULSU, FMUL, FMULS, FMULSU -> product(a, b);
        };
    return zeroIsUnset(operation, sreg, outcome & 0xffff, unset & 0xffff)
        ? unset | Z << FLAGS
        : unset;
  }

  /** One set bit that is 1 settles Z, and so does a clear Z before {@code sbc}. */
  private static boolean zeroIsUnset(AluOperation operation, int sreg, int result, int unset) {
    if ((result & ~unset) != 0) {
      return false;
    }
    if (operation == AluOperation.SBC) {
      return (Cell.unset(sreg) & Z) != 0 || ((sreg & Z) != 0 && unset != 0);
    }
    return unset != 0;
  }

  private static int sum(int a, int b, int carry) {
    int carries =
        carries(Cell.value(a), Cell.value(b), Cell.value(carry))
            ^ carries(greatest(a), greatest(b), greatest(carry));
    int result = (Cell.unset(a | b) | carries) & 0xff;
    int flags = (result >> 7) * (N | V | S) | (carries >> 8) * C | (carries >> 4 & 1) * H;
    return result | flags << FLAGS;
  }

  private static int wordSum(int low, int high, int k) {
    int carries =
        carries(Cell.value(high) << 8 | Cell.value(low), k, 0)
            ^ carries(greatest(high) << 8 | greatest(low), k, 0);
    int result = (Cell.unset(high) << 8 | Cell.unset(low) | carries) & 0xffff;
    return result | ((result >> 15) * (N | V | S) | (carries >> 16) * C) << FLAGS;
  }

  /** Carries only grow with the addends, so one that the least and greatest share is set. */
  private static int carries(int a, int b, int carry) {
    return (a + b + carry) ^ a ^ b;
  }

  /** An unset bit reaches upward from its place, moved up by the other factor's low zeros. */
  private static int product(int a, int b) {
    int lowest = Math.min(reach(a, b), reach(b, a));
    return lowest >= 16 ? 0 : (0xffff << lowest & 0xffff) | C << FLAGS;
  }

  private static int reach(int factor, int other) {
    return Integer.numberOfTrailingZeros(Cell.unset(factor))
        + Integer.numberOfTrailingZeros(greatest(other));
  }

  private static int bitwise(int result) {
    return result | ((result >> 7) * (N | S)) << FLAGS;
  }

  private static int shiftLeft(int unset, int in) {
    return shift((unset << 1 | in) & 0xff, unset >> 7) | ((unset >> 3 & 1) * H) << FLAGS;
  }

  /** After any shift V is N xor C, which makes S equal to C. */
  private static int shift(int result, int out) {
    return result | ((result >> 7) * (N | V) | out * (C | V | S)) << FLAGS;
  }

  private static int not(int cell) {
    return Cell.of(~cell, Cell.unset(cell));
  }

  private static int greatest(int cell) {
    return Cell.value(cell) | Cell.unset(cell);
  }
}
