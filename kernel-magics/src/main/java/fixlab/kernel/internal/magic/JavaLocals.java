package fixlab.kernel.internal.magic;

import java.util.List;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Finds the variables that a cell's Java declares for one of its {@code %avr} lines. The kernel can
 * look up the session's variables by name, but not those of a loop or a method.
 */
final class JavaLocals {
  private static final Pattern DECLARATION =
      Pattern.compile(
          "(?<![\\w.])(?:double|float|long|int|short|byte|var|[A-Z]\\w*+(?:<[\\w<>?, ]*>)?)(?:\\[])*+\\s++(\\w++)\\s*+[=:,)]");
  private static final Pattern NAME =
      Pattern.compile("(=\\s*)?(?<![\\w.]|--)([A-Za-z_]\\w*+)(?!\\s*\\()(\\s*=(?!=))?");

  private JavaLocals() {}

  /** Returns the declared names that the line has no value for, or takes its values from. */
  static List<String> wanted(String java, String line) {
    Set<String> declared =
        DECLARATION
            .matcher(java)
            .results()
            .map(match -> match.group(1))
            .collect(Collectors.toSet());
    List<MatchResult> names = NAME.matcher(line.replaceFirst("//.*", "")).results().toList();
    Set<String> bound =
        names.stream()
            .filter(match -> match.group(3) != null)
            .map(match -> match.group(2))
            .collect(Collectors.toSet());
    return names.stream()
        .filter(match -> match.group(1) != null || !bound.contains(match.group(2)))
        .map(match -> match.group(2))
        .filter(declared::contains)
        .distinct()
        .toList();
  }
}
