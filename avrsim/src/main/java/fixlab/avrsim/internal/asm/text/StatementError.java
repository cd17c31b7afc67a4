package fixlab.avrsim.internal.asm.text;

/** An error in one statement of assembly. The reader of the file adds the line, and carries on. */
public final class StatementError extends RuntimeException {
  private static final long serialVersionUID = 1;

  public StatementError(String message) {
    super(message, null, false, false);
  }
}
