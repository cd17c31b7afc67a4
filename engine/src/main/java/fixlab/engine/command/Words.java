package fixlab.engine.command;

import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Splits the line of a magic into words, as the shell does for a command. */
public final class Words {
  private static final Pattern WORD = Pattern.compile("(['\"]).*?\\1(?![^\\s\\h])|[^\\s\\h]+");

  private Words() {}

  /** Returns the words. One in quotes may hold spaces, and keeps its quotes. */
  public static List<String> split(String line) {
    return WORD.matcher(line).results().map(MatchResult::group).toList();
  }

  /** Returns text without the quotes around it, which a notebook and cmd.exe pass on. */
  public static String unquoted(String text) {
    return text.replaceFirst("^(?:'([^']*)'|\"([^\"]*)\")$", "$1$2");
  }

  public static List<String> unquoted(List<String> words) {
    return words.stream().map(Words::unquoted).toList();
  }
}
