package fixlab.engine.signal;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where the samples of a CSV file lie.
 *
 * @param firstRow the number of the first row after the titles, the header and the units
 * @param columns the index of each column to read; none if the samples lie along one row
 * @param width the most cells that a row may have; where spaces separate, also the fewest
 * @param choice what was chosen, in words; empty if the user's own names left no choice
 * @param headerRow the number of the header's row, or 0
 * @param times where a signal's file has a column of them
 */
record CsvLayout(
    char separator,
    int firstRow,
    List<Integer> columns,
    int width,
    String choice,
    int headerRow,
    Optional<CsvTimes> times) {
  static final int ANY_WIDTH = Integer.MAX_VALUE;

  /**
   * The columns of these names or, if one is given, the column with that name or number.
   *
   * @param anyHeading whether a file's only column will do under another name
   */
  record Wanted(List<String> names, @Nullable String column, boolean anyHeading) {}

  static CsvLayout find(CsvText text, Wanted wanted) {
    return new CsvColumnFinder(text, wanted).find();
  }

  boolean hasWidth(int cells) {
    return width == ANY_WIDTH || cells == width || (cells < width && separator != ' ');
  }
}
