package fixlab.engine.internal.report;

import fixlab.engine.run.Flag;
import fixlab.engine.run.SpotChecks;
import fixlab.engine.run.Summary;
import fixlab.engine.table.Fact;
import fixlab.engine.table.Result;
import fixlab.engine.table.TableView;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import tech.tablesaw.columns.Column;

/**
 * The result of a run. It is columns and not yet a table because Tablesaw's {@code Table} scans the
 * class path when it loads, which the command line need not wait for.
 *
 * @param isSummary whether the columns are the summary's one row, not a row for each input
 */
public record Report(String title, List<Column<?>> columns, Summary summary, boolean isSummary)
    implements Result {

  @Override
  public boolean hasMismatch() {
    return summary.rowsWith(Flag.MISMATCH) > 0;
  }

  @Override
  public TableView briefView() {
    return new Report(title, columns, summary, true).view();
  }

  @Override
  public Optional<String> clobbers() {
    return SpotChecks.clobbers(summary.job());
  }

  @Override
  public TableView view() {
    TableView rows = TableView.of(isSummary ? List.of() : columns);
    List<Fact> facts =
        new ArrayList<>(isSummary || rows.omitted() > 0 ? Summaries.facts(summary) : List.of());
    clobbers().ifPresent(registers -> facts.add(new Fact("clobbers", registers)));
    return rows.with(facts);
  }
}
