package fixlab.avrsim.internal.asm;

import fixlab.avrsim.internal.asm.link.Expr;
import fixlab.avrsim.internal.asm.link.Patch;
import fixlab.avrsim.internal.asm.link.Section;
import fixlab.avrsim.internal.asm.text.Dialect;
import fixlab.avrsim.internal.asm.text.StatementError;
import fixlab.avrsim.isa.Instruction;
import fixlab.avrsim.isa.Opcode;
import fixlab.avrsim.isa.Operand;
import java.util.Locale;

/**
 * An instruction as written, which becomes machine code once its operands have values.
 *
 * @param inverted whether the opcode takes the complement of the second operand
 */
record Encoding(
    String mnemonic, Opcode opcode, Expr first, Expr second, boolean inverted, Dialect dialect)
    implements Patch {

  @Override
  public void write(Section section, int offset) {
    int address = section.address() + offset;
    if (address % 2 != 0) {
      throw new StatementError(
          mnemonic + " is at an odd address; put .balign 2 after the data above it");
    }
    int a = field(opcode.first(), first.number(), address);
    int b = field(opcode.second(), second.number(), address);
    int[] words = new Instruction(opcode, a, inverted ? b ^ 0xff : b).encode();
    for (int i = 0; i < words.length; i++) {
      section.put(offset + 2 * i, 2, words[i]);
    }
  }

  @Override
  public boolean isInstruction() {
    return true;
  }

  /** Says in words what an operand accepts. */
  static String range(Operand operand) {
    return switch (operand.kind()) {
      case REGISTER -> "r" + operand.min() + " to r" + operand.max();
      case PAIR -> "an even register from r" + operand.min() + " to r" + operand.max();
      case RELATIVE, ABSOLUTE -> "a label";
      case POINTER -> "an offset from 0 to " + operand.max();
      case NUMBER, NONE ->
          switch (operand) {
            case BYTE -> "a value from -128 to 255";
            case PORT, LOW_PORT -> "an I/O address from 0 to " + operand.max();
            case BIT, FLAG -> "a bit number from 0 to 7";
            default -> "a value from 0 to " + operand.max();
          };
    };
  }

  private int field(Operand operand, long written, int address) {
    long value =
        switch (operand.kind()) {
          case RELATIVE -> wordAddress(written) - address / 2 - 1;
          case ABSOLUTE -> wordAddress(written);
          // Down to -256, so that the complement of any mask fits.
          default -> operand == Operand.BYTE && written >> 8 == -1 ? written & 0xff : written;
        };
    if (value != (int) value || !operand.accepts((int) value)) {
      throw new StatementError(mnemonic + complaint(operand, value));
    }
    return (int) value;
  }

  private long wordAddress(long target) {
    long bytes = target * dialect.codeUnit();
    if (bytes % 2 != 0) {
      throw new StatementError(
          mnemonic + " leads to the odd address " + bytes + "; GNU syntax counts bytes, not words");
    }
    return bytes / 2;
  }

  private String complaint(Operand operand, long value) {
    boolean gnu = dialect == Dialect.GNU;
    String takes = " takes " + range(operand) + ", not ";
    return switch (operand) {
      case NEAR, FAR ->
          String.format(
              Locale.ROOT,
              " reaches %d to %d words, not %d; %s",
              operand.min(),
              operand.max(),
              value,
              operand == Operand.NEAR
                  ? "branch on the opposite condition over an rjmp"
                  : "use " + mnemonic.substring(1));
      case CODE_ADDRESS -> " leads outside program memory; give it a label";
      case BYTE -> takes + value + "; pick a byte with " + (gnu ? "lo8 or hi8" : "low or high");
      case PORT, LOW_PORT ->
          takes
              + value
              + (gnu ? "; wrap a register's name in _SFR_IO_ADDR, or" : ";")
              + " reach higher registers with lds and sts";
      default ->
          takes
              + (operand.kind() == Operand.Kind.REGISTER || operand.kind() == Operand.Kind.PAIR
                  ? "r" + value
                  : Long.toString(value));
    };
  }
}
