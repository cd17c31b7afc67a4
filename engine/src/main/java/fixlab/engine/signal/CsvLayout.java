package fixlab.engine.signal;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.engine.signal.CsvText.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The layout of a CSV file of samples: its separator, first row and columns.
 *
 * @param firstRow the number of the first row after the titles, the header and the units
 * @param columns the index of each column to read
 * @param width the most cells that a row may have
 */
record CsvLayout(char separator, int firstRow, List<Integer> columns, int width) {
  /** A separator that is not in the text gives one column, so the comma cannot come first. */
  private static final String SEPARATORS = "\t;,| ";

  private static final int MOST_NAMES_SHOWN = 12;
  private static final Pattern EXCEL_HINT = Pattern.compile("(?i)\"?sep=(.)\"?\n");
  private static final Pattern HEADING =
      Pattern.compile("(?s)(?:# ?)?(.*?)\\s*+(?:\\(.*\\)|\\[.*])?");
  private static final Pattern UNIT =
      Pattern.compile(
          "(?i)\\(.*\\)|\\[.*]|[kmnuµμ]?(?:[vas]|hz)|volts?|amp(?:ere)?s?|sec(?:ond)?s?|sequence");

  /** What was meant for a sample, readable or not, and so must not pass for a title. */
  private static final Pattern SAMPLE =
      Pattern.compile("(?i)[-+\u2212]?(?:[.,]?\\p{Nd}\\S*|nan|inf(?:inity)?)|#?n/a|#\\S+[!?]");

  /** Two whole numbers would not be written so, or not on every row. */
  private static final Pattern SURELY_ONE = Pattern.compile("[^,]*|-0,.*|.*,0[0-9].*|.*[eE].*");

  /**
   * Finds the columns of these names or, if one is given, the column with that name or number.
   *
   * @param anyHeading whether a file's only column will do under another name
   */
  static CsvLayout find(
      CsvText text, List<String> names, @Nullable String column, boolean anyHeading) {
    int position =
        column != null && column.matches("0*[1-9][0-9]{0,4}") ? Integer.parseInt(column) : 0;
    List<String> wanted = column == null ? names : List.of(column.strip());
    char separator = separator(text, wanted.size() > 1 || position > 1);
    List<Row> head = text.head(separator);
    if (position > 0) {
      Row first = firstSample(text, head, position - 1);
      return new CsvLayout(separator, first.number(), List.of(position - 1), Integer.MAX_VALUE);
    }
    Optional<CsvLayout> named = underHeader(text, separator, head, wanted);
    if (named.isPresent()) {
      return named.get();
    }
    Row first = firstSample(text, head, -1);
    int only = first.cells().size() - 1;
    if (column == null
        && names.size() == 1
        && (anyHeading || first.equals(head.get(0)))
        && first.cells().stream().filter(cell -> !cell.isEmpty()).count() == 1) {
      return new CsvLayout(separator, first.number(), List.of(only), only + 1);
    }
    throw missing(text, head.subList(0, head.indexOf(first)), first, wanted);
  }

  private static char separator(CsvText text, boolean severalColumns) {
    Matcher hint = EXCEL_HINT.matcher(text.text());
    if (hint.lookingAt()) {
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

  /**
   * An instrument's notes may mention a name too, so a header with numbers under it comes first.
   */
  private static Optional<CsvLayout> underHeader(
      CsvText text, char separator, List<Row> head, List<String> names) {
    Optional<CsvLayout> fallback = Optional.empty();
    for (int i = 0; i < head.size(); i++) {
      Row header = head.get(i);
      // Where spaces separate, the # of a comment is a cell of its own.
      int skipped = header.cell(0).equals("#") && separator == ' ' ? 1 : 0;
      List<Integer> columns =
          names.stream().map(name -> column(text, header, name) - skipped).toList();
      if (columns.stream().allMatch(column -> column >= 0)) {
        boolean units = i + 1 < head.size() && isUnits(head.get(i + 1), columns.get(0));
        int last = units ? i + 1 : i;
        CsvLayout layout =
            new CsvLayout(
                separator,
                head.get(last).number() + 1,
                columns,
                separator == ',' ? header.cells().size() : Integer.MAX_VALUE);
        if (last + 1 < head.size() && CsvText.isNumber(head.get(last + 1).cell(columns.get(0)))) {
          return Optional.of(layout);
        }
        fallback = fallback.or(() -> Optional.of(layout));
      }
    }
    return fallback;
  }

  /** A column with no unit may have a dash or nothing in such a row. */
  private static boolean isUnits(Row row, int column) {
    return UNIT.matcher(row.cell(column)).matches()
        || (row.cell(column).matches("-?") && !row.hasNumber() && row.cells().size() > 1);
  }

  /** Returns the column headed by a name, in any case and with any unit in brackets, or -1. */
  private static int column(CsvText text, Row header, String name) {
    List<String> cells = header.cells();
    int[] found = IntStream.range(0, cells.size()).filter(i -> cells.get(i).equals(name)).toArray();
    if (found.length == 0) {
      found = IntStream.range(0, cells.size()).filter(i -> heads(cells.get(i), name)).toArray();
    }
    if (found.length > 1) {
      throw text.error(
          header.number(),
          "columns %s and %s are both named %s; rename one"
              .formatted(found[0] + 1, found[1] + 1, name));
    }
    return found.length == 0 ? -1 : found[0];
  }

  private static boolean heads(String cell, String name) {
    if (cell.length() > name.length() + 64) {
      return false;
    }
    Matcher heading = HEADING.matcher(cell);
    return cell.equalsIgnoreCase(name)
        || (heading.matches() && heading.group(1).equalsIgnoreCase(name));
  }

  /** Returns the first row of nothing but samples or, failing that, with a number in the column. */
  private static Row firstSample(CsvText text, List<Row> head, int column) {
    return Stream.concat(
            head.stream()
                .filter(
                    row ->
                        row.cells().stream()
                            .allMatch(cell -> cell.isEmpty() || SAMPLE.matcher(cell).matches())),
            head.stream()
                .filter(row -> column < 0 ? row.hasNumber() : CsvText.isNumber(row.cell(column))))
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    text.file() + " has no rows of numbers; expected CSV or WAV"));
  }

  private static BadInputException missing(
      CsvText text, List<Row> above, Row first, List<String> wanted) {
    List<String> headings =
        above.stream()
            .map(Row::cells)
            .filter(cells -> cells.size() >= first.cells().size())
            .reduce(
                (earlier, later) ->
                    later.stream().allMatch(UNIT.asMatchPredicate()) ? earlier : later)
            .orElse(List.of());
    List<String> absent =
        wanted.stream()
            .filter(name -> headings.stream().noneMatch(cell -> heads(cell, name)))
            .toList();
    String has =
        headings.isEmpty()
            ? Wording.count(first.cells().size(), "column") + " and no header"
            : headings.stream()
                .limit(MOST_NAMES_SHOWN)
                .map(CsvSamples::quoted)
                .collect(Collectors.joining(", "));
    return new BadInputException(
        "%s has no column named %s; it has %s; %s"
            .formatted(
                text.file(),
                String.join(" or ", absent),
                has,
                wanted.size() == 1
                    ? "choose one with --column, by name or by number"
                    : "name each input in the header, or give it as NAME=VALUES"));
  }
}
