package fixlab.labs.internal.submission;

import java.text.Normalizer;
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Makes text that students control fit for a terminal, XML and a page. */
public final class SafeText {
  private static final int LONGEST_MESSAGE = 4000;

  /** Controls but the line end, halves of characters, and what XML has no place for. */
  private static final Pattern UNFIT =
      Pattern.compile("[\\x00-\\x09\\x0b-\\x1f\\x7f-\\x9f\\p{Cs}\\x{fffe}\\x{ffff}]");

  private SafeText() {}

  /** Returns a name on one line, in the composed form that only macOS does not use. */
  public static String name(String text) {
    return visible(Normalizer.normalize(text, Normalizer.Form.NFC)).replace("\n", "<000a>");
  }

  /** Returns a message, cut short if it is very long. */
  public static String message(String text) {
    return visible(
        (text.length() > LONGEST_MESSAGE ? text.substring(0, LONGEST_MESSAGE) + " ..." : text)
            .replace('\t', ' '));
  }

  private static String visible(String text) {
    return UNFIT
        .matcher(text)
        .replaceAll(unfit -> "<" + HexFormat.of().toHexDigits(unfit.group().charAt(0)) + ">");
  }

  /** Returns text with plain letters in place of accented ones. */
  public static String withoutAccents(String text) {
    return Normalizer.normalize(text, Normalizer.Form.NFD).replaceAll("[\\u0300-\\u036f]", "");
  }
}
