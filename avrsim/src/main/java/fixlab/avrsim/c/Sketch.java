package fixlab.avrsim.c;

import fixlab.avrsim.error.Wording;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Does for a sketch what Arduino's tools do before they compile it. */
final class Sketch {
  private static final String HEADER = "Arduino.h";

  /** Comments, strings, characters and the preprocessor's lines. */
  private static final Pattern NO_CODE =
      Pattern.compile(
          "(?m)//.*+|/\\*(?:[^*]++|\\*(?!/))*+(?:\\*/)?|\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\\n]++|\\\\.)*+'"
              + "|^\\h*+#(?:[^\\\\\\n]++|\\\\(?s:.))*+");

  /** The head of a plain function: no template, no member, and no default arguments. */
  private static final Pattern HEAD =
      Pattern.compile("(?!template\\b)(?:[\\w:<>]++[\\s*&]++)++(\\w++)\\s*+\\([^=()]*+\\)\\s*+");

  /** A function's definition, and where it starts. */
  private record Definition(String name, String head, int start) {}

  private Sketch() {}

  /** Puts the stand-in for Arduino's header in a folder. */
  static void writeHeader(Path folder) throws IOException {
    try (InputStream header = Objects.requireNonNull(Sketch.class.getResourceAsStream(HEADER))) {
      Files.write(folder.resolve(HEADER), header.readAllBytes());
    }
  }

  /**
   * Returns a sketch in which each function is declared before the first that names it. Every line
   * keeps its number.
   */
  static String withPrototypes(String text) {
    String code = NO_CODE.matcher(text).replaceAll(found -> " ".repeat(found.group().length()));
    List<Definition> definitions = definitions(code);
    Map<String, Integer> firstUses = new HashMap<>();
    Pattern.compile("\\w++")
        .matcher(code)
        .results()
        .forEach(word -> firstUses.putIfAbsent(word.group(), word.start()));
    TreeMap<Integer, StringBuilder> prototypes = new TreeMap<>();
    definitions.forEach(each -> prototypes.put(each.start(), new StringBuilder()));
    for (Definition each : definitions) {
      Map.Entry<Integer, StringBuilder> user =
          prototypes.floorEntry(firstUses.getOrDefault(each.name(), 0));
      if (user != null && user.getKey() < each.start()) {
        user.getValue().append(Wording.oneLine(each.head())).append("; ");
      }
    }
    StringBuilder result = new StringBuilder(text);
    prototypes.descendingMap().forEach((start, lines) -> result.insert((int) start, lines));
    return result.toString();
  }

  private static List<Definition> definitions(String code) {
    List<Definition> definitions = new ArrayList<>();
    for (int at = 0, start = 0, depth = 0; at < code.length(); at++) {
      char next = code.charAt(at);
      if (next == '{' && depth++ == 0) {
        String head = code.substring(start, at).stripLeading();
        Matcher form = HEAD.matcher(head);
        if (form.matches()) {
          definitions.add(new Definition(form.group(1), head, at - head.length()));
        }
      }
      depth -= next == '}' && depth > 0 ? 1 : 0;
      start = depth == 0 && (next == '}' || next == ';') ? at + 1 : start;
    }
    return definitions;
  }
}
