package fixlab.avrsim.c;

import fixlab.avrsim.error.BadInputException;

/** The AVR toolchain is not installed or does not work, which is no fault of the C. */
public final class MissingToolException extends BadInputException {
  private static final long serialVersionUID = 1;

  MissingToolException(String message, Throwable cause) {
    super(message, cause);
  }
}
