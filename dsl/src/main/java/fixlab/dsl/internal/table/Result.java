package fixlab.dsl.internal.table;

import java.util.List;
import java.util.Optional;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** What a command gives as a table. */
public sealed interface Result permits Report, Inspection, Comparison, Findings {
  String title();

  List<Column<?>> columns();

  /** Returns what a person is shown. */
  View view();

  /** Returns whether Java and the AVR differ on a row. */
  default boolean hasMismatch() {
    return false;
  }

  default Table toTable() {
    return new ReportTable(title(), columns(), this);
  }

  /** Returns the result that a table is, unless it has been changed or is no result. */
  static Optional<Result> behind(Table table) {
    return table instanceof ReportTable report ? report.result() : Optional.empty();
  }
}
