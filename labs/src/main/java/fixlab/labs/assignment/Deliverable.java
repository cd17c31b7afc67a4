package fixlab.labs.assignment;

import fixlab.engine.request.RoutineOptions;
import java.util.List;

/**
 * The routine or expression that a task asks for.
 *
 * @param file its file's name, without the ending
 * @param languages those accepted; the starter is in the first
 * @param allowed the operators and functions that an expression may use
 */
public record Deliverable(
    String name,
    String file,
    List<Language> languages,
    RoutineOptions options,
    List<String> allowed) {
  /** Stands for comparisons and {@code ?:} among what is allowed. */
  public static final String CHOICE = "?";

  /** What allows tables in an expression. */
  public static final String TABLE = "[]";

  public boolean isExpression() {
    return languages.contains(Language.EXPRESSION);
  }

  public boolean needsCompiler() {
    return languages.stream().anyMatch(Language::isCompiled);
  }

  /** Returns whether an answer may be in a language. Where C is asked for, C++ will do. */
  public boolean accepts(Language language) {
    return languages.contains(language) || (language == Language.CPP && needsCompiler());
  }

  /** Returns the names that its file may have, the starter's first. */
  public List<String> fileNames() {
    return languages.stream()
        .flatMap(language -> language.extensions().stream())
        .map(ending -> file + "." + ending)
        .toList();
  }

  /** Returns where it belongs: {@code mul88.S, mul88.asm or mul88.c}. */
  public String places() {
    return String.join(", ", fileNames()).replaceFirst(", ([^,]*)$", " or $1");
  }
}
