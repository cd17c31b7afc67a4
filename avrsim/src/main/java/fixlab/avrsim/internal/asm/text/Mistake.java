package fixlab.avrsim.internal.asm.text;

/** What is wrong with one statement. Whoever knows the line catches it and carries on. */
public final class Mistake extends RuntimeException {
  private static final long serialVersionUID = 1;

  public Mistake(String message) {
    super(message, null, false, false);
  }
}
