package fixlab.labs.internal.submission;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.text.Normalizer;
import java.util.HexFormat;
import java.util.function.Supplier;
import java.util.regex.Pattern;

/** Makes text that students control fit for a terminal, XML and a page. */
public final class SafeText {
  private static final int LONGEST_MESSAGE = 4000;

  /** Controls but the line end, halves of characters, and what XML has no place for. */
  private static final Pattern UNFIT =
      Pattern.compile("[\\x00-\\x09\\x0b-\\x1f\\x7f-\\x9f\\p{Cs}\\x{fffe}\\x{ffff}]");

  private SafeText() {}

  /** Returns a name on one line, in the composed form that only macOS does not use. */
  static String name(String text) {
    return visible(Normalizer.normalize(text, Normalizer.Form.NFC)).replace("\n", "<000a>");
  }

  /** Returns a message, cut short if it is very long. */
  public static String message(String text) {
    return visible(
        (text.length() > LONGEST_MESSAGE ? text.substring(0, LONGEST_MESSAGE) + " ..." : text)
            .replace('\t', ' '));
  }

  /** Returns text that is UTF-8 if it can be, and otherwise in a legacy code page. */
  static String decode(byte[] bytes, Supplier<String> legacy) {
    try {
      return UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return legacy.get();
    }
  }

  private static String visible(String text) {
    return UNFIT
        .matcher(text)
        .replaceAll(unfit -> "<" + HexFormat.of().toHexDigits(unfit.group().charAt(0)) + ">");
  }
}
