package fixlab.avrsim.internal.translate.ir;

import fixlab.avrsim.internal.cpu.DataSpace;

/** The numbers of the variables. A register's, or a byte of SP's, is its data address. */
public final class Variables {
  /** The first of eight, one for each flag, so that a flag that nothing reads can be dropped. */
  public static final int FLAGS = DataSpace.CORE;

  public static final int CYCLES = FLAGS + Byte.SIZE;
  public static final int ROW = CYCLES + 1;

  /** The row before which to stop. */
  public static final int END = ROW + 1;

  /** The row at which the run began. */
  public static final int FIRST = END + 1;

  /** The mask of the pages of SRAM that the call has written. */
  public static final int PAGES = FIRST + 1;

  /** The first of those that hold the intermediate values of one instruction. */
  public static final int TEMPORARIES = PAGES + 1;

  public static final int COUNT = 128;

  private Variables() {}
}
