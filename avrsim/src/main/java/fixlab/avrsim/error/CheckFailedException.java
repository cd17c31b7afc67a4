package fixlab.avrsim.error;

/** The input was sound, but a routine broke a rule or an assertion did not hold. */
public class CheckFailedException extends RuntimeException {
  private static final long serialVersionUID = 1;

  public CheckFailedException(String message) {
    super(message);
  }

  public CheckFailedException(String message, Throwable cause) {
    super(message, cause);
  }
}
