package fixlab.avrsim.internal.cpu;

import fixlab.avrsim.chip.Chip;

/**
 * The layout of the one array of {@link Cell}s that holds a machine. An index is a data address, so
 * the registers, SP and SREG are where a pointer finds them. Above the chip's addresses lie cells
 * that let an instruction with a constant be run like one with a register.
 */
public final class DataSpace {
  public static final int REGISTERS = 32;
  public static final int Z = 30;

  /** The data address of I/O port 0. */
  public static final int PORTS = 0x20;

  /** The low byte of the stack pointer; the high byte follows. */
  public static final int SP = 0x5d;

  public static final int SREG = 0x5f;

  /** The registers and the I/O ports all lie below this address. */
  public static final int CORE = 0x60;

  /** Takes the results of comparisons. */
  public static final int DISCARD = 0x900;

  /** A pair of cells that hold 0: the pointer of instructions that name their address. */
  public static final int NULL_POINTER = DISCARD + 1;

  /** The length of the array. */
  public static final int CELLS = constant(0xff) + 1;

  private DataSpace() {}

  /** Returns the index of the cell that always holds this byte. */
  public static int constant(int value) {
    return NULL_POINTER + 1 + value;
  }

  /** Returns the cells of a machine in which nothing has been set. */
  public static int[] blank() {
    int[] cells = new int[CELLS];
    for (int address = 0; address < DISCARD; address++) {
      cells[address] = address < REGISTERS ? Cell.original(address) : Cell.UNSET;
    }
    for (int value = 0; value <= 0xff; value++) {
      cells[constant(value)] = value;
    }
    return cells;
  }

  /** Returns whether an address outside SRAM is a plain register, which needs no peripheral. */
  public static boolean isRegister(Chip mcu, int address) {
    return address < REGISTERS
        || (address >= SP && address <= SREG)
        || Peripherals.name(mcu, address).startsWith("GPIOR");
  }
}
