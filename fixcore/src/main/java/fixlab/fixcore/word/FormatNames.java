package fixlab.fixcore.word;

import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads a format in any of the ways in which people write one. */
public final class FormatNames {
  private static final Pattern COLON = Pattern.compile("([us]?)(-?\\d{1,4}) ?: ?(-?\\d{1,4})");
  private static final Pattern POINT = Pattern.compile("(uq|u|q|s|)(-?\\d{1,4})?\\.(\\d{1,4})");
  private static final Pattern FRACTION = Pattern.compile("(u?)q(\\d{1,4})");
  private static final Pattern INTEGER = Pattern.compile("(?:__)?(u?)int(\\d{1,4})(?:_t)?");
  private static final Pattern EMBEDDED_C =
      Pattern.compile("((?:(?:_?sat|signed|unsigned|short|long) ){0,4})_?(fract|accum)");

  private FormatNames() {}

  /** Returns whether a text is written as a format is, be that possible or not. */
  public static boolean isSpelledAsFormat(String text) {
    return Stream.of(COLON, POINT, FRACTION, INTEGER, EMBEDDED_C)
        .anyMatch(form -> form.matcher(plain(text)).matches());
  }

  /**
   * Returns the format with this name.
   *
   * @throws IllegalArgumentException if there is none
   */
  public static QFormat parse(String text) {
    String name = plain(text);
    Matcher form = COLON.matcher(name);
    if (form.matches()) {
      return QFormat.of(isSigned(form), number(form, 2), number(form, 3));
    }
    if (form.usePattern(POINT).matches()) {
      // Some count the sign among the integer bits, and some do not; the total tells.
      boolean addsSign = isSigned(form) && QFormat.isWidth(number(form, 2) + number(form, 3) + 1);
      return QFormat.of(isSigned(form), number(form, 2) + (addsSign ? 1 : 0), number(form, 3));
    }
    if (form.usePattern(FRACTION).matches()) {
      return QFormat.of(isSigned(form), isSigned(form) ? 1 : 0, number(form, 2));
    }
    if (form.usePattern(INTEGER).matches()) {
      return QFormat.of(isSigned(form), number(form, 2), 0);
    }
    if (form.usePattern(EMBEDDED_C).matches()) {
      return embeddedC(List.of(form.group(1).split(" ")), form.group(2).equals("accum"));
    }
    throw new IllegalArgumentException(
        "expected a format such as 8:8, u0:16, Q15 or uint8, not "
            + (text.isBlank() ? "nothing" : text.strip()));
  }

  /** As avr-gcc lays them out: the sign takes a fraction bit, and an _Accum is twice as wide. */
  private static QFormat embeddedC(List<String> words, boolean isAccum) {
    boolean signed = !words.contains("unsigned");
    int fraction =
        words.contains("short") ? Byte.SIZE : Short.SIZE << Collections.frequency(words, "long");
    int sign = signed ? 1 : 0;
    return QFormat.of(signed, (isAccum ? fraction : 0) + sign, fraction - sign);
  }

  private static String plain(String text) {
    return text.strip().toLowerCase(Locale.ROOT).replaceAll("\\s+", " ");
  }

  private static boolean isSigned(Matcher form) {
    return !form.group(1).startsWith("u");
  }

  private static int number(Matcher form, int group) {
    return form.group(group) == null ? 0 : Integer.parseInt(form.group(group));
  }
}
