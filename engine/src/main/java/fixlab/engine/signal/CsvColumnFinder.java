package fixlab.engine.signal;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.engine.signal.CsvText.Row;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the wanted columns of a CSV file, and the row where their samples start. It never guesses.
 */
final class CsvColumnFinder {
  private static final int MOST_NAMES_SHOWN = 12;
  private static final Pattern COLUMN = Pattern.compile("(?s)(?:(name|number):)?(.*)");
  private static final Pattern POSITION = Pattern.compile("0*[1-9][0-9]{0,4}");

  /** Audacity says in its titles when the numbers are not one channel's samples. */
  private static final Pattern NOT_SAMPLES =
      Pattern.compile("values on dB scale|channels on alternate lines");

  private final CsvText text;
  private final CsvLayout.Wanted wanted;
  private final List<String> names;
  private final int position;
  private final boolean isOnlyNumber;
  private final char separator;
  private final List<Row> head;

  CsvColumnFinder(CsvText text, CsvLayout.Wanted wanted) {
    this.text = text;
    this.wanted = wanted;
    Matcher column = COLUMN.matcher(wanted.column() == null ? "" : wanted.column().strip());
    String given = column.matches() ? column.group(2) : "";
    isOnlyNumber = "number".equals(column.group(1));
    position =
        !"name".equals(column.group(1)) && POSITION.matcher(given).matches()
            ? Integer.parseInt(given)
            : 0;
    names = wanted.column() == null ? wanted.names() : List.of(given);
    separator = CsvSeparator.of(text, names.size() > 1 || position > 1);
    head = text.head(separator);
  }

  CsvLayout find() {
    CsvLayout layout = position > 0 ? byNumber() : byName().orElseGet(this::onlyColumn);
    for (Row row : head) {
      Matcher title = NOT_SAMPLES.matcher(row.number() < layout.firstRow() ? text.line(row) : "");
      if (title.find()) {
        throw text.error(
            row.number(),
            "the file has "
                + title.group()
                + "; export it with the scale Linear, and channels on the same line");
      }
    }
    return layout;
  }

  private CsvLayout byNumber() {
    int first = firstSample(position - 1);
    Optional<CsvHeader> header = headerAbove(first);
    int namesake = isOnlyNumber ? -1 : header.map(found -> found.column(names.get(0))).orElse(-1);
    if (namesake >= 0 && namesake != position - 1) {
      throw text.error(
          header.orElseThrow().row().number(),
          "%s is the name of column %s, and the number of column %s; write name:%1$s or number:%1$s"
              .formatted(names.get(0), namesake + 1, describe(header, position - 1)));
    }
    List<Row> start = head.stream().skip(first).limit(3).toList();
    if (start.size() == 3
        && start.stream().allMatch(Row::isAllSamples)
        && start.get(0).width() < start.get(1).width()
        && start.get(1).width() == start.get(2).width()) {
      throw text.error(
          start.get(0).number(),
          "it has fewer cells than the rows below, as in a log that starts within a line; delete it");
    }
    return from(first, header, position - 1, CsvLayout.ANY_WIDTH);
  }

  /**
   * An instrument's notes may mention a name too, so a header with numbers under it comes first.
   */
  private Optional<CsvLayout> byName() {
    Optional<CsvLayout> fallback = Optional.empty();
    for (int i = 0; i < head.size(); i++) {
      Row row = head.get(i);
      if (!names.stream().allMatch(name -> CsvHeader.mentions(row, name))
          || (i > 0 && head.get(i - 1).isAllSamples() && row.isAllSamples())) {
        continue;
      }
      CsvHeader header = CsvHeader.at(text, separator, head, i);
      List<Integer> columns = names.stream().map(header::column).toList();
      if (columns.stream()
          .allMatch(
              column ->
                  column >= 0
                      && (wanted.column() != null
                          || !header.isIndex(column)
                          || !header.heading(0).matches("(?i)x")))) {
        boolean hasSamples =
            !header.below().isEmpty()
                && CsvText.isNumber(header.below().get(0).cell(columns.get(0)));
        if (hasSamples) {
          requireAligned(header);
          return Optional.of(under(header, columns));
        }
        // A setting beside the samples, such as Tektronix's "Source,CH1", heads no column.
        boolean isBeside =
            row.cells().stream().skip(columns.get(0) + 1).filter(CsvText::isNumber).count() > 1;
        fallback = fallback.or(() -> Optional.of(under(header, columns)).filter(any -> !isBeside));
      }
    }
    return fallback;
  }

