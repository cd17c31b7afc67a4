package fixlab.avrsim.internal.asm.link;

import fixlab.avrsim.internal.asm.text.StatementError;
import org.jspecify.annotations.Nullable;

/**
 * A number, or an offset into a section that has no address yet.
 *
 * @param base that section, or null for a plain number
 */
public record LinkValue(@Nullable Section base, long offset) {
  static LinkValue of(long number) {
    return new LinkValue(null, number);
  }

  /** Returns the plain number, which an address has only once its section is placed. */
  public long number() {
    if (base == null) {
      return offset;
    }
    if (!base.isPlaced()) {
      throw new StatementError(
          "this needs a constant, and an address is unknown until linking;"
              + " use the difference of two labels");
    }
    return base.address() + offset;
  }
}
