package fixlab.avrsim.internal.asm;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.internal.asm.device.Device;
import fixlab.avrsim.internal.asm.device.Headers;
import fixlab.avrsim.internal.asm.text.Dialect;
import fixlab.avrsim.internal.asm.text.ErrorList;
import fixlab.avrsim.internal.asm.text.LineSplitter;
import fixlab.avrsim.internal.asm.text.SourceLine;
import fixlab.avrsim.internal.asm.text.StatementError;
import fixlab.avrsim.internal.asm.text.Token;
import fixlab.avrsim.internal.asm.text.Tokens;
import fixlab.avrsim.text.Includes;
import fixlab.avrsim.text.SourceFile;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** The statements still to read, from a stack of files and expansions of bounded total size. */
final class StatementStream {
  private static final int DEEPEST = 100;
  private static final int MOST_INCLUDES = 1000;
  private static final int MOST_CHARACTERS = 4_000_000;
  private static final int MOST_INCLUDED_CHARACTERS = 16_000_000;

  private record OpenSource(Iterator<SourceLine> lines, boolean isFile, boolean isMacro) {}

  private final AssemblyUnit unit;
  private final Includes includes;
  private final ErrorList errors;
  private final Preprocessor preprocessor;
  private final String mainFile;
  private final Deque<OpenSource> frames = new ArrayDeque<>();
  private final Deque<String> folders = new ArrayDeque<>(List.of(""));
  private int included;
  private long includedCharacters;
  private long lines;
  private long characters;

  StatementStream(AssemblyUnit unit, Includes includes, ErrorList errors) {
    this.unit = unit;
    this.includes = includes;
    this.errors = errors;
    this.mainFile = unit.line().file();
    this.preprocessor = new Preprocessor(unit, this);
  }

  /** Makes the lines of a file the next to be read. */
  void open(List<SourceLine> file, SourceLine cause) {
    if (frames.size() >= DEEPEST) {
      throw errors.fatal(
          cause,
          "includes nest more than " + DEEPEST + " deep; remove the one that goes in a circle");
    }
    charge(file, 1, cause);
    frames.push(new OpenSource(file.iterator(), true, false));
  }

  /** Makes the lines of an expansion the next to be read. */
  void insert(List<SourceLine> body, SourceLine cause, boolean isMacro) {
    if (frames.size() >= DEEPEST) {
      throw errors.fatal(
          cause, "macros nest more than " + DEEPEST + " deep; give the recursion an .if to end it");
    }
    frames.push(new OpenSource(body.iterator(), false, isMacro));
  }

  /** Carries out {@code .include} or {@code #include}. */
  void include(Tokens tokens, SourceLine line) {
    String written = tokens.rest();
    if (!written.matches("\"[^\"]+\"|<[^>]+>")) {
      throw new StatementError(
          "expected the name of a file between \" quotes, not '" + written + "'");
    }
    String name = written.substring(1, written.length() - 1).strip();
    count(1, 0, line);
    Optional<String> chip = Device.describedBy(name);
    if (unit.dialect() == Dialect.GNU
        && (name.matches("avr/(io|interrupt|sfr_defs|common|portpins)\\.h") || !isOwn(name, line))
        && preprocessor.includeHeader(name)) {
      return;
    }
    if (unit.dialect() == Dialect.ATMEL && chip.isPresent()) {
      unit.device().select(chip.get(), true);
      preprocessor.announce(chip.get());
    } else {
      SourceFile source = find(name, line);
      if (preprocessor.mayRead(source.name())) {
        open(LineSplitter.of(source, unit.dialect(), errors), line);
      }
    }
  }

  long includeLevel() {
    return frames.stream().filter(OpenSource::isFile).count() - 1;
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
  void charge(List<SourceLine> body, long times, SourceLine cause) {
    long length = 0;
    for (SourceLine line : body) {
      length += line.text().length();
    }
    charge(times * Math.max(1, body.size()), times * length, cause);
  }

  /** Counts text that is about to be made, and refuses when it is too much. */
  void charge(long moreLines, long moreCharacters, SourceLine cause) {
    lines += moreLines;
    characters += moreCharacters;
    if (lines > LineSplitter.MOST || characters > MOST_CHARACTERS) {
      throw errors.fatal(
          cause,
          "the file expands to more than "
              + (lines > LineSplitter.MOST
                  ? LineSplitter.MOST + " lines"
                  : MOST_CHARACTERS + " characters")
              + "; repeat less, or use a loop");
    }
  }

  /** Drops the rest of the innermost macro, or else of the innermost file. */
  void leave(boolean macro) {
    Predicate<OpenSource> wanted = macro ? OpenSource::isMacro : OpenSource::isFile;
    if (frames.stream().noneMatch(wanted)) {
      throw new StatementError(".exitm belongs inside a macro");
    }
    OpenSource left;
    do {
      left = frames.pop();
    } while (!wanted.test(left));
  }

  /** Returns the next statement, preprocessed, or null after the last. */
  @Nullable SourceLine next() {
    while (!frames.isEmpty()) {
      OpenSource frame = frames.element();
      if (!frame.lines().hasNext()) {
        frames.pop();
        continue;
      }
      SourceLine line = frame.lines().next();
      try {
        List<SourceLine> statements = split(frame.isFile() ? preprocessor.process(line) : line);
        if (statements.size() == 1) {
          return statements.get(0);
        }
        frames.push(new OpenSource(statements.iterator(), false, false));
      } catch (StatementError mistake) {
        errors.add(line, mistake);
      }
    }
    preprocessor.finish(errors);
    return null;
  }

  /** Returns whether the user has a file with the name of one of avr-gcc's headers. */
  private boolean isOwn(String name, SourceLine line) {
    try {
      return Headers.find(unit.mcu(), name).isPresent()
          && !includes.read(name, line.file()).name().isEmpty();
    } catch (BadInputException absent) {
      return false;
    }
  }

  /** Looks beside the including file, then beside the main one, where build tools are run. */
  private SourceFile find(String name, SourceLine line) {
    BadInputException first = null;
    for (String folder : folders) {
      for (String from : List.of(line.file(), mainFile)) {
        SourceFile source;
        try {
          source = includes.read(folder + name, from);
        } catch (BadInputException e) {
          first = first == null ? e : first;
          charge(1, 0, line);
          continue;
        }
        count(0, source.text().length(), line);
        return source;
      }
    }
    // Reading on would add an error for every name that the missing file defines.
    throw errors.fatal(line, String.valueOf(Objects.requireNonNull(first).getMessage()));
  }

  private void count(int files, int length, SourceLine line) {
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
  private List<SourceLine> split(@Nullable SourceLine line) {
    if (line == null) {
      return List.of();
    }
    if (unit.dialect() != Dialect.GNU || line.text().indexOf('$') < 0) {
      return List.of(line);
    }
    List<SourceLine> statements = new ArrayList<>();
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
