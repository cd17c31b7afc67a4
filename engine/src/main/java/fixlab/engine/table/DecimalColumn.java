package fixlab.engine.table;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.columns.numbers.NumberColumnFormatter;

/** A column of doubles that Tablesaw prints and saves in plain digits, not as {@code 2.44E-4}. */
public final class DecimalColumn extends DoubleColumn {
  /** Takes over the array. */
  public DecimalColumn(String name, double... values) {
    super(name, DoubleArrayList.wrap(values));
    setPrintFormatter(
        new NumberColumnFormatter() {
          @Override
          public String format(double value) {
            return Digits.full(value);
          }
        });
  }

  @Override
  public String getUnformattedString(int row) {
    return Digits.full(getDouble(row));
  }

  @Override
  public DoubleColumn copy() {
    return new DecimalColumn(name(), asDoubleArray());
  }

  @Override
  public DoubleColumn createCol(String name) {
    return new DecimalColumn(name);
  }

  @Override
  public DoubleColumn createCol(String name, int size) {
    double[] missing = new double[size];
    Arrays.fill(missing, Double.NaN);
    return new DecimalColumn(name, missing);
  }
}
