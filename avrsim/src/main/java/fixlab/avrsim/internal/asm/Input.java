package fixlab.avrsim.internal.asm;

import fixlab.avrsim.Source;
import fixlab.avrsim.internal.asm.device.Device;
import fixlab.avrsim.internal.asm.text.Dialect;
import fixlab.avrsim.internal.asm.text.Errors;
import fixlab.avrsim.internal.asm.text.Line;
import fixlab.avrsim.internal.asm.text.Lines;
import fixlab.avrsim.internal.asm.text.Mistake;
import fixlab.avrsim.internal.asm.text.Token;
import fixlab.avrsim.internal.asm.text.Tokens;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The statements still to read, from a stack of files and expansions of bounded total size. */
final class Input {
  private static final int DEEPEST = 100;
  private static final int MOST_INCLUDES = 1000;
  private static final int MOST_CHARACTERS = 4_000_000;
  private static final int MOST_INCLUDED_CHARACTERS = 16_000_000;
  private static final Set<String> IO_HEADERS =
      Set.of("avr/io.h", "avr/interrupt.h", "avr/sfr_defs.h", "avr/common.h", "avr/portpins.h");

  private record Frame(Iterator<Line> lines, boolean isFile, boolean isMacro) {}

  private final Unit unit;
  private final Includes includes;
  private final Errors errors;
  private final Preprocessor preprocessor;
  private final String mainFile;
  private final Deque<Frame> frames = new ArrayDeque<>();
  private final Deque<String> folders = new ArrayDeque<>(List.of(""));
  private int included;
  private long includedCharacters;
  private long lines;
  private long characters;

  Input(Unit unit, Includes includes, Errors errors) {
    this.unit = unit;
    this.includes = includes;
    this.errors = errors;
    this.mainFile = unit.line().file();
    this.preprocessor = new Preprocessor(unit, this);
  }

  /** Makes the lines of a file the next to be read. */
  void open(List<Line> file, Line cause) {
    if (frames.size() >= DEEPEST) {
      throw errors.fatal(
          cause,
          "includes nest more than " + DEEPEST + " deep; remove the one that goes in a circle");
    }
    charge(file, 1, cause);
    frames.push(new Frame(file.iterator(), true, false));
  }

  /** Makes the lines of an expansion the next to be read. */
  void insert(List<Line> body, Line cause, boolean isMacro) {
    if (frames.size() >= DEEPEST) {
      throw errors.fatal(
          cause, "macros nest more than " + DEEPEST + " deep; give the recursion an .if to end it");
    }
    frames.push(new Frame(body.iterator(), false, isMacro));
  }

  /** Carries out {@code .include} or {@code #include}. */
  void include(Tokens tokens, Line line) {
    String written = tokens.rest();
    if (!written.matches("\"[^\"]+\"|<[^>]+>")) {
      throw new Mistake("expected the name of a file between \" quotes, not '" + written + "'");
    }
    String name = written.substring(1, written.length() - 1).strip();
    count(1, 0, line);
    Optional<String> chip = Device.describedBy(name);
    if (unit.dialect() == Dialect.GNU && IO_HEADERS.contains(name)) {
      preprocessor.includeIoHeader();
    } else if (unit.dialect() == Dialect.ATMEL && chip.isPresent()) {
      unit.device().select(chip.get(), true);
      preprocessor.announce(chip.get());
    } else {
      Source source = find(name, line);
      if (preprocessor.mayRead(source.name())) {
        open(Lines.of(source, unit.dialect(), errors), line);
      }
    }
  }

  void searchAlso(String folder) {
    count(1, 0, unit.line());
    folders.add(folder + "/");
  }

  /** Returns whether {@code .ifdef} holds. */
  boolean isDefined(String name) {
    return unit.dialect() == Dialect.GNU ? unit.isDefined(name) : preprocessor.isDefined(name);
  }

  /** Counts lines that are about to be read some number of times. */
  void charge(List<Line> body, long times, Line cause) {
    long length = 0;
    for (Line line : body) {
      length += line.text().length();
    }
    charge(times * Math.max(1, body.size()), times * length, cause);
  }

  /** Counts text that is about to be made, and refuses when it is too much. */
  void charge(long moreLines, long moreCharacters, Line cause) {
    lines += moreLines;
    characters += moreCharacters;
    if (lines > Lines.MOST || characters > MOST_CHARACTERS) {
      throw errors.fatal(
          cause,
          "the file expands to more than "
              + (lines > Lines.MOST ? Lines.MOST + " lines" : MOST_CHARACTERS + " characters")
              + "; repeat less, or use a loop");
    }
  }

  /** Drops the rest of the innermost macro, or else of the innermost file. */
  void leave(boolean macro) {
    Predicate<Frame> wanted = macro ? Frame::isMacro : Frame::isFile;
    if (frames.stream().noneMatch(wanted)) {
      throw new Mistake(".exitm belongs inside a macro");
    }
    Frame left;
    do {
      left = frames.pop();
    } while (!wanted.test(left));
  }

  /** Returns the next statement, preprocessed, or null after the last. */
  @Nullable Line next() {
    while (!frames.isEmpty()) {
      Frame frame = frames.element();
      if (!frame.lines().hasNext()) {
        frames.pop();
        continue;
      }
      Line line = frame.lines().next();
      try {
        List<Line> statements = split(frame.isFile() ? preprocessor.process(line) : line);
        if (statements.size() == 1) {
          return statements.get(0);
        }
        frames.push(new Frame(statements.iterator(), false, false));
      } catch (Mistake mistake) {
        errors.add(line, mistake);
      }
    }
    preprocessor.finish(errors);
    return null;
  }

  /** Looks beside the including file, then beside the main one, where build tools are run. */
  private Source find(String name, Line line) {
    IOException first = null;
    for (String folder : folders) {
      for (String from : List.of(line.file(), mainFile)) {
        try {
          Source source = includes.read(folder + name, from);
          count(0, source.text().length(), line);
          return source;
        } catch (IOException e) {
          first = first == null ? e : first;
          charge(1, 0, line);
        }
      }
    }
    // Reading on would add an error for every name that the missing file defines.
    throw errors.fatal(line, String.valueOf(Objects.requireNonNull(first).getMessage()));
  }

  private void count(int files, int length, Line line) {
    included += files;
    includedCharacters += length;
    if (included > MOST_INCLUDES || includedCharacters > MOST_INCLUDED_CHARACTERS) {
      throw errors.fatal(
          line,
          "the limit is "
              + MOST_INCLUDES
              + " includes and "
              + MOST_INCLUDED_CHARACTERS
              + " included characters; include each file once");
    }
  }

  /** In GNU syntax {@code $} separates statements. */
  private List<Line> split(@Nullable Line line) {
    if (line == null) {
      return List.of();
    }
    if (unit.dialect() != Dialect.GNU || line.text().indexOf('$') < 0) {
      return List.of(line);
    }
    List<Line> statements = new ArrayList<>();
    int start = 0;
    for (Tokens tokens = new Tokens(line.text(), Dialect.GNU); !tokens.atEnd(); ) {
      Token token = tokens.take();
      if (token.is("$")) {
        charge(1, 0, line);
        statements.add(line.with(line.text().substring(start, token.start())));
        start = token.end();
      }
    }
    statements.add(line.with(line.text().substring(start)));
    return statements;
  }
}
