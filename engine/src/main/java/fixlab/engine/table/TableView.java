package fixlab.engine.table;

import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.NumericColumn;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * The part of a table that a person is shown, as text or as HTML: all of a short one, the head and
 * tail of a long one, and any summary.
 *
 * @param omitted how many rows are left out, after the first {@link #HEAD}
 */
public record TableView(List<ShownColumn> strips, int omitted, List<Fact> facts) {
  /** The rows shown at each end of a long table. */
  public static final int HEAD = 10;

  private static final int MOST_SHOWN_WHOLE = 40;

  /** The shown cells of one column. */
  public record ShownColumn(String name, boolean numeric, List<String> cells) {
    /** Returns, for each cell, the characters of padding on its right that line up the points. */
    public List<Integer> padding() {
      List<Integer> fractions =
          cells.stream()
              .map(cell -> numeric && cell.contains(".") ? cell.length() - cell.indexOf('.') : 0)
              .toList();
      int longest = fractions.stream().reduce(0, Math::max);
      return fractions.stream().map(fraction -> longest - fraction).toList();
    }
  }

  /** Returns the view of any table. */
  public static TableView of(Table table) {
    return Result.behind(table).map(Result::view).orElseGet(() -> of(table.columns()));
  }

  public static TableView of(List<Column<?>> columns) {
    return of(columns, MOST_SHOWN_WHOLE);
  }

  public static TableView of(List<Column<?>> columns, int mostShownWhole) {
    int rows = columns.isEmpty() ? 0 : columns.get(0).size();
    int omitted = rows <= mostShownWhole ? 0 : rows - 2 * HEAD;
    List<Integer> shown =
        IntStream.range(0, rows - omitted).mapToObj(i -> i < HEAD ? i : i + omitted).toList();
    List<ShownColumn> strips =
        columns.stream()
            .map(
                column ->
                    new ShownColumn(
                        column.name(),
                        column instanceof NumericColumn,
                        shown.stream().map(row -> cell(column, row)).toList()))
            .toList();
    return new TableView(strips, omitted, List.of());
  }

  /** Returns it as lines of text, with no line break at the end. */
  public String text() {
    return TextTable.render(this);
  }

  /** Returns how many rows are shown. */
  public int rows() {
    return strips.isEmpty() ? 0 : strips.get(0).cells().size();
  }

  public TableView with(List<Fact> summary) {
    return new TableView(strips, omitted, summary);
  }

  /** The reals are rounded for reading; the table itself, and its CSV, keep every digit. */
  private static String cell(Column<?> column, int row) {
    if (!(column instanceof DecimalColumn numbers)) {
      return column.getString(row);
    }
    double value = numbers.getDouble(row);
    return switch (column.name()) {
      case "exact" -> Digits.exact(value, numbers.lsb());
      case "error" -> Digits.brief(value, 6);
      case "error_lsb", "mean_cycles" -> Digits.rounded(value, 4);
      default ->
          column.name().matches("(added|share)_lsb|(unflagged_)?(worst|rms)_error(_lsb)?")
              ? Digits.rounded(value, 4)
              : Digits.full(value, numbers.lsb());
    };
  }
}
