package fixlab.avrsim.error;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.Locale;

/** Finds the word that a typo was meant to be, for a "did you mean" in a message. */
public final class Spelling {
  /** More words than any real program has; searching them for each error would take long. */
  public static final int MOST_WORDS = 20_000;

  private static final int LONGEST_TYPO = 64;

  /** The distance of a letter added, dropped or changed. Swapping two costs half as much. */
  private static final int SLIP = 2;

  private Spelling() {}

  /**
   * Returns "; did you mean x?" for a word within a slip for every three letters, or the advice.
   */
  public static String hint(String typo, Collection<String> known, String advice) {
    return hint(typo, known, LONGEST_TYPO, advice);
  }

  /** Returns the hint, or else the list of the known words. */
  public static String hintOrList(String typo, Collection<String> known) {
    return hint(typo, known, "there are " + String.join(", ", known));
  }

  /** Allows only so many slips: among the short names of assembly, two would match anything. */
  public static String hint(String typo, Collection<String> known, int mostSlips, String advice) {
    int reach = SLIP * Math.min(mostSlips, (typo.length() + 1) / 3) + 1;
    return known.stream()
        .limit(typo.length() > LONGEST_TYPO ? 0 : MOST_WORDS)
        .filter(word -> SLIP * Math.abs(word.length() - typo.length()) <= reach)
        .filter(word -> !word.equals(typo) && distance(typo, word) <= reach)
        .min(
            Comparator.comparing((String word) -> distance(typo, word))
                .thenComparing(word -> -Arrays.mismatch(word.toCharArray(), typo.toCharArray()))
                .thenComparing(Comparator.naturalOrder()))
        .map(word -> "; did you mean " + word + "?")
        .orElse(advice.isEmpty() ? "" : "; " + advice);
  }

  /** The Damerau-Levenshtein distance, in any letter case. */
  private static int distance(String typo, String word) {
    char[] a = typo.toLowerCase(Locale.ROOT).toCharArray();
    char[] b = word.toLowerCase(Locale.ROOT).toCharArray();
    int[][] cost = new int[a.length + 1][b.length + 1];
    for (int i = 0; i <= a.length; i++) {
      for (int j = 0; j <= b.length; j++) {
        int least = SLIP * (i + j);
        if (i > 0 && j > 0) {
          int changed = cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : SLIP);
          least = Math.min(changed, SLIP + Math.min(cost[i - 1][j], cost[i][j - 1]));
        }
        boolean swapped = i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1];
        cost[i][j] = swapped ? Math.min(least, cost[i - 2][j - 2] + 1) : least;
      }
    }
    return cost[a.length][b.length];
  }
}
