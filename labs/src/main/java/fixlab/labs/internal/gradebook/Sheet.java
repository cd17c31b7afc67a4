package fixlab.labs.internal.gradebook;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.text.InputFile;
import fixlab.avrsim.text.TextFile;
import fixlab.labs.internal.submission.SafeText;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * A CSV file in which cells can be replaced while every other byte stays. No CSV library tells
 * where in the text a cell lies, or how it was quoted.
 */
final class Sheet {
  private static final List<Character> SEPARATORS = List.of('\t', ';', ',', ':');
  private static final int MOST_MEGABYTES = 16;
  private static final int MOST_TITLE_ROWS = 30;

  /** A cell's text without its quotes, and where it is in the file's, with them. */
  record Cell(String text, int start, int end) {}

  /** A row, with its number as a spreadsheet shows it. */
  record Row(int number, List<Cell> cells) {
    String text(int column) {
      return column >= 0 && column < cells.size() ? cells.get(column).text() : "";
    }
  }

  private final String file;
  private final Charset charset;

  /** An encoding that gives back every byte, and keeps the byte-order mark as text. */
  private final Charset carrier;

  private final String text;
  private final int start;
  private char separator;
  private Row header = new Row(0, List.of());

  /** Reads a file. Its header is the first row of several cells that has such a heading. */
  Sheet(Path path, Predicate<String> isHeading) {
    file = path.toString();
    byte[] bytes = TextFile.bytes(path, MOST_MEGABYTES);
    charset = new TextFile(InputFile.of(file, bytes)).charset();
    carrier = carrier(charset, bytes);
    text = new String(bytes, carrier);
    if (!Arrays.equals(text.getBytes(carrier), bytes)) {
      throw new BadInputException(file + " is cut short or damaged; export it again");
    }
    start = text.startsWith("\ufeff") ? 1 : text.startsWith("\u00ef\u00bb\u00bf") ? 3 : 0;
    for (char each : SEPARATORS) {
      for (Row row : scan(each, MOST_TITLE_ROWS)) {
        if (row.cells().size() > 1 && row.cells().stream().map(Cell::text).anyMatch(isHeading)) {
          if (row.cells().size() > header.cells().size()) {
            header = row;
            separator = each;
          }
          break;
        }
      }
    }
    if (header.cells().isEmpty()) {
      throw error("has no header with a column of ids or names; export the gradebook as CSV");
    }
  }

  List<String> headings() {
    return header.cells().stream().map(Cell::text).toList();
  }

  /** Returns the rows below the header. */
  List<Row> rows() {
    List<Row> rows = scan(separator, Integer.MAX_VALUE);
    for (Row row : rows.subList(header.number() - 1, rows.size())) {
      if (row.cells().get(row.cells().size() - 1).end() > text.length()) {
        throw error(
            "has a quote in row " + row.number() + " that is never closed; export it again");
      }
      if (row.cells().stream()
          .skip(header.cells().size())
          .anyMatch(cell -> !cell.text().isEmpty())) {
        throw error(
            "has more cells in row " + row.number() + " than in its header; export it again");
      }
    }
    return rows.subList(header.number(), rows.size());
  }

  char separator() {
    return separator;
  }

  BadInputException error(String cause) {
    return new BadInputException(file + " " + cause);
  }

  /** Returns the file with numbers in one column of some rows, which must be in their order. */
  byte[] with(int column, Map<Row, String> numbers) {
    StringBuilder copy = new StringBuilder();
    int done = 0;
    for (Map.Entry<Row, String> each : numbers.entrySet()) {
      List<Cell> cells = each.getKey().cells();
      int missing = Math.max(0, column + 1 - cells.size());
      Cell cell = cells.get(column - missing);
      boolean isQuoted =
          each.getValue().indexOf(separator) >= 0
              || (missing == 0 && text.startsWith("\"", cell.start()));
      copy.append(text, done, missing == 0 ? cell.start() : cell.end())
          .append(String.valueOf(separator).repeat(missing))
          .append(isQuoted ? '"' + each.getValue() + '"' : each.getValue());
      done = cell.end();
    }
    return copy.append(text, done, text.length()).toString().getBytes(carrier);
  }

  private static Charset carrier(Charset charset, byte[] bytes) {
    String order = bytes.length > 0 && bytes[0] == (byte) 0xff ? "LE" : "BE";
    return switch (charset.name()) {
      case "UTF-16" -> Charset.forName("UTF-16" + order);
      case "UTF-32" -> Charset.forName("X-UTF-32" + order + "-BOM");
      case "UTF-16LE", "UTF-16BE" -> charset;
      default -> StandardCharsets.ISO_8859_1;
    };
  }

  private List<Row> scan(char between, int most) {
    List<Row> rows = new ArrayList<>();
    for (int at = start; at < text.length() && rows.size() < most; ) {
      List<Cell> cells = new ArrayList<>();
      do {
        cells.add(cell(at, between));
        at = cells.get(cells.size() - 1).end() + 1;
      } while (at <= text.length() && text.charAt(at - 1) == between);
      at += text.startsWith("\r\n", at - 1) ? 1 : 0;
      rows.add(new Row(rows.size() + 1, cells));
    }
    return rows;
  }

  /** Returns the cell that starts at a place. If its quote is open, it ends past the text. */
  private Cell cell(int from, char between) {
    int first = from;
    while (text.startsWith(" ", first)) {
      first++;
    }
    boolean isQuoted = text.startsWith("\"", first);
    boolean isOpen = false;
    int end = first;
    for (; end < text.length(); end++) {
      char next = text.charAt(end);
      isOpen ^= isQuoted && next == '"';
      if (!isOpen && (next == between || next == '\n' || next == '\r')) {
        break;
      }
    }
    String raw = text.substring(first, end).stripTrailing();
    String plain =
        isQuoted && raw.length() > 1 && raw.endsWith("\"")
            ? raw.substring(1, raw.length() - 1).replace("\"\"", "\"")
            : raw;
    String decoded =
        carrier.equals(StandardCharsets.ISO_8859_1)
            ? new String(plain.getBytes(carrier), charset)
            : plain;
    return new Cell(
        SafeText.name(decoded.replaceAll("[\\s\\h]+", " ").strip()), first, isOpen ? end + 1 : end);
  }
}
