package fixlab.engine.table;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.columns.numbers.NumberColumnFormatter;

/** A column of doubles that Tablesaw prints and saves in plain digits, not as {@code 2.44E-4}. */
public final class DecimalColumn extends DoubleColumn {
  private final double lsb;

  /** Takes over the array. */
  public DecimalColumn(String name, double... values) {
    this(name, values, Double.NaN);
  }

  /** Takes over an array of values that are measured in some {@link Digits#lsb}. */
  public DecimalColumn(String name, double[] values, double lsb) {
    super(name, DoubleArrayList.wrap(values));
    this.lsb = lsb;
    setPrintFormatter(
        new NumberColumnFormatter() {
          @Override
          public String format(double value) {
            return Digits.full(value, lsb);
          }
        });
  }

  @Override
  public String getUnformattedString(int row) {
    return Digits.full(getDouble(row), lsb);
  }

  double lsb() {
    return lsb;
  }

  @Override
  public DoubleColumn copy() {
    return new DecimalColumn(name(), asDoubleArray(), lsb);
  }

  @Override
  public DoubleColumn createCol(String name) {
    return new DecimalColumn(name, new double[0], lsb);
  }

  @Override
  public DoubleColumn createCol(String name, int size) {
    double[] missing = new double[size];
    Arrays.fill(missing, Double.NaN);
    return new DecimalColumn(name, missing, lsb);
  }
}
