package fixlab.avrsim.internal.asm.text;

import java.util.Locale;

/**
 * A word or sign of a line.
 *
 * @param start its index in the line
 */
public record Token(Kind kind, String text, int start) {
  /** What sort of thing a token is. */
  public enum Kind {
    NAME,
    NUMBER,
    STRING,
    CHARACTER,
    SIGN,
    END
  }

  public boolean is(String sign) {
    return text.equals(sign);
  }

  public boolean isName() {
    return kind == Kind.NAME;
  }

  /** Returns the text in lower case, in which mnemonics and directives are compared. */
  public String word() {
    return text.toLowerCase(Locale.ROOT);
  }

  public int end() {
    return start + text.length();
  }

  /** Returns how a message refers to this token. */
  public String shown() {
    if (kind == Kind.SIGN && text.charAt(0) == '"') {
      return "a string without its closing quote";
    }
    if (kind == Kind.SIGN && (text.charAt(0) < ' ' || text.charAt(0) > '~')) {
      return String.format(
          Locale.ROOT, "the character U+%04X; retype it in plain ASCII", (int) text.charAt(0));
    }
    return kind == Kind.END ? "the end of the line" : "'" + text + "'";
  }
}
