package fixlab.engine.table;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;
import tech.tablesaw.columns.Column;

/** A Tablesaw table that prints as {@code fixlab eval} does, and so do the tables cut from it. */
final class ReportTable extends Table {
  private final @Nullable Result report;
  private final int rows;

  ReportTable(String name, List<Column<?>> columns, @Nullable Result report) {
    super(name, columns);
    this.report = report;
    this.rows = rowCount();
  }

  /** Returns the run's result, unless this is no longer the run's table. */
  Optional<Result> result() {
    return Optional.ofNullable(report)
        .filter(run -> rowCount() == rows && columns().equals(run.columns()));
  }

  @Override
  public Table copy() {
    return like(super.copy());
  }

  @Override
  public Table emptyCopy() {
    return like(super.emptyCopy());
  }

  @Override
  public Table emptyCopy(int size) {
    return like(super.emptyCopy(size));
  }

  @Override
  public Table selectColumns(String... names) {
    return like(super.selectColumns(names));
  }

  @Override
  public String toString() {
    return TableView.of(this).text();
  }

  private static Table like(Table plain) {
    return new ReportTable(plain.name(), plain.columns(), null);
  }
}
