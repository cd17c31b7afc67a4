package fixlab.compiler.parse;

import fixlab.avrsim.error.BadInputException;
import java.util.function.Supplier;

/** A stretch of the user's text, from {@code start} up to {@code end}, for an error to point at. */
public record Span(String source, int start, int end) {
  private static final int CONTEXT = 40;

  /** Returns the span of a whole text. */
  public static Span of(String source) {
    return new Span(source, 0, source.length());
  }

  public String text() {
    return source.substring(start, end);
  }

  /** Returns a part of this span, by offsets within it. */
  public Span part(int from, int to) {
    return new Span(source, start + from, start + to);
  }

  /** Returns the part of this span from an offset on. */
  public Span from(int offset) {
    return part(offset, end - start);
  }

  /** Returns this span without the white space at its ends. */
  public Span strip() {
    int from = text().length() - text().stripLeading().length();
    return part(from, from + text().strip().length());
  }

  /** Returns the span from the start of this one to the end of a later one. */
  public Span through(Span last) {
    return new Span(source, start, last.end);
  }

  /** Returns an error that shows the line, with carets under this span. */
  public BadInputException error(String cause) {
    int lineStart = source.lastIndexOf('\n', start - 1) + 1;
    int newline = source.indexOf('\n', start);
    int lineEnd = newline < 0 ? source.length() : newline;
    int marked = Math.min(Math.min(end, lineEnd), start + CONTEXT);
    int from = Math.max(lineStart, start - CONTEXT);
    int to = Math.min(lineEnd, marked + CONTEXT);
    String before = (from > lineStart ? "..." : "") + source.substring(from, start);
    String line = before + source.substring(start, to) + (to < lineEnd ? "..." : "");
    return new BadInputException(
        line.replaceAll("\\p{Cntrl}", " ")
            + "\n"
            + " ".repeat(before.length())
            + "^".repeat(Math.max(1, marked - start))
            + " "
            + cause);
  }

  /** Runs a step that knows no places, and points any refusal of it at this span. */
  public <T> T blame(Supplier<T> step) {
    try {
      return step.get();
    } catch (IllegalArgumentException | ArithmeticException e) {
      throw error(String.valueOf(e.getMessage()));
    }
  }
}
