package fixlab.dsl.internal.table;

import java.util.List;
import java.util.stream.DoubleStream;
import tech.tablesaw.columns.Column;

/** A table of measurements, and labelled lines below it. */
public record Findings(String title, List<Column<?>> columns, List<Summaries.Fact> facts)
    implements Result {
  /** Returns a column that prints in plain digits; NaN and the infinities are missing values. */
  public static Column<?> numbers(String name, DoubleStream values) {
    return new PlainColumn(
        name, values.map(value -> Double.isFinite(value) ? value + 0.0 : Double.NaN).toArray());
  }

  @Override
  public View view() {
    return View.of(columns).with(facts);
  }
}
