package fixlab.dsl.internal.error;

import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.codehaus.groovy.runtime.MethodRankHelper;

/** Phrases that many messages share. */
public final class Wording {
  private static final int LONGEST_TYPO = 64;

  private Wording() {}

  /** Returns a count with its thousands set off, the same in every locale. */
  public static String count(Number count) {
    return String.format(Locale.ROOT, "%,d", count);
  }

  /** Returns "1 row" or "2 rows". */
  public static String count(long count, String noun) {
    return count(count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Returns "; did you mean x?" if a known word is near enough to be what was meant. */
  public static Optional<String> suggestion(String typo, Collection<String> known) {
    if (typo.length() > LONGEST_TYPO) {
      return Optional.empty();
    }
    return known.stream()
        .filter(word -> distance(typo, word) <= (typo.length() + 1) / 3 * 10 + 9)
        .min(Comparator.comparing((String word) -> distance(typo, word)).thenComparing(w -> w))
        .map(word -> "; did you mean " + word + "?");
  }

  /** Groovy's measure: 10 for a changed letter, less for a swap. */
  private static int distance(String typo, String word) {
    return MethodRankHelper.delDistance(
        typo.toLowerCase(Locale.ROOT), word.toLowerCase(Locale.ROOT));
  }
}
