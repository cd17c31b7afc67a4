package fixlab.dsl.internal.table;

import java.util.List;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** What a command gives as a table. */
public sealed interface Result permits Report, Inspection {
  String title();

  List<Column<?>> columns();

  /** Returns what a person is shown. */
  View view();

  default Table toTable() {
    return new ReportTable(title(), columns(), this);
  }
}
