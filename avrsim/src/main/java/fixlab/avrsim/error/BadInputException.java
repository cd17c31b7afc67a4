package fixlab.avrsim.error;

import java.util.function.Supplier;

/** What the user gave cannot be used. The message is complete: no stack trace adds to it. */
public class BadInputException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public BadInputException(String message) {
    super(message);
  }

  public BadInputException(String message, Throwable cause) {
    super(message, cause);
  }

  /** Returns an error with its place, such as a file or an option, before the message. */
  public static BadInputException at(String place, RuntimeException error) {
    String message = String.valueOf(error.getMessage());
    // A message with carets must start on a line of its own, or they would point elsewhere.
    return new BadInputException(place + (message.contains("\n") ? ":\n" : ": ") + message, error);
  }

  /** Runs a step that does not know where its input came from, and names the place if it fails. */
  public static <T> T naming(String place, Supplier<T> step) {
    try {
      return step.get();
    } catch (BadInputException | ArithmeticException e) {
      throw at(place, e);
    }
  }
}
