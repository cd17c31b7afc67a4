package fixlab.avrsim.internal.asm.text;

import org.jspecify.annotations.Nullable;

/**
 * A line of assembly, without its comments.
 *
 * @param caller the line that used the macro which this one comes from
 */
public record SourceLine(String file, int number, String text, @Nullable SourceLine caller) {
  /** Returns other text at the same place. */
  public SourceLine with(String otherText) {
    return new SourceLine(file, number, otherText, caller);
  }

  /** Returns {@code file:line}. */
  public String place() {
    return file + ":" + number;
  }

  /** Returns the line, outside all macros, that led to this one. */
  public SourceLine origin() {
    return caller == null ? this : caller.origin();
  }
}
