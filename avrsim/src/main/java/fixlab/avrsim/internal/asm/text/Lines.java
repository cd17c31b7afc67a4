package fixlab.avrsim.internal.asm.text;

import fixlab.avrsim.Source;
import java.util.ArrayList;
import java.util.List;

/** Cuts a file into lines, dropping comments, blank lines and the oddities of pasted text. */
public final class Lines {
  private final Source source;
  private final String text;
  private final Dialect dialect;
  private final Errors errors;
  private final List<Line> lines = new ArrayList<>();
  private final StringBuilder current = new StringBuilder();
  private int at;
  private int number = 1;
  private int firstNumber = 1;

  private Lines(Source source, Dialect dialect, Errors errors) {
    this.source = source;
    this.text = source.text().replace("\r\n", "\n").replace('\r', '\n');
    this.dialect = dialect;
    this.errors = errors;
  }

  /** Returns the lines that hold something. */
  public static List<Line> of(Source source, Dialect dialect, Errors errors) {
    errors.enter(source.name());
    return new Lines(source, dialect, errors).read();
  }

  private List<Line> read() {
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == '\n') {
        endLine();
        number++;
        at++;
      } else if (c == ';' || (c == '/' && text.startsWith("//", at))) {
        at = endOfLine();
      } else if (c == '/' && text.startsWith("/*", at)) {
        skipBlockComment();
      } else if (c == '"' || c == '\'') {
        int end = Tokens.endOfQuote(text, at, dialect);
        while (at < end) {
          char quoted = text.charAt(at++);
          append(quoted == '\u00a0' ? ' ' : quoted);
        }
      } else if (c != '\\' || !joinNextLine()) {
        appendPlain(c);
        at++;
      }
    }
    endLine();
    return lines;
  }

  private int endOfLine() {
    int end = text.indexOf('\n', at);
    return end < 0 ? text.length() : end;
  }

  private boolean joinNextLine() {
    int end = at + 1;
    while (end < text.length() && isSpace(text.charAt(end))) {
      end++;
    }
    if (!text.startsWith("\n", end)) {
      return false;
    }
    at = end + 1;
    number++;
    return true;
  }

  private void skipBlockComment() {
    int end = text.indexOf("*/", at + 2);
    if (end < 0) {
      errors.add(new Line(source.name(), number, "", null), "this comment never ends; add */");
    }
    for (end = end < 0 ? text.length() : end + 2; at < end; at++) {
      number += text.charAt(at) == '\n' ? 1 : 0;
    }
    appendPlain(' ');
  }

  private void appendPlain(char c) {
    if (isSpace(c)) {
      if (!current.isEmpty()) {
        current.append(' ');
      }
    } else if (c < 0x80 || Character.getType(c) != Character.FORMAT) {
      append(c);
    }
  }

  private void append(char c) {
    if (current.isEmpty()) {
      firstNumber = number;
    }
    current.append(c);
  }

  /** Takes in the non-breaking spaces of web pages and the end-of-file mark of DOS editors. */
  private static boolean isSpace(char c) {
    return c == ' '
        || c == '\t'
        || c == '\f'
        || c == 0x1a
        || (c >= 0x80 && Character.isSpaceChar(c));
  }

  private void endLine() {
    if (!current.isEmpty()) {
      lines.add(new Line(source.name(), firstNumber, current.toString(), null));
      current.setLength(0);
    }
  }
}
