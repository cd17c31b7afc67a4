package fixlab.kernel.internal.display;

import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Sets a wide table in smaller type, where nbconvert's LaTeX would wrap its rows. */
final class LatexText {
  private static final int PAGE_COLUMNS = 80;
  private static final double USUAL_POINTS = 11;
  private static final double LEAST_POINTS = 4.5;
  private static final Pattern SPECIAL = Pattern.compile("[\\\\{}]");

  private LatexText() {}

  /** Returns nothing for text that fits a page as it is. */
  static Optional<String> shrunk(String text) {
    int width = text.lines().mapToInt(String::length).max().orElse(0);
    if (width <= PAGE_COLUMNS) {
      return Optional.empty();
    }
    double points = Math.max(LEAST_POINTS, USUAL_POINTS * PAGE_COLUMNS / width);
    String escaped =
        SPECIAL
            .matcher(text.stripTrailing())
            .replaceAll(
                sign -> Matcher.quoteReplacement("\\char" + sign.group().codePointAt(0) + "{}"));
    return Optional.of(
        String.format(
            Locale.ROOT,
            """
            \\begin{Verbatim}[commandchars=\\\\\\{\\},fontsize=\\fontsize{%.1f}{%.1f}\\selectfont]
            %s
            \\end{Verbatim}
            """,
            points,
            1.2 * points,
            escaped));
  }
}
