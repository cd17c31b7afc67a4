package fixlab.engine.signal;

import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import java.io.StringReader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The text of a CSV file, which can be cut into cells at any separator. */
record CsvText(Path file, String text) {
  private static final int MOST_COLUMNS = 16_384;

  /** The layout must show within this many rows that are not blank. */
  private static final int HEAD_ROWS = 1000;

  private static final Pattern NUMBER =
      Pattern.compile(
          "[-+\u2212]?(?:[0-9]++(?:[.,][0-9]*+)?|[.,][0-9]++)(?:[eE][-+\u2212]?[0-9]++)?");
  private static final Pattern BITS = Pattern.compile("0[xX]\\p{XDigit}{1,4}");

  /** A row that is not blank, with its number as a spreadsheet shows it. */
  record Row(int number, List<String> cells) {
    String cell(int column) {
      return column < cells.size() ? cells.get(column) : "";
    }

    boolean hasNumber() {
      return cells.stream().anyMatch(CsvText::isNumber);
    }

    /** NumPy and instruments write these. A spreadsheet's {@code #N/A} is not one. */
    boolean isComment() {
      return cell(0).equals("#") || cell(0).startsWith("# ");
    }
  }

  static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches() || isBits(cell);
  }

  static boolean isBits(String cell) {
    return cell.startsWith("0") && BITS.matcher(cell).matches();
  }

  BadInputException error(int row, String cause) {
    return new BadInputException(place(file, row) + ": " + cause);
  }

  static String place(Path file, int row) {
    return file + ": row " + row;
  }

  /** Returns the first rows. */
  List<Row> head(char separator) {
    List<Row> rows = new ArrayList<>();
    scan(separator, row -> rows.add(row) && rows.size() < HEAD_ROWS);
    return rows;
  }

  /** Offers row after row, for as long as they are wanted. */
  void scan(char separator, Predicate<Row> wanted) {
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(separator);
    settings.getFormat().setLineSeparator("\n");
    settings.setCommentProcessingEnabled(false);
    settings.setSkipEmptyLines(false);
    settings.setMaxCharsPerColumn(-1);
    settings.setMaxColumns(MOST_COLUMNS);
    settings.setReadInputOnSeparateThread(false);
    CsvParser parser = new CsvParser(settings);
    int number = 1;
    try {
      parser.beginParsing(new StringReader(text));
      for (String[] cells; (cells = parser.parseNext()) != null; number++) {
        Row row = new Row(number, tidy(cells, separator));
        if (!row.cells().isEmpty() && !wanted.test(row)) {
          return;
        }
      }
    } catch (TextParsingException e) {
      throw error(
          number,
          "there are more than "
              + Wording.count(MOST_COLUMNS, "column")
              + "; put one sample on each row");
    } finally {
      parser.stopParsing();
    }
  }

  /** Trims the cells, and drops the empty ones at the end or between runs of spaces. */
  private static List<String> tidy(String[] raw, char separator) {
    List<String> cells = new ArrayList<>(raw.length);
    int used = 0;
    for (String each : raw) {
      String cell = each == null ? "" : each.replace('\u00a0', ' ').strip();
      if (!cell.isEmpty() || separator != ' ') {
        cells.add(cell);
        used = cell.isEmpty() ? used : cells.size();
      }
    }
    return cells.subList(0, used);
  }
}
