package fixlab.engine.signal;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.compiler.graph.Term;
import fixlab.fixcore.word.QFormat;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the columns of a {@link CsvLayout}. A row that is not blank must have every sample. */
final class CsvSamples {
  private static final int LONGEST_QUOTE = 40;
  private static final int MOST_RUNS_SHOWN = 8;
  private static final Pattern WORD = Pattern.compile("(?i)(?!nan$)\\p{L}[\\p{L} .:]{2,}");
  private static final Pattern THOUSANDS =
      Pattern.compile("[-+\\u2212]?(?:[1-9][0-9]{0,2},[0-9]{3}|[0-9]{1,3})");

  private final CsvText text;
  private final CsvLayout layout;
  private final List<QFormat> formats;
  private final List<DoubleStream.Builder> columns;
  private final IntStream.Builder rows = IntStream.builder();
  private final boolean hasOpenQuote;
  private final BitSet skipped = new BitSet();
  private CsvText.@Nullable Row wordRow;
  private boolean hasTimes;
  private boolean mayBeThousands = true;
  private boolean hasWholeNumber;
  private int size;
  private int pointRow;
  private int commaRow;

  private CsvSamples(CsvText text, CsvLayout layout, List<QFormat> formats) {
    this.text = text;
    this.layout = layout;
    this.formats = formats;
    this.columns =
        IntStream.range(0, Math.max(1, layout.columns().size()))
            .mapToObj(any -> DoubleStream.builder())
            .toList();
    this.hasOpenQuote = text.hasOpenQuote();
  }

  static List<Samples> read(
      CsvText text, CsvLayout layout, List<QFormat> formats, Consumer<String> tell) {
    CsvSamples reader = new CsvSamples(text, layout, formats);
    text.scan(layout.separator(), reader::take);
    String file = text.file();
    if (reader.size == 0) {
      throw new BadInputException(file + " has a header but no samples");
    }
    if (reader.hasUnclearCommas() && reader.hasWholeNumber) {
      throw text.error(
          reader.commaRow,
          "its comma may mark decimals or thousands; save the numbers with a decimal point, and no thousands separator");
    }
    OptionalDouble rate = layout.times().map(CsvTimes::rate).orElse(OptionalDouble.empty());
    reader.note().ifPresent(tell);
    int[] rows = reader.rows.build().toArray();
    return reader.columns.stream()
        .map(
            column ->
                new Samples(
                        column.build().toArray(),
                        OptionalDouble.empty(),
                        i -> CsvText.place(file, rows[i]))
                    .atAbout(rate))
        .toList();
  }

  /** Returns a cell as a message shows it. */
  static String quoted(String cell) {
    String brief = cell.length() > LONGEST_QUOTE ? cell.substring(0, LONGEST_QUOTE) + "..." : cell;
    return "'" + brief.replaceAll("\\p{Cntrl}", " ") + "'";
  }

  private boolean take(CsvText.Row row) {
    if (hasOpenQuote && row.cells().stream().anyMatch(cell -> cell.contains("\n"))) {
      throw text.error(row.number(), "a quote is never closed; close it or take it out");
    }
    if (row.number() < layout.firstRow() || row.isComment()) {
      skipped.set(row.number(), row.number() != layout.headerRow());
      return true;
    }
    if (!layout.hasWidth(row.cells().size())) {
      throw text.error(
          row.number(),
          "there are %s cells, not %s; %s"
              .formatted(
                  row.cells().size(),
                  layout.width(),
                  layout.separator() == ','
                      ? "with decimal commas, separate the columns with semicolons"
                      : "give every row one for each column"));
    }
    requireSampleRow(row);
    if (layout.columns().isEmpty()) {
      IntStream.range(0, row.cells().size()).forEach(column -> add(row, List.of(column)));
    } else {
      add(row, layout.columns());
    }
    return true;
  }

  /**
   * A row that starts with a word where others have their time is a setting or a sum, and no
   * sample.
   */
  private void requireSampleRow(CsvText.Row row) {
    boolean isWord =
        layout.columns().stream().allMatch(column -> column > 0)
            && WORD.matcher(row.cell(0)).matches();
    wordRow = wordRow == null && isWord ? row : wordRow;
    hasTimes = hasTimes || CsvText.isNumber(row.cell(0));
    if (wordRow != null && hasTimes) {
      throw text.error(
          wordRow.number(),
          "it starts with "
              + quoted(wordRow.cell(0))
              + ", and other rows with a number; delete it, or put # and a space before it");
    }
  }

  /** Returns the line that tells what was chosen and what was left out. */
  private Optional<String> note() {
    List<String> runs = new ArrayList<>();
    int from = skipped.nextSetBit(0);
    for (;
        from >= 0 && runs.size() < MOST_RUNS_SHOWN;
        from = skipped.nextSetBit(skipped.nextClearBit(from))) {
      int to = skipped.nextClearBit(from) - 1;
      runs.add(from == to ? String.valueOf(from) : from + "-" + to);
    }
    String more =
        from < 0
            ? ""
            : " and " + Wording.count(skipped.get(from, skipped.length()).cardinality()) + " more";
    List<String> parts = new ArrayList<>();
    if (!layout.choice().isEmpty()) {
      parts.add("took " + layout.choice());
    }
    layout.times().ifPresent(times -> parts.add(times.note()));
    if (hasUnclearCommas()) {
      parts.add("took the commas for decimal commas, not for thousands");
    }
    if (!runs.isEmpty()) {
      parts.add(
          (skipped.cardinality() == 1 ? "skipped row " : "skipped rows ")
              + String.join(", ", runs)
              + more);
    }
    return parts.isEmpty()
        ? Optional.empty()
        : Optional.of(text.file() + ": " + String.join("; ", parts));
  }

  /** Semicolons go with decimal commas. */
  private boolean hasUnclearCommas() {
    return commaRow > 0 && mayBeThousands && layout.separator() != ';';
  }

  private void add(CsvText.Row row, List<Integer> cells) {
    if (++size > Samples.MAX_SIZE) {
      throw text.error(
          row.number(), "a signal has at most " + Wording.count(Samples.MAX_SIZE, "sample"));
    }
    rows.add(row.number());
    layout.times().ifPresent(times -> times.add(row));
    for (int i = 0; i < columns.size(); i++) {
      columns.get(i).add(sample(row, cells.get(i), formats.get(i)));
    }
  }

  private double sample(CsvText.Row row, int column, QFormat format) {
    String cell = row.cell(column);
    if (cell.isEmpty()) {
      throw text.error(
          row.number(), "column " + (column + 1) + " is empty; fill it or delete the row");
    }
    if (CsvText.isBits(cell)) {
      try {
        return new Term.Bits(Long.parseLong(cell.substring(2), 16)).in(format).doubleValue();
      } catch (BadInputException e) {
        throw text.error(row.number(), cell + ": " + e.getMessage());
      }
    }
    if (!CsvText.isNumber(cell)) {
      throw text.error(
          row.number(), quoted(cell) + " is not a number; correct it or delete the row");
    }
    pointRow = cell.contains(".") ? row.number() : pointRow;
    commaRow = cell.contains(",") ? row.number() : commaRow;
    mayBeThousands = mayBeThousands && THOUSANDS.matcher(cell).matches();
    hasWholeNumber |= commaRow != row.number();
    if (pointRow > 0 && commaRow > 0) {
      throw text.error(
          row.number(),
          "row %s has a decimal point and row %s a decimal comma; use one of them throughout"
              .formatted(pointRow, commaRow));
    }
    return CsvText.number(cell);
  }
}