  private CsvLayout under(CsvHeader header, List<Integer> columns) {
    boolean isAsNamed =
        columns.stream().map(header::heading).toList().equals(names)
            && !header.heading(0).isEmpty()
            && (!wanted.anyHeading() || wanted.column() != null || header.headings().size() == 1);
    String choice =
        IntStream.range(0, columns.size())
            .mapToObj(
                i ->
                    "column "
                        + describe(Optional.of(header), columns.get(i))
                        + (names.size() > 1 ? " for " + names.get(i) : ""))
            .collect(Collectors.joining(", "));
    return new CsvLayout(
        separator,
        header.units().number() + 1,
        columns,
        separator == ' '
            ? header.headings().size()
            : separator == ','
                ? Math.max(header.headings().size(), header.row().width())
                : CsvLayout.ANY_WIDTH,
        isAsNamed ? "" : choice,
        header.row().number(),
        times(Optional.of(header), columns.get(0)));
  }

  private Optional<CsvTimes> times(Optional<CsvHeader> header, int samples) {
    return header
        .filter(any -> wanted.anyHeading())
        .flatMap(CsvTimes::in)
        .filter(times -> times.column() != samples);
  }

  /** A heading must not stand over its neighbour's column. */
  private void requireAligned(CsvHeader header) {
    Row first = header.below().get(0);
    int headings = header.headings().size();
    boolean hasMore =
        header.below().stream()
                .allMatch(row -> row.cells().size() > Math.max(headings, header.row().width()))
            && CsvText.isNumber(first.cell(first.cells().size() - 1));
    if (separator == ' ' ? first.width() != headings : hasMore && separator != ',') {
      throw text.error(
          header.row().number(),
          "the headings %s stand over %s; give each column one, or choose one with --column, by number"
              .formatted(listed(header.headings()), Wording.count(first.cells().size(), "column")));
    }
  }

  private CsvLayout onlyColumn() {
    int first = firstSample(-1);
    Row row =
        head.stream().skip(first).filter(Row::isAllSamples).findFirst().orElse(head.get(first));
    Optional<CsvHeader> header = headerAbove(first);
    List<Integer> filled =
        IntStream.range(0, row.cells().size())
            .filter(
                i ->
                    !row.cell(i).isEmpty()
                        && (row.width() == 1
                            || (header.filter(found -> found.isIndex(i)).isEmpty()
                                && times(header, -1)
                                    .filter(times -> times.column() == i)
                                    .isEmpty())))
            .boxed()
            .toList();
    if (wanted.column() == null && names.size() == 1) {
      if (filled.size() == 1
          && (wanted.anyHeading()
              || header.filter(found -> isName(found.heading(filled.get(0)))).isEmpty())) {
        return from(
            first, header, filled.get(0), Math.max(head.get(first).width(), row.cells().size()));
      }
      if (header.isEmpty()
          && first == head.size() - 1
          && filled.size() > 2
          && filled.size() == row.cells().size()) {
        return new CsvLayout(
            separator,
            row.number(),
            List.of(),
            CsvLayout.ANY_WIDTH,
            "the samples along row " + row.number(),
            0,
            Optional.empty());
      }
    }
    List<String> absent =
        names.stream()
            .filter(
                name ->
                    header
                        .filter(
                            found -> found.column(name) >= 0 && !found.isIndex(found.column(name)))
                        .isEmpty())
            .toList();
    String unnamed =
        filled.size() == row.cells().size()
            ? Wording.count(filled.size(), "column")
            : "numbers in columns "
                + filled.stream()
                    .map(i -> String.valueOf(i + 1))
                    .collect(Collectors.joining(" and "))
                + ",";
    throw new BadInputException(
        "%s has no column named %s; it has %s; %s"
            .formatted(
                text.file(),
                String.join(" or ", absent),
                header.map(found -> listed(found.headings())).orElse(unnamed + " and no header"),
                names.size() == 1
                    ? "choose one with --column, by name or by number"
                    : "name each input in the header, or give it as NAME=VALUES"));
  }

