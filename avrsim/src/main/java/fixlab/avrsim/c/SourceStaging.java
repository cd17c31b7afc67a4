package fixlab.avrsim.c;

import static java.nio.charset.StandardCharsets.UTF_8;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.text.SourceFile;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Copies C and its own headers to a scratch folder, as the UTF-8 that avr-gcc reads.
 *
 * <p>In confined C, every word that could start an include is either followed by the plain name of
 * a copy or of a standard header, or is renamed. That needs no knowledge of where comments and
 * strings end: outside a directive the new name is as good as the old.
 */
final class SourceStaging {
  private static final int MOST_FILES = 200;
  private static final int MOST_OWN_FILES = 1000;
  private static final String RENAMED = "_only_your_own_files_and_standard_headers";
  private static final String SPLICE = "(?:\\\\[ \\t\\f\\x0b]*+\\n)*+";
  private static final Pattern INCLUDE =
      Pattern.compile(
          "(?<![A-Za-z0-9])(?:include[ \\t]*+(?:\"([^\"\\n*]++)\"|<([^>\\n*]++)>)|(?:%s|%s)(?![A-Za-z0-9]))"
              .formatted(spliced("include"), spliced("import")));
  private static final Pattern STANDARD = Pattern.compile("(?:\\w{1,32}/){0,4}\\w{1,32}\\.h");

  /** What makes the GNU assembler read a file, or could spell such a directive from pieces. */
  private static final Pattern READS_FILES =
      Pattern.compile(
          "(?i)(?<!\\w)\\.(?:incbin|include\\w*|macro|altmacro|ire?pc?|rept?|mri)\\b|[\\w.]/\\*|\\\\\\n");

  private static final Pattern STRING =
      Pattern.compile("(?md)^\t\\.(?:string|ascii)\t\"(?:[^\"\\\\\r\n]++|\\\\[^\r\n])*+\"$");
  private static final Pattern CLOSED =
      Pattern.compile("/\\*[^*\"'\\\\]*+\\*/|(?:[^\"'\\\\/]++|/(?!\\*)|\"[^\"\\\\]*+\")*+");

  private final Path scratch;
  private final IncludePolicy policy;
  private final Map<String, String> copies = new HashMap<>();
  private final Map<String, String> texts = new HashMap<>();

  SourceStaging(Path scratch, IncludePolicy policy) {
    this.scratch = scratch;
    this.policy = policy;
  }

  /** Copies a file and all that it includes, and returns the name of the copy. */
  String copy(SourceFile source) throws IOException {
    String identity = policy.identity(source);
    String known = copies.get(identity);
    if (known != null) {
      return known;
    }
    int most = policy.isConfined() ? MOST_FILES : MOST_OWN_FILES;
    if (copies.size() == most) {
      throw new BadInputException(
          source.name() + ": more than " + most + " headers are included; use fewer");
    }
    String name = "fixlab-" + copies.size() + (copies.isEmpty() ? ".c" : ".h");
    copies.put(identity, name);
    texts.put(source.name(), source.text());
    // avr-gcc takes the non-breaking spaces of a web page for stray bytes.
    String plain =
        source
            .text()
            .replaceAll("[\\h&&[^\\t]]", " ")
            .replaceAll("\\r\\n?", "\n")
            .replace('\0', ' ');
    boolean isSketch = SourceKind.of(source.name()).equals(Optional.of(SourceKind.SKETCH));
    Matcher include = INCLUDE.matcher(isSketch ? Sketch.withPrototypes(plain) : plain);
    StringBuilder text = new StringBuilder("#line 1 \"" + quoted(source.name()) + "\"\n");
    while (include.find()) {
      include.appendReplacement(text, Matcher.quoteReplacement(redirect(include, source)));
    }
    Files.write(
        scratch.resolve(name), include.appendTail(text).append('\n').toString().getBytes(UTF_8));
    return name;
  }

  /** Returns the text of each copied file, by its own name. */
  Map<String, String> texts() {
    return texts;
  }

  /** Refuses the assembly of confined C if, through inline assembly, it could read a file. */
  void screen(SourceFile source, String assembly) {
    if (policy.isConfined()) {
      Matcher found = READS_FILES.matcher(withoutStrings(assembly));
      if (found.find()) {
        throw new BadInputException(
            "%s: inline assembly may not use %s here; write plain instructions, with a space before any comment"
                .formatted(source.name(), found.group().strip()));
      }
    }
  }

  /**
   * The C's own strings are only data, unless another line leaves a quote or a comment open around
   * them.
   */
  private static String withoutStrings(String assembly) {
    String rest = STRING.matcher(assembly).replaceAll("");
    return rest.lines().allMatch(CLOSED.asMatchPredicate()) ? rest : assembly;
  }

  /** Returns a name in a form that can stand between C's quotes. */
  static String quoted(String name) {
    return name.replace('\\', '/').replaceAll("[\"\\p{Cntrl}]", "_");
  }

  private String redirect(MatchResult include, SourceFile from) throws IOException {
    Optional<SourceFile> own =
        include.group(1) == null
            ? Optional.ofNullable(include.group(2)).flatMap(policy::library)
            : find(include.group(1), from);
    if (own.isPresent()) {
      return "include \"" + copy(own.get()) + "\"";
    }
    if (!policy.isConfined()) {
      return include.group();
    }
    String name = include.group(1) == null ? include.group(2) : include.group(1);
    if (name == null) {
      return include.group() + RENAMED;
    }
    String plain = name.replace('\\', '/');
    return STANDARD.matcher(plain).matches() ? "include <" + plain + ">" : "include" + RENAMED;
  }

  private Optional<SourceFile> find(String name, SourceFile from) {
    try {
      return Optional.of(policy.includes().read(name, from.name()));
    } catch (BadInputException absent) {
      // It may be a standard header, or stand in a comment; avr-gcc will tell.
      return Optional.empty();
    }
  }

  private static String spliced(String word) {
    return String.join(SPLICE, word.split(""));
  }
}
