package fixlab.kernel.internal.help;

import fixlab.compiler.parse.Parser;
import fixlab.dsl.script.GroovySession;
import fixlab.kernel.internal.magic.MagicCell;
import fixlab.kernel.internal.magic.MagicLine;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Answers Tab and Shift-Tab in a magic, from the word under the cursor. */
public final class MagicAssistant {
  private static final Pattern LINE = Pattern.compile("(?:^|=)\\h*%avr\\h(.*)");
  private static final Pattern OPTION_BEFORE =
      Pattern.compile("(--[a-z]+)(?:=|\\h+)(?:[^\\s,]+,)*([\\w:]*)$");

  private final String code;
  private final int at;
  private final int start;

  /** What follows {@code %avr} on the cursor's line, or null in a cell of Groovy. */
  private final @Nullable String line;

  /** Words that can stand for the text from {@code start} up to the cursor. */
  public record Completions(int start, List<String> words) {}

  private MagicAssistant(String code, int at, @Nullable String line) {
    this.code = code;
    this.at = at;
    this.line = line;
    int from = at;
    while (from > 0 && Character.isJavaIdentifierPart(code.charAt(from - 1))) {
      from--;
    }
    start =
        from
            - (code.startsWith("--", from - 2)
                ? 2
                : code.startsWith(" -", from - 2) && from == at ? 1 : 0);
  }

  /** Returns the cursor at an offset in a cell, unless that is in Java. */
  public static Optional<MagicAssistant> in(String code, int offset) {
    int at = Math.max(0, Math.min(offset, code.length()));
    if (MagicCell.isWhole(code)) {
      return Optional.of(new MagicAssistant(code, at, null));
    }
    int lineStart = code.lastIndexOf('\n', at - 1) + 1;
    Matcher magic = LINE.matcher(code.substring(lineStart).lines().findFirst().orElse("") + " ");
    return magic.find() && lineStart + magic.start() <= at
        ? Optional.of(new MagicAssistant(code, at, magic.group(1)))
        : Optional.empty();
  }

  /** Returns the completions, among which are these names of the user's. */
  public Completions complete(Collection<String> defined) {
    if (line == null) {
      boolean first =
          code.substring(0, start).isBlank() || code.substring(0, start).matches("\\s*%%avr\\h+");
      return offer(
          start,
          first
              ? Stream.of("asm", "c", "check", "cpp", "expr")
              : Stream.concat(GroovySession.vocabulary().stream(), defined.stream()));
    }
    MagicLine magic = MagicLine.of(line);
    if (code.startsWith("-", start) && start < at) {
      return offer(start, magic.spellings());
    }
    Matcher option = OPTION_BEFORE.matcher(code.substring(0, at));
    if (option.find() && !magic.choices(option.group(1)).isEmpty()) {
      return offer(option.start(2), magic.choices(option.group(1)).stream());
    }
    Stream<String> own =
        code.startsWith("=", start - 1)
            ? Stream.of("all", "random:1000")
            : Stream.concat(Parser.functionNames().stream(), Stream.of("where"));
    return offer(start, Stream.concat(own, defined.stream()));
  }

  /** Returns the help for the word at the cursor, or for the call around it, or for the magic. */
  public String document() {
    String word = code.substring(start, at) + code.substring(at).split("\\W", 2)[0];
    MagicLine magic = MagicLine.of(line == null ? "" : line);
    Optional<String> option = line == null ? Optional.empty() : magic.help(word);
    if (option.isPresent()) {
      return option.get();
    }
    boolean isMagic = code.startsWith("%", start - 1);
    return Optional.of(word)
        .filter(name -> !name.isEmpty() && !isMagic)
        .flatMap(Glossary::find)
        .or(() -> enclosingCall().flatMap(Glossary::find))
        .orElseGet(magic::help);
  }

  private Optional<String> enclosingCall() {
    for (int i = at - 1, depth = 0; i >= 0 && code.charAt(i) != '\n'; i--) {
      depth += code.charAt(i) == ')' ? 1 : code.charAt(i) == '(' ? -1 : 0;
      if (depth < 0) {
        return Optional.of(code.substring(new MagicAssistant(code, i, line).start, i))
            .filter(name -> !name.isEmpty());
      }
    }
    return Optional.empty();
  }

  private Completions offer(int from, Stream<String> words) {
    String typed = code.substring(from, at);
    return new Completions(
        from, words.filter(word -> word.startsWith(typed)).distinct().sorted().toList());
  }
}
