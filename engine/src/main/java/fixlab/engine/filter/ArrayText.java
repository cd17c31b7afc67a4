package fixlab.engine.filter;

import fixlab.avrsim.error.BadInputException;
import fixlab.engine.input.Numbers;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Reads matrices from text: CSV, JSON, assignments in Python or MATLAB, what those print, and the
 * .fcf files of MATLAB's Filter Designer.
 */
final class ArrayText {
  private static final String NUMBER = "[-+]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][-+]?\\d++)?";

  /**
   * A name, a factor for what follows, a number, a bracket or the end of a row, or anything else.
   */
  private static final Pattern TOKEN =
      Pattern.compile(
          "[\"']?+([A-Za-z][\\w ]{0,30}?)[\"']? *+[=:]|("
              + NUMBER
              + ") *+\\*|("
              + NUMBER
              + ")(?![\\w.])|([\\[\\];\\n])|(\\([\\d.]++\\)|[^\\s,(){}\"'\\[\\];]++)");

  private static final Pattern NO_DATA =
      Pattern.compile(
          "(?m)#(?![A-Z/0]+[!?]|N/A).*|%.*|//.*|^sep=.$|\\b(?:np\\.|numpy\\.)?(?:array|float64)\\(|\\.\\.\\. *\\n");

  /** A first cell that has gone wrong, such as a spreadsheet's error, and so starts no title. */
  private static final Pattern SPOILT = Pattern.compile("(?i)[-+]?(nan|inf|n/?a|[\\p{Nd}#(].*)");

  private static final Pattern HEADINGS =
      Pattern.compile("(?im)^\"?([ab])\"?[,;\\t ]+\"?(?!\\1)([ab])\"?[,;\\t ]*$");

  private final Map<String, List<List<Double>>> arrays = new LinkedHashMap<>();
  private List<Double> row = new ArrayList<>();
  private String name = "";
  private double factor = 1;

  private ArrayText() {}

  static Map<String, List<List<Double>>> read(String given) {
    String text =
        NO_DATA
            .matcher(
                given.replaceAll("\\r\\n?", "\n").replace('\u2212', '-').replace('\u00a0', ' '))
            .replaceAll(" ");
    boolean hasBrackets = text.contains("[");
    text = hasBrackets ? text : withPoints(text).replace(';', ' ');
    Matcher headings = HEADINGS.matcher(text);
    if (headings.find()) {
      return columns(headings, read(text.substring(headings.end())).getOrDefault("", List.of()));
    }
    return new ArrayText().scan(text.replaceAll("(?im)^\"?([ab])\"?[,\\t ]+(?=[-+.\\d\"])", "$1="));
  }

  /**
   * Commas are decimal if there is no point, and something else or nothing separates the numbers.
   */
  private static String withPoints(String text) {
    boolean mayBeDecimal =
        !text.contains(".") && !Pattern.compile(",\\d+,|,\\s|[A-Za-z],").matcher(text).find();
    boolean isDecimal = Pattern.compile("\\d[; \\t]+-?\\d|(?<!\\d)0,\\d\\d").matcher(text).find();
    return mayBeDecimal && isDecimal ? text.replace(',', '.') : text;
  }

  private static Map<String, List<List<Double>>> columns(
      MatchResult headings, List<List<Double>> rows) {
    if (rows.isEmpty() || rows.stream().anyMatch(each -> each.size() != 2)) {
      throw new BadInputException("give each row a b and an a; fill the shorter column with 0");
    }
    return Map.of(
        headings.group(1), List.of(rows.stream().map(each -> each.get(0)).toList()),
        headings.group(2), List.of(rows.stream().map(each -> each.get(1)).toList()));
  }

  /** Within brackets a line may be wrapped, so there a row ends at ] or ; and not with its line. */
  private Map<String, List<List<Double>>> scan(String text) {
    int depth = 0;
    boolean hasClosedEarly = false;
    int skipped = -1;
    for (MatchResult token : TOKEN.matcher(text).results().toList()) {
      String mark = Objects.requireNonNullElse(token.group(4), "");
      if (token.start() < skipped) {
        continue;
      }
      if (token.group(1) != null) {
        endRow();
        name = token.group(1).strip();
        factor = 1;
        if (arrays.containsKey(name)) {
          throw new BadInputException("it has " + name + " twice; keep one filter");
        }
      } else if (token.group(2) != null) {
        factor = Double.parseDouble(token.group(2));
      } else if (token.group(3) != null) {
        row.add(Numbers.toDouble(factor * Double.parseDouble(token.group(3))));
      } else if (!mark.isEmpty()) {
        depth += mark.equals("[") ? 1 : mark.equals("]") ? -1 : 0;
        hasClosedEarly |= depth < 0;
        if (!mark.equals("\n") || depth == 0 || (depth == 1 && name.equalsIgnoreCase("sos"))) {
          endRow();
        }
      } else if (arrays.isEmpty()
          && row.isEmpty()
          && name.isEmpty()
          && isTitle(token.group(), restOfLine(text, token))) {
        skipped = token.start() + restOfLine(text, token).length();
      } else {
        throw new BadInputException(
            "line %s: '%s' is not a number; keep only the coefficients and their names"
                .formatted(
                    text.substring(0, token.end()).lines().count(),
                    token.group().substring(0, Math.min(token.group().length(), 40))));
      }
    }
    if (depth != 0 || hasClosedEarly) {
      throw new BadInputException("its brackets do not match; is a part of it missing?");
    }
    endRow();
    return arrays;
  }

  private static String restOfLine(String text, MatchResult token) {
    int end = text.indexOf('\n', token.start());
    return text.substring(token.start(), end < 0 ? text.length() : end);
  }

  /** A title or a row of headings has no more numbers than words. */
  private static boolean isTitle(String first, String line) {
    List<String> cells =
        Pattern.compile("[^\\s,;\"]+").matcher(line).results().map(MatchResult::group).toList();
    long numbers = cells.stream().filter(cell -> cell.matches(NUMBER)).count();
    return !SPOILT.matcher(first).matches() && 2 * numbers <= cells.size();
  }

  private void endRow() {
    if (!row.isEmpty()) {
      arrays.computeIfAbsent(name, any -> new ArrayList<>()).add(row);
      row = new ArrayList<>();
    }
  }
}
