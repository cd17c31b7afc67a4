package fixlab.labs.internal.submission;

import fixlab.labs.assignment.Language;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What can be told of an answer without building it: only where to look first, never the grade. */
public final class Code {
  private static final String STRING = "(\"(?:[^\"\\\\\\n]++|\\\\.)*+\"|'(?:[^'\\\\\\n]|\\\\.)')";
  private static final String COMMENT = "//.*+|/\\*(?:[^*]++|\\*(?!/))*+(?:\\*/)?";
  private static final Pattern C_COMMENTS = Pattern.compile(STRING + "|" + COMMENT);
  private static final Pattern ASSEMBLY_COMMENTS = Pattern.compile(STRING + "|;.*+|" + COMMENT);

  private Code() {}

  public static String withoutComments(Language language, String text) {
    return (language == Language.ASSEMBLY ? ASSEMBLY_COMMENTS : C_COMMENTS)
        .matcher(text)
        .replaceAll(
            found -> found.group(1) == null ? " " : Matcher.quoteReplacement(found.group()));
  }

  /** Returns code without what a comment, or saving it again, can change. */
  static String words(Language language, String text) {
    return withoutComments(language, text).replaceAll("[\\s\\h]+", " ").strip();
  }

  /** Returns whether such words seem to have the label, or the function's body. */
  static boolean seemsToDefine(Language language, String words, String name) {
    String rest = language.isCompiled() ? " ?\\([^;{}]{0,999}+\\{" : " ?:";
    return Pattern.compile("(?i)(?<![\\w.])" + name + rest).matcher(words).find();
  }

  static boolean mentions(String text, String name) {
    return Pattern.compile("(?i)(?<![a-z0-9])" + Pattern.quote(name) + "(?![a-z0-9])")
        .matcher(text)
        .find();
  }
}
