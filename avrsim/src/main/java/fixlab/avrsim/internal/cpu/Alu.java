package fixlab.avrsim.internal.cpu;

import static fixlab.avrsim.internal.cpu.Flags.C;
import static fixlab.avrsim.internal.cpu.Flags.H;
import static fixlab.avrsim.internal.cpu.Flags.N;
import static fixlab.avrsim.internal.cpu.Flags.S;
import static fixlab.avrsim.internal.cpu.Flags.T;
import static fixlab.avrsim.internal.cpu.Flags.V;
import static fixlab.avrsim.internal.cpu.Flags.Z;

/**
 * The arithmetic of the AVR. An <em>outcome</em> holds the result in its low 16 bits and the flags
 * above them; only the flags that the operation writes mean anything.
 */
public final class Alu {
  /** Where the flags lie in an outcome. */
  public static final int FLAGS = 16;

  private Alu() {}

  /** Returns the outcome of an operation on the bytes {@code a} and {@code b}. */
  public static int compute(Operation operation, int a, int b, int k, int sreg) {
    int carry = sreg & C;
    return switch (operation) {
      case ADD -> add(a, b, 0);
      case ADC -> add(a, b, carry);
      case SUB -> subtract(a, b, 0);
      // Z can only be cleared, so that it speaks for all the bytes of a long subtraction.
      case SBC -> subtract(a, b, carry) & ~((~sreg & Z) << FLAGS);
      case INC -> add(a, 1, 0);
      case DEC -> subtract(a, 1, 0);
      case AND -> ofByte(a & b, 0, 0);
      case OR -> ofByte(a | b, 0, 0);
      case EOR -> ofByte(a ^ b, 0, 0);
      case COM -> ofByte(a ^ 0xff, 0, C);
      case LSL -> add(a, a, 0);
      case ROL -> add(a, a, carry);
      case LSR -> shiftRight(a, 0);
      case ROR -> shiftRight(a, carry);
      case ASR -> shiftRight(a, a >> 7);
      case SWAP -> (a << 4 | a >> 4) & 0xff;
      case BST -> ((a >> k & 1) * T) << FLAGS;
      case BLD -> putBit(a, k, (sreg & T) / T);
      case PUT_BIT -> putBit(a, k, b);
      case PUT_FLAGS -> k << FLAGS;
      case ADIW -> ofWord((b << 8 | a) + k, ~b & (b + ((a + k) >> 8)));
      case SBIW -> ofWord((b << 8 | a) - k, b & ~(b + ((a - k) >> 8)));
      case MUL -> product(a * b, 0);
      case MULS -> product((byte) a * (byte) b, 0);
      case MULSU -> product((byte) a * b, 0);
      case FMUL -> product(a * b, 1);
      case FMULS -> product((byte) a * (byte) b, 1);
      case FMULSU -> product((byte) a * b, 1);
    };
  }

  static int putBit(int a, int position, int bit) {
    return (a & ~(1 << position)) | bit << position;
  }

  private static int add(int a, int b, int carry) {
    return withCarries(a + b + carry, a ^ b);
  }

  private static int subtract(int a, int b, int borrow) {
    return withCarries(a - b - borrow, a ^ b);
  }

  /** A sum differs from the carry-less sum in just the bits into which something was carried. */
  private static int withCarries(int sum, int carryless) {
    int carries = sum ^ carryless;
    int overflow = (carries >> 7 ^ carries >> 8) & 1;
    return ofByte(sum & 0xff, overflow, (carries >> 8 & 1) * C | (carries >> 4 & 1) * H);
  }

  private static int shiftRight(int a, int top) {
    return ofByte(top << 7 | a >> 1, top ^ (a & 1), (a & 1) * C);
  }

  private static int ofByte(int result, int overflow, int flags) {
    return result | (flags | zero(result) | signs(result >> 7, overflow)) << FLAGS;
  }

  private static int ofWord(int sum, int overflowInBit7) {
    int result = sum & 0xffff;
    int flags = (sum >> 16 & 1) * C | zero(result) | signs(result >> 15, overflowInBit7 >> 7 & 1);
    return result | flags << FLAGS;
  }

  /** The fractional multiplies shift left by one, after C has taken the product's top bit. */
  private static int product(int product, int shift) {
    int result = product << shift & 0xffff;
    return result | ((product >> 15 & 1) * C | zero(result)) << FLAGS;
  }

  private static int zero(int result) {
    return ((result - 1) >>> 31) * Z;
  }

  private static int signs(int negative, int overflow) {
    return negative * N | overflow * V | (negative ^ overflow) * S;
  }
}
