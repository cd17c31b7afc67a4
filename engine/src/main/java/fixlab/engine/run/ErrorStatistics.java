package fixlab.engine.run;

/** The worst and the root-mean-square error over some rows. */
public final class ErrorStatistics {
  private long rows;
  private double squares;
  private double worst;
  private long worstRow = -1;

  void add(long row, double error) {
    rows++;
    squares += error * error;
    consider(row, error);
  }

  void merge(ErrorStatistics later) {
    rows += later.rows;
    squares += later.squares;
    if (later.rows > 0) {
      consider(later.worstRow, later.worst);
    }
  }

  private void consider(long row, double error) {
    if (worstRow < 0 || Math.abs(error) > Math.abs(worst)) {
      worst = error;
      worstRow = row;
    }
  }

  /** Returns how many rows have an error, which takes an exact result. */
  public long rows() {
    return rows;
  }

  /** Returns the size of the largest error, or NaN if there are no rows. */
  public double worst() {
    return rows == 0 ? Double.NaN : Math.abs(worst);
  }

  /** Returns the first row with the largest error. */
  public long worstRow() {
    return worstRow;
  }

  /** Returns the root mean square, or NaN if there are no rows. */
  public double rms() {
    return Math.sqrt(squares / (double) rows);
  }
}
