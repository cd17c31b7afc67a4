package fixlab.engine.table;

import com.univocity.parsers.csv.CsvWriter;
import com.univocity.parsers.csv.CsvWriterSettings;
import java.io.PrintWriter;
import java.util.List;
import tech.tablesaw.columns.Column;

/** Columns as RFC 4180 CSV, with every digit. */
public final class Csv {
  private static final int ROWS_BETWEEN_CHECKS = 4096;

  private Csv() {}

  /** Writes a header and all rows; it stops early if the reader has gone, as {@code head} does. */
  public static void write(List<Column<?>> columns, PrintWriter out) {
    CsvWriterSettings settings = new CsvWriterSettings();
    settings.getFormat().setLineSeparator("\r\n");
    settings.setMaxColumns(columns.size());
    CsvWriter csv = new CsvWriter(out, settings);
    csv.writeRow(columns.stream().map(Column::name).toArray(String[]::new));
    String[] cells = new String[columns.size()];
    for (int row = 0; row < columns.get(0).size(); row++) {
      if (row % ROWS_BETWEEN_CHECKS == 0 && out.checkError()) {
        return;
      }
      for (int i = 0; i < cells.length; i++) {
        cells[i] = columns.get(i).getUnformattedString(row);
      }
      csv.writeRow(cells);
    }
    csv.flush();
  }
}
