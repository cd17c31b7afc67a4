package fixlab.kernel.internal.display;

import fixlab.fixcore.Fix;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A value's bits, with sign, integer and fraction told apart. The tints suit light and dark. */
final class BitDiagram {
  /** What {@link Fix#toBinaryString} gives. */
  static final Pattern BINARY = Pattern.compile("(?=.{17}$)([01])([01]+)\\.([01]+)");

  private static final List<String> PARTS = List.of("sign", "integer", "fraction");
  private static final List<String> TINTS =
      List.of("rgba(229,72,77,0.3)", "rgba(31,131,196,0.3)", "rgba(224,138,0,0.3)");

  private BitDiagram() {}

  static String text(Fix<?> value) {
    List<String> parts = parts(value.toBinaryString());
    return heading(value)
        + " = "
        + parts.get(0)
        + " "
        + parts.get(1)
        + "."
        + parts.get(2)
        + " in "
        + value.format();
  }

  /** Returns a box for each bit, under its weight. */
  static String html(Fix<?> value) {
    List<String> parts = parts(value.toBinaryString());
    StringBuilder names = new StringBuilder();
    StringBuilder bits = new StringBuilder();
    StringBuilder weights = new StringBuilder();
    int exponent = Short.SIZE - value.format().fractionBits();
    for (int part = 0; part < parts.size(); part++) {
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
  static String tinted(String binary) {
    List<String> parts = parts(binary);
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

  private static String heading(Fix<?> value) {
    return value + " = " + value.toHexString();
  }

  private static List<String> parts(String binary) {
    int point = binary.indexOf('.');
    return List.of(binary.substring(0, 1), binary.substring(1, point), binary.substring(point + 1));
  }
}
