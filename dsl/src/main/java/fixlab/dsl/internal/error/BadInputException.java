package fixlab.dsl.internal.error;

/** What the user gave cannot be used. The message is complete: no stack trace adds to it. */
public final class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }
}
