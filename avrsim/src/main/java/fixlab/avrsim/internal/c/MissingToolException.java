package fixlab.avrsim.internal.c;

import java.io.IOException;

/** The AVR toolchain is not installed, which is no fault of the C. */
public final class MissingToolException extends IOException {
  private static final long serialVersionUID = 1;

  MissingToolException(String message, Throwable cause) {
    super(message, cause);
  }
}
