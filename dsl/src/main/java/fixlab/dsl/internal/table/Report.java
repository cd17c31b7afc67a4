package fixlab.dsl.internal.table;

import fixlab.dsl.internal.run.Flag;
import fixlab.dsl.internal.run.Sample;
import fixlab.dsl.internal.run.Summary;
import java.util.ArrayList;
import java.util.List;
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

  /** Returns the view of the summary alone. */
  public View summaryView() {
    return new Report(title, columns, summary, true).view();
  }

  @Override
  public View view() {
    View rows = View.of(isSummary ? List.of() : columns);
    List<Summaries.Fact> facts =
        new ArrayList<>(isSummary || rows.omitted() > 0 ? Summaries.facts(summary) : List.of());
    Sample.clobbers(summary.job())
        .ifPresent(registers -> facts.add(new Summaries.Fact("clobbers", registers)));
    return rows.with(facts);
  }
}
