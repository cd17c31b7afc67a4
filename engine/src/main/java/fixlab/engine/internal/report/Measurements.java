package fixlab.engine.internal.report;

import fixlab.avrsim.error.CheckFailedException;
import fixlab.engine.table.DecimalColumn;
import fixlab.engine.table.Fact;
import fixlab.engine.table.Result;
import fixlab.engine.table.TableView;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import tech.tablesaw.columns.Column;

/**
 * A table of anything but a run's rows, with labelled lines below it.
 *
 * @param isListing whether it is read from top to bottom, as a trace is, so that far more is shown
 */
public record Measurements(
    String title,
    List<Column<?>> columns,
    List<Fact> facts,
    boolean isListing,
    Optional<CheckFailedException> fault)
    implements Result {
  private static final int LONGEST_LISTING = 3000;

  public Measurements(String title, List<Column<?>> columns, List<Fact> facts) {
    this(title, columns, facts, false, Optional.empty());
  }

  /** Returns a column that prints in plain digits; NaN and the infinities are missing values. */
  public static Column<?> numbers(String name, DoubleStream values) {
    return new DecimalColumn(
        name, values.map(value -> Double.isFinite(value) ? value + 0.0 : Double.NaN).toArray());
  }

  @Override
  public TableView view() {
    return (isListing ? TableView.of(columns, LONGEST_LISTING) : TableView.of(columns)).with(facts);
  }
}
