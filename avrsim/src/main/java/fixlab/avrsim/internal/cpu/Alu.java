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

  /** The flags of a sum, by its carries into bits 8 down to 4 and then its byte. */
  private static final byte[] ADDER_FLAGS = adderFlags();

  private Alu() {}

  /** Returns the outcome of an operation on the bytes {@code a} and {@code b}. */
  public static int compute(AluOperation operation, int a, int b, int k, int sreg) {
    if (operation.sign() == 0) {
      // Two methods, since HotSpot would not inline one of their joint length.
      return operation.givesWord() ? word(operation, a, b, k) : logic(operation, a, b, k, sreg);
    }
    int sum = a + operation.sign() * (b + (sreg & operation.reads() & C));
    // A sum differs from the carry-less sum in just the bits into which something was carried.
    int carries = sum ^ a ^ b;
    // Where Z is read it can only be cleared, so that it speaks for all bytes of a subtraction.
    int flags =
        ADDER_FLAGS[(carries << 4 & 0x1f00) | (sum & 0xff)] & ~(~sreg & operation.reads() & Z);
    return (sum & 0xff) | flags << FLAGS;
  }

  private static int logic(AluOperation operation, int a, int b, int k, int sreg) {
    return switch (operation) {
      case AND -> ofByte(a & b, 0, 0);
      case OR -> ofByte(a | b, 0, 0);
      case EOR -> ofByte(a ^ b, 0, 0);
      case COM -> ofByte(a ^ 0xff, 0, C);
      case LSR -> shiftRight(a, 0);
      case ROR -> shiftRight(a, sreg & C);
      case ASR -> shiftRight(a, a >> 7);
      case SWAP -> (a << 4 | a >> 4) & 0xff;
      case BST -> ((a >> k & 1) * T) << FLAGS;
      case BLD -> putBit(a, k, (sreg & T) / T);
      case PUT_BIT -> putBit(a, k, b);
      case PUT_FLAGS -> k << FLAGS;
      default -> throw new AssertionError(operation);
    };
  }

  private static int word(AluOperation operation, int a, int b, int k) {
    return switch (operation) {
      case ADIW -> ofWord((b << 8 | a) + k, ~b & (b + ((a + k) >> 8)));
      case SBIW -> ofWord((b << 8 | a) - k, b & ~(b + ((a - k) >> 8)));
      case MUL -> product(a * b, 0);
      case MULS -> product((byte) a * (byte) b, 0);
      case MULSU -> product((byte) a * b, 0);
      case FMUL -> product(a * b, 1);
      case FMULS -> product((byte) a * (byte) b, 1);
      case FMULSU -> product((byte) a * b, 1);
      default -> throw new AssertionError(operation);
    };
  }

  static int putBit(int a, int position, int bit) {
    return (a & ~(1 << position)) | bit << position;
  }

  private static byte[] adderFlags() {
    byte[] table = new byte[1 << 13];
    for (int index = 0; index < table.length; index++) {
      int carries = index >> 8 << 4;
      int overflow = (carries >> 7 ^ carries >> 8) & 1;
      int outcome = ofByte(index & 0xff, overflow, (carries >> 8 & 1) * C | (carries >> 4 & 1) * H);
      table[index] = (byte) (outcome >> FLAGS);
    }
    return table;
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
