package fixlab.avrsim.internal.cpu;

import fixlab.avrsim.call.Convention;
import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.error.BadInputException;

/** A routine, its convention, and the machine state from which every call of it starts. */
public final class Callee {
  /** The most cycles that one call may take. */
  public static final int CYCLE_LIMIT = 10_000_000;

  private static final int RETURN_ADDRESS_BYTES = 2;

  private final DecodedProgram code;
  private final int entry;
  private final Convention convention;
  private final int stackLimit;
  private final int callerStack;
  private final int[] cells = DataSpace.blank();

  /**
   * Describes the routine at a byte address.
   *
   * @throws BadInputException if no code is there, or the stack has no room for the call
   */
  public Callee(Image image, int address, Convention convention) {
    this.code = new DecodedProgram(image);
    this.entry = address / 2;
    this.convention = convention;
    Chip mcu = image.mcu();
    byte[] data = image.data();
    this.stackLimit = mcu.sramStart() + data.length;
    this.callerStack = mcu.ramEnd() - convention.stackBytes();
    int sp = callerStack - RETURN_ADDRESS_BYTES;
    if (address % 2 != 0 || !code.contains(entry)) {
      throw new BadInputException(
          "no instruction starts at "
              + DecodedProgram.hex(address)
              + "; put the label before the code");
    }
    if (sp + 1 < stackLimit) {
      throw new BadInputException(
          "the variables and the arguments need %s bytes of SRAM, and the %s has %s; use fewer"
              .formatted(mcu.sramBytes() + stackLimit - sp - 1, mcu, mcu.sramBytes()));
    }
    for (int i = 0; i < data.length; i++) {
      cells[mcu.sramStart() + i] = image.unset().bytes().contains(i) ? Cell.UNSET : data[i] & 0xff;
    }
    cells[sp + 1] = Cell.CALLER_HIGH;
    cells[sp + 2] = Cell.CALLER_LOW;
    cells[DataSpace.SP] = sp & 0xff;
    cells[DataSpace.SP + 1] = sp >> 8;
    if (image.symbols().containsKey("__fp_sinus")) {
      // avr-libc's sin and cos round a tie by whatever the caller left in r31.
      cells[DataSpace.REGISTERS - 1] = 0;
    }
    convention.onEntry().forEach((at, value) -> cells[at] = value);
  }

  private Callee(Callee other, int[] start) {
    this.code = other.code;
    this.entry = other.entry;
    this.convention = other.convention;
    this.stackLimit = other.stackLimit;
    this.callerStack = other.callerStack;
    System.arraycopy(start, 0, cells, 0, cells.length);
  }

  /** Returns this routine as called from another {@link DataSpace}. */
  public Callee from(int[] start) {
    return new Callee(this, start);
  }

  public DecodedProgram code() {
    return code;
  }

  public Chip mcu() {
    return code.image().mcu();
  }

  /** Returns the word address of the first instruction. */
  public int entry() {
    return entry;
  }

  public Convention convention() {
    return convention;
  }

  /** Returns the lowest address that the stack may take: the first above the variables. */
  public int stackLimit() {
    return stackLimit;
  }

  /** Returns SP as it must be once the routine has returned. */
  public int callerStack() {
    return callerStack;
  }

  /** Returns the {@link DataSpace} on entry, without the arguments. */
  public int[] cells() {
    return cells.clone();
  }
}
