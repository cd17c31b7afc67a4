package fixlab.avrsim.internal.asm.text;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;

/** Finds the word that a typo was meant to be. */
public final class Spelling {
  /** More words than any real program has; searching them for each error would take long. */
  public static final int MOST_WORDS = 20_000;

  private Spelling() {}

  /** Returns a question that names a known word one slip away, or else the other advice. */
  public static String suggest(String typo, Collection<String> known, String otherwise) {
    return known.stream()
        .limit(MOST_WORDS)
        .filter(word -> !word.equals(typo) && oneSlipApart(typo, word))
        .min(
            Comparator.comparing((String word) -> !word.equalsIgnoreCase(typo))
                .thenComparing(word -> -Arrays.mismatch(word.toCharArray(), typo.toCharArray()))
                .thenComparing(Comparator.naturalOrder()))
        .map(word -> "did you mean " + word + "?")
        .orElse(otherwise);
  }

  /** A slip is a letter added, dropped, changed, or swapped with its neighbour. */
  private static boolean oneSlipApart(String a, String b) {
    int shorter = Math.min(a.length(), b.length());
    int head = 0;
    while (head < shorter && a.regionMatches(true, head, b, head, 1)) {
      head++;
    }
    int tail = 0;
    while (head + tail < shorter
        && a.regionMatches(true, a.length() - 1 - tail, b, b.length() - 1 - tail, 1)) {
      tail++;
    }
    int differing = Math.max(a.length(), b.length()) - head - tail;
    boolean swapped =
        differing == 2
            && a.length() == b.length()
            && a.charAt(head) == b.charAt(head + 1)
            && a.charAt(head + 1) == b.charAt(head);
    return differing == 0 || (shorter > 1 && (differing == 1 || swapped));
  }
}
