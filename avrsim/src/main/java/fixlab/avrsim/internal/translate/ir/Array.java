package fixlab.avrsim.internal.translate.ir;

/**
 * An array that translated code can reach.
 *
 * @param column which of the arguments or results
 */
public record Array(Kind kind, int column) {
  /** The cells of the data space, of which only SRAM is used. */
  public static final Array MEMORY = new Array(Kind.MEMORY, 0);

  public static final Array FLASH = new Array(Kind.FLASH, 0);
  public static final Array CYCLES = new Array(Kind.CYCLES, 0);

  /** What an array holds. */
  public enum Kind {
    MEMORY,
    FLASH,
    ARGUMENTS,
    RESULTS,
    CYCLES
  }
}
