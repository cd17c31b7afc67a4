package fixlab.kernel.internal.display;

import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.Word;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A value's bits, with sign, integer and fraction told apart. The tints suit light and dark. */
final class BitDiagram {
  /** Bits with their point, as {@code explain} shows them. */
  static final Pattern BINARY = Pattern.compile("(?=.{9,65}$)[01]*\\.[01]+");

  private static final List<String> PARTS = List.of("sign", "integer", "fraction");
  private static final List<String> TINTS =
      List.of("rgba(229,72,77,0.3)", "rgba(31,131,196,0.3)", "rgba(224,138,0,0.3)");

  private BitDiagram() {}

  static String text(Word value) {
    String digits = value.toBinaryString();
    boolean showsSign = value.format().isSigned() && value.format().integerBits() > 0;
    return heading(value)
        + " = "
        + (showsSign ? digits.charAt(0) + " " + digits.substring(1) : digits)
        + " in "
        + value.format();
  }

  /** Returns a box for each bit, under its weight. */
  static String html(Word value) {
    QFormat format = value.format();
    List<String> parts =
        parts(
            value.toBinaryString().replace(".", "").substring(0, format.width()),
            format.isSigned(),
            format.integerBits());
    StringBuilder names = new StringBuilder();
    StringBuilder bits = new StringBuilder();
    StringBuilder weights = new StringBuilder();
    int exponent = format.integerBits();
    for (int part = 0; part < parts.size(); part++) {
      if (parts.get(part).isEmpty()) {
        continue;
      }
      names.append(
          "<td colspan=\""
              + parts.get(part).length()
              + "\" style=\"text-align:center;padding:2px\">"
              + PARTS.get(part)
              + "</td>");
      for (char bit : parts.get(part).toCharArray()) {
        bits.append(
            "<td style=\"text-align:center;font-size:140%;padding:3px 9px;background-color:"
                + TINTS.get(part)
                + "\">"
                + bit
                + "</td>");
        weights.append(
            "<td style=\"text-align:center;padding:2px\">"
                + (part == 0 ? "-" : "")
                + "2<sup>"
                + --exponent
                + "</sup></td>");
      }
    }
    return "<div><b>"
        + heading(value)
        + "</b> in "
        + value.format()
        + "</div>\n<table style=\"margin-left:0;font-family:monospace\">\n"
        + Stream.of(names, bits, weights)
            .map(row -> "<tr style=\"background-color:transparent\">" + row + "</tr>\n")
            .collect(Collectors.joining())
        + "</table>\n";
  }

  /** Returns binary digits with their point, for a cell of a table. */
  static String tinted(String binary, boolean isSigned) {
    List<String> parts = parts(binary.replace(".", ""), isSigned, binary.indexOf('.'));
    return IntStream.range(0, parts.size())
        .mapToObj(
            part ->
                (part == 2 ? "." : "")
                    + "<span title=\""
                    + PARTS.get(part)
                    + "\" style=\"background-color:"
                    + TINTS.get(part)
                    + "\">"
                    + parts.get(part)
                    + "</span>")
        .collect(Collectors.joining());
  }

  private static String heading(Word value) {
    return value + " = " + value.toHexString();
  }

  private static List<String> parts(String digits, boolean isSigned, int integerBits) {
    int sign = isSigned ? 1 : 0;
    int point = Math.max(sign, Math.min(digits.length(), integerBits));
    return List.of(
        digits.substring(0, sign), digits.substring(sign, point), digits.substring(point));
  }
}
