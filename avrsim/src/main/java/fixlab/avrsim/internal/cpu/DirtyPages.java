package fixlab.avrsim.internal.cpu;

/** Puts SRAM back after a call, at a cost that follows how much of it the call wrote. */
public final class DirtyPages {
  /** The binary logarithm of a page's size. SRAM has 32 pages, one for each bit of a mask. */
  public static final int SHIFT = 6;

  /** The mask of all pages. */
  public static final int ALL = -1;

  private DirtyPages() {}

  /** Returns the mask of the page that holds a byte, counted from the start of SRAM. */
  public static int of(int offset) {
    return 1 << (offset >> SHIFT);
  }

  /** Copies the pages in a mask from one {@link DataSpace} to another. */
  public static void copy(int pages, int sramStart, int[] from, int[] to) {
    for (int rest = pages; rest != 0; rest &= rest - 1) {
      int start = sramStart + (Integer.numberOfTrailingZeros(rest) << SHIFT);
      System.arraycopy(from, start, to, start, 1 << SHIFT);
    }
  }
}
