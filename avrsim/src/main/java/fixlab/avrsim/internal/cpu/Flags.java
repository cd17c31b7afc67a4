package fixlab.avrsim.internal.cpu;

/** The bits of SREG, as masks. */
public final class Flags {
  /** The flags' letters, from bit 0 up. */
  public static final String LETTERS = "CZNVSHTI";

  public static final int C = 1;
  public static final int Z = 1 << 1;
  public static final int N = 1 << 2;
  public static final int V = 1 << 3;
  public static final int S = 1 << 4;
  public static final int H = 1 << 5;
  public static final int T = 1 << 6;
  public static final int I = 1 << 7;

  private Flags() {}

  /** Returns the mask of the flags with these letters. */
  public static int named(String letters) {
    int mask = 0;
    for (int i = 0; i < letters.length(); i++) {
      mask |= 1 << LETTERS.indexOf(letters.charAt(i));
    }
    return mask;
  }
}
