package fixlab.avrsim;

/**
 * Says what is wrong with assembly: every error on a line of its own, such as {@code mul.S:12:
 * mulsu takes r16 to r23, not r24}.
 */
public final class AssemblyException extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** Creates an exception whose message is ready to show to the author of the assembly. */
  public AssemblyException(String message) {
    super(message);
  }
}
