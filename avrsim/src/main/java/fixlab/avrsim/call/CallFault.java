package fixlab.avrsim.call;

import fixlab.avrsim.error.CheckFailedException;

/** A routine broke a rule, or never returned, in one call of a batch. */
public final class CallFault extends CheckFailedException {
  private static final long serialVersionUID = 1;

  private final int row;

  public CallFault(String message, int row) {
    super(message);
    this.row = row;
  }

  /** Returns the first row of the batch that faulted. The rows before it have their results. */
  public int row() {
    return row;
  }
}
