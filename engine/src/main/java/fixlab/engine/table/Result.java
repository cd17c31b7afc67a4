package fixlab.engine.table;

import fixlab.avrsim.error.CheckFailedException;
import java.util.List;
import java.util.Optional;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A table that a command gives, with the way to show it. */
public interface Result {
  String title();

  List<Column<?>> columns();

  /** Returns what a person is shown. */
  TableView view();

  /** Returns what is shown under its plot, where the rows would say nothing more. */
  default TableView briefView() {
    return view();
  }

  /** Returns whether Java and the AVR differ on a row. */
  default boolean hasMismatch() {
    return false;
  }

  /** Returns how the routine broke a rule, after the last row. */
  default Optional<CheckFailedException> fault() {
    return Optional.empty();
  }

  /** Returns the registers that a routine with no convention changes, which its CSV leaves out. */
  default Optional<String> clobbers() {
    return Optional.empty();
  }

  /** Returns this result or, if it ends in a fault, throws that with the rows that led to it. */
  default Result requireNoFault() {
    fault()
        .ifPresent(
            fault -> {
              throw new CheckFailedException(view().text() + "\n\n" + fault.getMessage(), fault);
            });
    return this;
  }

  default Table toTable() {
    return new ReportTable(title(), columns(), requireNoFault());
  }

  /** Returns the result that a table is, unless it has been changed or is no result. */
  static Optional<Result> behind(Table table) {
    return table instanceof ReportTable report ? report.result() : Optional.empty();
  }
}
