package fixlab.avrsim.internal.asm;

import fixlab.avrsim.Source;
import fixlab.avrsim.internal.asm.text.Dialect;
import fixlab.avrsim.internal.asm.text.Errors;
import fixlab.avrsim.internal.asm.text.Line;
import fixlab.avrsim.internal.asm.text.Lines;
import fixlab.avrsim.internal.asm.text.Mistake;
import fixlab.avrsim.internal.asm.text.Token;
import fixlab.avrsim.internal.asm.text.Tokens;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The statements still to read, from a stack of files and expansions of bounded total size. */
final class Input {
  private static final int DEEPEST = 100;
  private static final int MOST_LINES = 500_000;
  private static final int MOST_CHARACTERS = 16_000_000;

  private record Frame(Iterator<Line> lines, boolean isFile, boolean isMacro) {}

  private final Dialect dialect;
  private final Errors errors;
  private final Deque<Frame> frames = new ArrayDeque<>();
  private long lines;
  private long characters;

  Input(Dialect dialect, Errors errors) {
    this.dialect = dialect;
    this.errors = errors;
  }

  void open(Source source) {
    frames.push(new Frame(Lines.of(source, dialect, errors).iterator(), true, false));
  }

  /** Makes these lines the next to be read. */
  void insert(List<Line> body, Line cause, boolean isMacro) {
    if (frames.size() >= DEEPEST) {
      throw errors.fatal(
          cause, "macros nest more than " + DEEPEST + " deep; give the recursion an .if to end it");
    }
    frames.push(new Frame(body.iterator(), false, isMacro));
  }

  /** Counts text that is about to be made, and refuses when it is too much. */
  void charge(long moreLines, long moreCharacters, Line cause) {
    lines += moreLines;
    characters += moreCharacters;
    if (lines > MOST_LINES || characters > MOST_CHARACTERS) {
      throw errors.fatal(
          cause,
          "the file expands to more than "
              + (lines > MOST_LINES ? MOST_LINES + " lines" : MOST_CHARACTERS + " characters")
              + "; repeat less, or use a loop");
    }
  }

  /** Drops the rest of the innermost macro. */
  void leaveMacro() {
    if (frames.stream().noneMatch(Frame::isMacro)) {
      throw new Mistake(".exitm belongs inside a macro");
    }
    Frame left;
    do {
      left = frames.pop();
    } while (!left.isMacro());
  }

  @Nullable Line next() {
    while (!frames.isEmpty()) {
      Frame frame = frames.element();
      if (!frame.lines().hasNext()) {
        frames.pop();
        continue;
      }
      Line line = frame.lines().next();
      if (frame.isFile() && line.text().startsWith("#")) {
        continue;
      }
      List<Line> statements = split(line);
      if (statements.size() == 1) {
        return line;
      }
      frames.push(new Frame(statements.iterator(), false, false));
    }
    return null;
  }

  /** In GNU syntax {@code $} separates statements. */
  private List<Line> split(Line line) {
    if (dialect != Dialect.GNU || line.text().indexOf('$') < 0) {
      return List.of(line);
    }
    List<Line> statements = new ArrayList<>();
    int start = 0;
    for (Tokens tokens = new Tokens(line.text(), dialect); !tokens.atEnd(); ) {
      Token token = tokens.take();
      if (token.is("$")) {
        statements.add(line.with(line.text().substring(start, token.start())));
        start = token.end();
      }
    }
    statements.add(line.with(line.text().substring(start)));
    return statements;
  }
}
