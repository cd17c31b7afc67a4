package fixlab.avrsim.internal.asm.text;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;

/** The values of numbers, characters and strings. */
public final class AsmLiterals {
  private static final String ESCAPES = "abfnrtv";
  private static final String ESCAPED = "\007\b\f\n\r\t\013";

  private AsmLiterals() {}

  /** Reads {@code 12}, {@code 0x0c}, {@code $0c}, {@code 0b1100} or, in GNU syntax, {@code 014}. */
  public static long number(Token token, Dialect dialect) {
    String text = token.word();
    int end = text.length();
    // Headers shared with C give their constants a type.
    while (text.charAt(end - 1) == 'u' || text.charAt(end - 1) == 'l') {
      end--;
    }
    int radix = dialect == Dialect.GNU && text.startsWith("0") ? 8 : 10;
    int start = 0;
    if (text.startsWith("0x") || text.startsWith("0b")) {
      radix = text.charAt(1) == 'x' ? 16 : 2;
      start = 2;
    } else if (text.startsWith("$")) {
      radix = 16;
      start = 1;
    }
    try {
      return Long.parseUnsignedLong(text, start, end, radix);
    } catch (NumberFormatException e) {
      String mend =
          radix == 8 && text.matches("\\d{1,20}")
              ? "a leading 0 means octal, so leave it out"
              : "write a whole number of at most 64 bits, such as 12, 0x0c or 0b1100";
      throw new StatementError(token.text() + " is not a number; " + mend);
    }
  }

  public static long character(Token token) {
    String text = token.text();
    if (text.charAt(1) != '\\' || text.equals("'\\'")) {
      if (text.charAt(1) > 0xff) {
        throw new StatementError(text + " does not fit a byte; write its code as a number");
      }
      return text.charAt(1);
    }
    return text.charAt(2) == '0' ? 0 : escaped(text.charAt(2));
  }

  /** Returns a string's bytes, in UTF-8. Only GNU strings have escapes. */
  public static byte[] string(Token token, Dialect dialect) {
    byte[] text = unquoted(token).getBytes(StandardCharsets.UTF_8);
    if (dialect == Dialect.ATMEL) {
      return text;
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int at = 0;
    while (at < text.length) {
      int value = text[at++];
      if (value == '\\') {
        boolean hex = text[at] == 'x' || text[at] == 'X';
        int radix = hex ? 16 : 8;
        at += hex ? 1 : 0;
        int start = at;
        int end = hex ? text.length : Math.min(text.length, at + 3);
        for (value = 0; at < end && Character.digit(text[at], radix) >= 0; at++) {
          value = value * radix + Character.digit(text[at], radix);
        }
        value = at == start && !hex ? escaped(text[at++]) : value;
      }
      bytes.write(value);
    }
    return bytes.toByteArray();
  }

  /** Returns what stands between a string's quotes. */
  public static String unquoted(Token token) {
    if (token.kind() != Token.Kind.STRING) {
      throw new StatementError("expected text between two \" quotes, not " + token.shown());
    }
    return token.text().substring(1, token.text().length() - 1);
  }

  private static int escaped(int letter) {
    int index = ESCAPES.indexOf(letter);
    return index < 0 ? letter : ESCAPED.charAt(index);
  }
}
