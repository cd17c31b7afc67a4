package fixlab.avrsim.internal.asm.text;

import fixlab.avrsim.text.SourceFile;
import java.util.ArrayList;
import java.util.List;

/** Cuts a file into lines, dropping comments, blank lines and the oddities of pasted text. */
public final class LineSplitter {
  /** The most lines that a file may have or expand to. */
  public static final int MOST = 500_000;

  /** The most characters in one of them. */
  public static final int LONGEST = 250_000;

  private final SourceFile source;
  private final String text;
  private final Dialect dialect;
  private final ErrorList errors;
  private final List<SourceLine> lines = new ArrayList<>();
  private final StringBuilder current = new StringBuilder();
  private final int lastCommentEnd;
  private int at;
  private int number = 1;
  private int firstNumber = 1;

  private LineSplitter(SourceFile source, Dialect dialect, ErrorList errors) {
    this.source = source;
    this.text = source.text().replace("\r\n", "\n").replace('\r', '\n');
    this.dialect = dialect;
    this.errors = errors;
    this.lastCommentEnd = text.lastIndexOf("*/");
  }

  /** Returns the lines that hold something. */
  public static List<SourceLine> of(SourceFile source, Dialect dialect, ErrorList errors) {
    errors.enter(source.name());
    return new LineSplitter(source, dialect, errors).read();
  }

  private List<SourceLine> read() {
    while (at < text.length()) {
      char c = text.charAt(at);
      if (c == '\n') {
        endLine();
        number++;
        at++;
      } else if (c == ';' || (c == '/' && text.startsWith("//", at))) {
        skipLineComment();
      } else if (c == '/' && text.startsWith("/*", at)) {
        skipBlockComment();
        appendPlain(' ');
      } else if (c == '"' || c == '\'') {
        int end = Math.abs(Tokens.endOfQuote(text, at, dialect));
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

  /**
   * avr-gcc's preprocessor runs first and knows nothing of {@code ;}. So such a comment becomes
   * part of a {@code #define}, a block comment can start in it, and a last backslash continues it.
   */
  private void skipLineComment() {
    boolean gnu = dialect == Dialect.GNU;
    boolean seenByC = gnu && text.charAt(at) == ';';
    if (seenByC && !current.isEmpty() && current.toString().matches("# *define .*")) {
      append(';');
    }
    while (at < text.length() && text.charAt(at) != '\n') {
      char c = text.charAt(at);
      seenByC &= c != '"' && c != '\'' && !(c == '/' && text.startsWith("//", at));
      if (seenByC && c == '/' && text.startsWith("/*", at) && lastCommentEnd > at + 1) {
        skipBlockComment();
      } else if (!gnu || c != '\\' || !joinNextLine()) {
        at++;
      }
    }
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
      errors.add(here(), "this comment never ends; add */");
    }
    for (end = end < 0 ? text.length() : end + 2; at < end; at++) {
      if (text.charAt(at) == '\n') {
        number++;
        if (dialect == Dialect.ATMEL) {
          endLine();
        }
      }
    }
  }

  private void appendPlain(char c) {
    if (isSpace(c)) {
      if (!current.isEmpty()) {
        append(' ');
      }
    } else if (c < 0x80 || Character.getType(c) != Character.FORMAT) {
      append(c);
    }
  }

  private void append(char c) {
    if (current.isEmpty()) {
      firstNumber = number;
    }
    if (current.length() == LONGEST) {
      throw errors.fatal(here(), "the line is longer than " + LONGEST + " characters; split it");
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

  private SourceLine here() {
    return new SourceLine(source.name(), number, "", null);
  }

  private void endLine() {
    if (!current.isEmpty()) {
      if (lines.size() == MOST) {
        throw errors.fatal(here(), "the file has more than " + MOST + " lines; shorten it");
      }
      lines.add(new SourceLine(source.name(), firstNumber, current.toString(), null));
      current.setLength(0);
    }
  }
}
