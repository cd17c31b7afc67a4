package fixlab.avrsim.internal.cpu;

/**
 * A byte of the machine, packed into an {@code int} with what is known of it.
 *
 * <p>Bits 0 to 7 hold the value. Bits 8 to 15 mark the <em>unset</em> bits: those that stem from
 * something the caller never set. Their value bits are 0. The bits above name the byte of the
 * caller's of which this is an exact copy. A fully set cell is thus simply its value, and moving a
 * cell moves what is known of it for free.
 */
public final class Cell {
  /** A byte of which nothing is known. */
  public static final int UNSET = 0xff00;

  /** The low byte of the address to which the routine must return. */
  public static final int CALLER_LOW = original(32);

  /** The high byte of that address. */
  public static final int CALLER_HIGH = original(33);

  /** The code address that those two cells stand for. No real one is so large. */
  public static final int CALLER = 1 << 30;

  /** The code address made of any other cells with unset bits. */
  public static final int NOWHERE = -1;

  private Cell() {}

  /** Returns whatever the caller happened to leave in a register. */
  public static int original(int register) {
    return (register + 1) << 16 | UNSET;
  }

  /** Returns the cell made of the low bytes of a value and of a mask of its unset bits. */
  public static int of(int value, int unset) {
    return (unset & 0xff) << 8 | (value & ~unset & 0xff);
  }

  public static int value(int cell) {
    return cell & 0xff;
  }

  public static int unset(int cell) {
    return cell >> 8 & 0xff;
  }

  public static boolean isSet(int cell) {
    return cell <= 0xff;
  }

  /** Returns the word address in two cells, or {@link #CALLER}, or {@link #NOWHERE}. */
  public static int codeAddress(int low, int high) {
    if (isSet(low | high)) {
      return high << 8 | low;
    }
    return low == CALLER_LOW && high == CALLER_HIGH ? CALLER : NOWHERE;
  }
}
