package fixlab.avrsim.error;

import java.util.Locale;

/** Counts and quoted text, as messages spell them. */
public final class Wording {

  private Wording() {}

  /** Returns a count with its thousands set off, the same in every locale. */
  public static String count(Number count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Returns "1 row" or "2 rows". */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns text in a form that can stand in a heading or a comment. */
  public static String oneLine(String text) {
    return text.strip().replaceAll("[\\s\\h]+", " ");
  }
}