  private CsvLayout from(int first, Optional<CsvHeader> header, int column, int width) {
    Row row = head.get(first);
    boolean isPlain = header.isEmpty() && (position > 0 || row.cells().size() == 1);
    String choice = isPlain ? "" : "column " + describe(header, column);
    List<String> below =
        head.stream().skip(first + 1).flatMap(each -> each.cells().stream()).toList();
    if (first == 0
        && isNumbering(row)
        && !isOnlyNumber
        && !below.isEmpty()
        && below.stream().allMatch(cell -> cell.matches("(?s).*[.e].*"))) {
      // pandas names columns 0, 1, 2, and gives every float a point, also a whole one.
      if (row.cells().size() > 2 || below.stream().anyMatch(cell -> cell.endsWith(".0"))) {
        throw text.error(
            row.number(),
            "%s may be samples, or the names that pandas gives columns; write --column number:%s to read the row, or --column name:%s to skip it"
                .formatted(listed(row.cells()), column + 1, column));
      }
      choice =
          "row "
              + row.number()
              + " as a sample, though pandas writes such a header (then write --column name:"
              + column
              + ")";
    }
    return new CsvLayout(
        separator,
        row.number(),
        List.of(column),
        separator == ' ' ? row.width() : width,
        choice,
        header.map(found -> found.row().number()).orElse(0),
        times(header, column));
  }

  /**
   * Returns the index of the first row of nothing but samples or, failing that, with a number in
   * the column.
   */
  private int firstSample(int column) {
    int first =
        IntStream.concat(
                IntStream.range(0, head.size())
                    .filter(i -> head.get(i).isAllSamples() && !isNumberedHeader(i)),
                IntStream.range(0, head.size())
                    .filter(
                        i ->
                            column < 0
                                ? head.get(i).hasNumber()
                                : CsvText.isNumber(head.get(i).cell(column))))
            .findFirst()
            .orElseThrow(
                () ->
                    new BadInputException(
                        text.file()
                            + " has no rows of numbers, each in a cell of its own; expected CSV or WAV"));
    // Tektronix writes its settings beside the first samples, and people their remarks.
    Row plain = head.get(first);
    while (first > 0
        && !isNumberedHeader(first - 1)
        && hasNumbersLike(head.get(first - 1), plain)) {
      first--;
    }
    return first;
  }

  /** Where spaces separate, a title may well start with a number. */
  private boolean hasNumbersLike(Row row, Row model) {
    return separator != ' '
        && IntStream.range(0, model.cells().size())
            .allMatch(i -> model.cell(i).isEmpty() || CsvText.isNumber(row.cell(i)));
  }

  /** pandas numbers its columns, and leaves the cell above its index empty. */
  private boolean isNumberedHeader(int index) {
    List<String> cells = head.get(index).cells();
    return index + 1 < head.size()
        && (index == 0 || !head.get(index - 1).isAllSamples())
        && cells.get(0).isEmpty()
        && cells.stream().skip(1).allMatch(cell -> cell.matches("[0-9]+"))
        && head.stream().skip(index + 1).noneMatch(each -> each.cell(0).isEmpty());
  }

  private static boolean isNumbering(Row row) {
    return IntStream.range(0, row.cells().size())
        .allMatch(i -> row.cell(i).equals(String.valueOf(i)));
  }

  /** Returns the header of the samples that start at an index, if the row above them can be one. */
  private Optional<CsvHeader> headerAbove(int first) {
    int index = first > 1 && CsvHeader.isUnits(head.get(first - 1)) ? first - 2 : first - 1;
    return Stream.of(index, first - 1)
        .filter(i -> i >= 0)
        .map(i -> CsvHeader.at(text, separator, head, i))
        .filter(
            header ->
                separator == ' '
                    ? header.headings().size() == head.get(first).width()
                    : header.headings().size() >= head.get(first).cells().size())
        .filter(
            header ->
                !header
                    .row()
                    .cell(head.get(first).cells().size() - 1)
                    .matches("[-+]?[0-9]*\\.[0-9]+"))
        .filter(
            header ->
                !text.line(header.row()).strip().matches(".* .*[.:].*\\.|.*\\d channels? \\(.*\\)"))
        .findFirst();
  }

  /** pandas' 0 and R's V1 stand where the user gave no name. */
  private static boolean isName(String heading) {
    return !heading.matches("|0|V1");
  }

  private static String describe(Optional<CsvHeader> header, int column) {
    return (column + 1)
        + header
            .map(found -> found.heading(column))
            .filter(name -> !name.isEmpty())
            .map(name -> " (" + CsvSamples.quoted(name) + ")")
            .orElse("");
  }

  private static String listed(List<String> headings) {
    return headings.stream()
        .limit(MOST_NAMES_SHOWN)
        .map(CsvSamples::quoted)
        .collect(Collectors.joining(", "));
  }
}
