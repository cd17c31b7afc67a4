package fixlab.engine.signal;

import fixlab.engine.signal.CsvText.Row;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A row read as a header: each heading stands at the index of the column that it names.
 *
 * @param units the row of units below it, or else itself
 * @param below the rows after those
 */
record CsvHeader(CsvText text, Row row, List<String> headings, Row units, List<Row> below) {
  private static final Pattern HEADING =
      Pattern.compile("(?s)(?:[#%] ?)?(.*?)\\s*+(?:\\(.*\\)|\\[.*])?");
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)\\((?![\\d.,]+\\)).*\\)|\\[(?!-inf).*]|[kmnuµμ]?(?:[vas]|hz)|volts?|amp(?:ere)?s?|sec(?:ond)?s?|sequence");

  /** Where spaces separate, a unit in brackets stays with the name before it. */
  private static final Pattern SPACED_HEADING =
      Pattern.compile("\\S++(?: ++(?:\\([^()]*+\\)|\\[[^\\[\\]]*+]))?");

  /** Reads one of the first rows of a file as its header. */
  static CsvHeader at(CsvText text, char separator, List<Row> head, int index) {
    Row row = head.get(index);
    boolean hasUnits = index + 1 < head.size() && isUnits(head.get(index + 1));
    int last = hasUnits ? index + 1 : index;
    List<Row> below = head.stream().skip(last + 1).filter(each -> !each.isComment()).toList();
    List<String> headings =
        new ArrayList<>(separator == ' ' ? spaced(text, row, below) : row.cells());
    if (hasRowNames(text, separator, separator == ' ' ? headings.size() : row.width(), below)) {
      headings.add(0, "");
    }
    return new CsvHeader(text, row, headings, head.get(last), below);
  }

  /**
   * Returns whether a row could be a header that this name is in; it is quicker than {@link #at}.
   */
  static boolean mentions(Row row, String name) {
    return row.cells().stream().anyMatch(cell -> heads(cell, name))
        || (name.contains(" ")
            && String.join(" ", row.cells())
                .toLowerCase(Locale.ROOT)
                .contains(name.toLowerCase(Locale.ROOT)));
  }

  /**
   * A column with no unit may have a dash or nothing in such a row, and scopes add their settings.
   */
  static boolean isUnits(Row row) {
    List<String> words = row.cells().stream().filter(cell -> !CsvText.isNumber(cell)).toList();
    boolean hasTwoUnits =
        IntStream.range(1, row.cells().size())
            .anyMatch(
                i ->
                    UNIT.matcher(row.cell(i - 1)).matches() && UNIT.matcher(row.cell(i)).matches());
    return hasTwoUnits
        || (!row.hasNumber() && words.stream().anyMatch(UNIT.asMatchPredicate()))
        || (words.size() > 1 && row.cells().stream().allMatch(cell -> cell.matches("-?")));
  }

  /** Returns the column headed by a name, in any case and with any unit in brackets, or -1. */
  int column(String name) {
    int[] found =
        IntStream.range(0, headings.size()).filter(i -> headings.get(i).equals(name)).toArray();
    if (found.length == 0) {
      found =
          IntStream.range(0, headings.size()).filter(i -> heads(headings.get(i), name)).toArray();
    }
    if (found.length > 1) {
      throw text.error(
          row.number(),
          "columns %s and %s are both named %s; rename one, or give its whole heading"
              .formatted(found[0] + 1, found[1] + 1, name));
    }
    return found.length == 0 ? -1 : found[0];
  }

  String heading(int column) {
    return column < headings.size() ? headings.get(column) : "";
  }

  /**
   * Returns whether a column only numbers the rows, as those of R and pandas and a scope's X axis
   * do.
   */
  boolean isIndex(int column) {
    return column == 0
        && (heading(0).matches("|Unnamed: 0")
            || (heading(0).matches("(?i)x|x-axis")
                && !units.equals(row)
                && units.cell(0).matches("(?i)sequence|seconds?")));
  }

  private static boolean heads(String cell, String name) {
    if (cell.length() > name.length() + 64) {
      return false;
    }
    Matcher heading = HEADING.matcher(cell);
    return cell.equalsIgnoreCase(name)
        || (heading.matches() && heading.group(1).equalsIgnoreCase(name));
  }

  /** A name may hold spaces too; then the columns are told by wider gaps. */
  private static List<String> spaced(CsvText text, Row row, List<Row> below) {
    String line = text.line(row).replaceFirst("^[#%] ", "").strip();
    if (line.contains("\"")) {
      return row.cells().subList(row.isComment() ? 1 : 0, row.cells().size());
    }
    List<String> words = SPACED_HEADING.matcher(line).results().map(MatchResult::group).toList();
    List<String> names = List.of(line.split(" {2,}", -1));
    int width = below.isEmpty() ? words.size() : below.get(0).width();
    return words.size() > width && names.size() == width ? names : words;
  }

  /** R's write.table gives the column of row names no heading, so every row has one cell more. */
  private static boolean hasRowNames(CsvText text, char separator, int headings, List<Row> below) {
    if (below.isEmpty() || !below.stream().allMatch(row -> row.cells().size() == headings + 1)) {
      return false;
    }
    Row first = below.get(0);
    if (!CsvText.isNumber(first.cell(0))
        || text.line(first).matches("(?s)\\s*+\"[^\"]*+\"[^\"]{2}.*")) {
      return true;
    }
    // With commas, 1,2,5 may as well be 1 and 2.5; and a last cell of text is a remark.
    return separator != ','
        && CsvText.isNumber(first.cell(headings))
        && IntStream.range(0, below.size())
            .allMatch(
                i ->
                    below
                        .get(i)
                        .cell(0)
                        .equals(String.valueOf(i + (first.cell(0).equals("0") ? 0 : 1))));
  }
}
