package fixlab.engine.signal;

import com.fasterxml.jackson.core.io.NumberInput;
import com.univocity.parsers.common.TextParsingException;
import com.univocity.parsers.csv.CsvParser;
import com.univocity.parsers.csv.CsvParserSettings;
import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.avrsim.text.TextFile;
import java.io.Reader;
import java.nio.CharBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The text of a CSV file, which can be cut into cells at any separator. */
record CsvText(String file, TextFile text, List<String> firstLines) {
  private static final int LONGEST_CELL = 1 << 20;

  /** The first rows are held in memory only as far as this many characters reach. */
  private static final int HEAD_CHARACTERS = 1 << 20;

  private static final int MOST_COLUMNS = 16_384;

  /** The layout must show within this many rows that are not blank. */
  private static final int HEAD_ROWS = 1000;

  private static final Pattern NUMBER =
      Pattern.compile(
          "[-+\u2212]?(?:[0-9]++(?:[.,][0-9]*+)?|[.,][0-9]++)(?:[eE][-+\u2212]?[0-9]++)?");
  private static final Pattern BITS = Pattern.compile("0[xX]\\p{XDigit}{1,8}");

  /** What was meant for a sample, readable or not, and so must not pass for a title. */
  private static final Pattern SAMPLE =
      Pattern.compile(
          "(?i)[-+\u2212]?(?:[.,]?\\p{Nd}\\S*(?: +[#*].*)?|nan?|inf(?:inity)?|\u221e)|\\([\\d.,]+\\)|\"\"|#?n/a|#\\S+[!?]|\\[-inf]");

  /**
   * A row that is not blank, with its number as a spreadsheet shows it.
   *
   * @param cells without the empty ones at the end
   * @param width with those
   */
  record Row(int number, List<String> cells, int width) {
    boolean isAllSamples() {
      return cells.stream().allMatch(cell -> cell.isEmpty() || SAMPLE.matcher(cell).matches());
    }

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

  CsvText(String file, TextFile text) {
    this(file, text, firstLines(text));
  }

  static boolean isNumber(String cell) {
    return NUMBER.matcher(cell).matches() || isBits(cell);
  }

  static double number(String cell) {
    return NumberInput.parseDouble(cell.replace(',', '.').replace('\u2212', '-'), true);
  }

  static boolean isBits(String cell) {
    return cell.startsWith("0") && BITS.matcher(cell).matches();
  }

  BadInputException error(int row, String cause) {
    return new BadInputException(place(file, row) + ": " + cause);
  }

  static String place(String file, int row) {
    return file + ": row " + row;
  }

  /** Returns one of the first rows as it is written. */
  String line(Row row) {
    return row.number() <= firstLines.size()
        ? firstLines.get(row.number() - 1).replace('\u00a0', ' ')
        : "";
  }

  private static List<String> firstLines(TextFile text) {
    return text.read(
        in -> {
          CharBuffer start = CharBuffer.allocate(HEAD_CHARACTERS);
          while (start.hasRemaining() && in.read(start) > 0) {
            // A read may stop short of the buffer's end.
          }
          return start.flip().toString().lines().toList();
        });
  }

  boolean hasOpenQuote() {
    return text.read(
        in -> {
          boolean isOpen = false;
          char[] buffer = new char[8192];
          for (int count; (count = in.read(buffer)) > 0; ) {
            for (int i = 0; i < count; i++) {
              isOpen ^= buffer[i] == '"';
            }
          }
          return isOpen;
        });
  }

  /** Returns the first rows. */
  List<Row> head(char separator) {
    List<Row> rows = new ArrayList<>();
    int[] room = {HEAD_CHARACTERS};
    scan(
        separator,
        row -> {
          room[0] -= row.width() + row.cells().stream().mapToInt(String::length).sum();
          return rows.add(row) && rows.size() < HEAD_ROWS && room[0] > 0;
        });
    return rows;
  }

  /** Offers row after row, for as long as they are wanted. */
  void scan(char separator, Predicate<Row> wanted) {
    text.read(in -> scan(in, separator, wanted));
  }

  private boolean scan(Reader in, char separator, Predicate<Row> wanted) {
    CsvParserSettings settings = new CsvParserSettings();
    settings.getFormat().setDelimiter(separator);
    settings.getFormat().setLineSeparator("\n");
    settings.setCommentProcessingEnabled(false);
    settings.setSkipEmptyLines(false);
    settings.setEmptyValue("");
    settings.setMaxCharsPerColumn(LONGEST_CELL);
    settings.setMaxColumns(MOST_COLUMNS);
    settings.setReadInputOnSeparateThread(false);
    CsvParser parser = new CsvParser(settings);
    int number = 1;
    try {
      parser.beginParsing(in);
      for (String[] cells; (cells = parser.parseNext()) != null; number++) {
        // pandas writes "" for a missing sample, to keep its row from being blank.
        List<String> used =
            cells.length == 1 && "".equals(cells[0]) && number > 1
                ? List.of("\"\"")
                : tidy(cells, separator);
        Row row = new Row(number, used, separator == ' ' ? used.size() : cells.length);
        if (!row.cells().isEmpty() && !wanted.test(row)) {
          return false;
        }
      }
      return true;
    } catch (TextParsingException e) {
      if (e.getCause() instanceof BadInputException binary) {
        throw binary;
      }
      throw error(
          number,
          "there are more than %s, or %s in a cell; put one sample on each row, and close every quote"
              .formatted(
                  Wording.count(MOST_COLUMNS, "column"), Wording.count(LONGEST_CELL, "character")));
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
