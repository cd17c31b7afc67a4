package fixlab.avrsim.c;

import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** What a source file holds, as the ending of its name tells. */
public enum SourceKind {
  C("c", "-xc"),
  CPP("cpp|cc|cxx|c\\+\\+|hpp|hh|hxx", "-xc++"),
  /** C++ as Arduino takes it: with its header, and with functions used before they are defined. */
  SKETCH("ino", "-xc++"),
  /** C or C++, whichever builds. */
  HEADER("h", "-xc"),
  ASSEMBLY("s|sx|asm|inc", "-xassembler-with-cpp");

  private final String endings;
  private final String flag;

  SourceKind(String endings, String flag) {
    this.endings = endings;
    this.flag = flag;
  }

  /** Returns the kind that a file is named as, if any. */
  public static Optional<SourceKind> of(String file) {
    return Stream.of(values())
        .filter(kind -> file.matches("(?is).*\\.(?:" + kind.endings + ")"))
        .findFirst();
  }

  /** Returns whether a file is named as one that only avr-gcc can build. */
  public static boolean needsCompiler(Path file) {
    return of(file.toString()).filter(kind -> kind != ASSEMBLY).isPresent();
  }

  boolean isCpp() {
    return this == CPP || this == SKETCH;
  }

  /** Returns what tells avr-gcc the language. */
  String flag() {
    return flag;
  }
}
