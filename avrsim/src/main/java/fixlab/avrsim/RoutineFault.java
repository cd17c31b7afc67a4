package fixlab.avrsim;

/**
 * A routine broke a rule, or never returned. The message gives the place, the cause and the mend:
 *
 * <pre>mul.S:7: leaves r1 non-zero, and the caller relies on a zero there; add clr r1 before ret
 * </pre>
 */
public final class RoutineFault extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final int row;

  /** Creates the fault of one row of a batch. */
  public RoutineFault(String message, int row) {
    super(message);
    this.row = row;
  }

  /** Returns the first row of the batch that faulted. The rows before it have their results. */
  public int row() {
    return row;
  }
}
