package fixlab.dsl.internal.table;

import fixlab.dsl.internal.error.CheckFailedException;
import java.util.List;
import java.util.Optional;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/**
 * A trace or a profile. It is read from top to bottom, so far more of it is shown than of a table.
 *
 * @param fault how the routine broke a rule, after the last row
 */
public record Inspection(
    String title,
    List<Column<?>> columns,
    List<Summaries.Fact> facts,
    Optional<CheckFailedException> fault)
    implements Result {
  private static final int MOST_SHOWN_WHOLE = 3000;

  @Override
  public View view() {
    return View.of(columns, MOST_SHOWN_WHOLE).with(facts);
  }

  /** Returns the table or, if there is a fault, throws it with the rows that led to it. */
  @Override
  public Table toTable() {
    if (fault.isPresent()) {
      throw new CheckFailedException(
          TextTable.render(view()) + "\n\n" + fault.get().getMessage(), fault.get());
    }
    return Result.super.toTable();
  }
}
