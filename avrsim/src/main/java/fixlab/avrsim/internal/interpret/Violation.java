package fixlab.avrsim.internal.interpret;

/** A rule that a call broke, as first noticed. {@link Diagnosis} then looks for the cause. */
final class Violation extends RuntimeException {
  private static final long serialVersionUID = 1;

  /** What is left to find out. */
  enum Kind {
    /** Nothing: the text is the message. */
    PLAIN,
    /** Whether a stray return led control astray. Failing that, the text is the message. */
    ASTRAY,
    /** Which unset thing it is that the thing named by the text depends on. */
    UNSET,
    /** Where the cell was spoiled. The text is the message. */
    SPOILED
  }

  private final Kind kind;
  private final int cell;

  Violation(Kind kind, String text) {
    this(kind, text, 0);
  }

  Violation(Kind kind, String text, int cell) {
    super(text, null, false, false);
    this.kind = kind;
    this.cell = cell;
  }

  Kind kind() {
    return kind;
  }

  String text() {
    return String.valueOf(getMessage());
  }

  int cell() {
    return cell;
  }
}
