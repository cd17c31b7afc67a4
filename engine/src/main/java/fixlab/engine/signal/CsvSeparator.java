package fixlab.engine.signal;

import fixlab.engine.signal.CsvText.Row;
import java.util.Arrays;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the character between the columns of a CSV file. */
final class CsvSeparator {
  /** A separator that is not in the text gives one column, so the comma cannot come first. */
  private static final String SEPARATORS = "\t;,| ";

  private static final Pattern EXCEL_HINT = Pattern.compile("(?i)\"?sep=(.)\"?");

  /** Two whole numbers would not be written so, or not on every row. */
  private static final Pattern SURELY_ONE = Pattern.compile("[^,]*|-0,.*|.*,0[0-9].*|.*[eE].*");

  private CsvSeparator() {}

  static char of(CsvText text, boolean severalColumns) {
    Matcher hint = EXCEL_HINT.matcher(text.firstLines().stream().findFirst().orElse(""));
    if (hint.matches()) {
      return hint.group(1).charAt(0);
    }
    long[] numeric =
        SEPARATORS
            .chars()
            .mapToLong(each -> text.head((char) each).stream().filter(Row::hasNumber).count())
            .toArray();
    long most = Arrays.stream(numeric).max().orElseThrow();
    int best = 0;
    while (most > 0 && 2 * numeric[best] <= most) {
      best++;
    }
    char separator = SEPARATORS.charAt(best);
    return separator == '\t' && commasSeparate(text, severalColumns) ? ',' : separator;
  }

  /** Tells whether a row such as {@code 1,5} holds two numbers or one. */
  private static boolean commasSeparate(CsvText text, boolean severalColumns) {
    List<Row> lines = text.head('\t');
    List<Row> numeric = lines.stream().filter(Row::hasNumber).toList();
    if (numeric.stream().anyMatch(row -> row.cells().size() > 1)
        || text.head(',').stream().noneMatch(row -> row.cells().size() > 1 && row.hasNumber())) {
      return severalColumns && numeric.isEmpty();
    }
    Row first = numeric.get(0);
    int above = lines.indexOf(first) - 1;
    if (numeric.stream().anyMatch(row -> !row.cell(0).contains(","))) {
      return false;
    }
    if (severalColumns || above >= 0) {
      return severalColumns || lines.get(above).cell(0).contains(",");
    }
    if (lines.size() > numeric.size()) {
      return true;
    }
    if (numeric.stream().anyMatch(row -> SURELY_ONE.matcher(row.cell(0)).matches())
        || numeric.stream().allMatch(row -> row.cell(0).startsWith("0,"))) {
      return false;
    }
    throw text.error(
        first.number(),
        first.cell(0) + " may be two columns or one number with a decimal comma; add a header row");
  }
}
