package fixlab.fixcore;

import java.util.Locale;

/** What becomes of a result that does not fit: {@code Mode.DEFAULT.with(Overflow.SATURATE)}. */
public enum Overflow {
  /** Its low bits are kept. */
  WRAP,
  /** It becomes the largest or the smallest value. */
  SATURATE;

  /** Returns the name in lower case. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
