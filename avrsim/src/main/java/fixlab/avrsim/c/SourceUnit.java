package fixlab.avrsim.c;

import fixlab.avrsim.text.SourceFile;
import java.util.List;
import java.util.stream.Stream;

/** A file that avr-gcc compiles by itself, and the language to read it in. */
public record SourceUnit(SourceFile file, SourceKind kind) {
  /** Returns whether it only declares and inlines, so is built only if it has the entry. */
  boolean isHeader() {
    return file.name().matches("(?is).*\\.h(pp|h|xx)?");
  }

  /** Returns the ways to read it, the likeliest first. A header may count on Arduino's. */
  List<SourceUnit> readings() {
    Stream<SourceKind> kinds =
        kind == SourceKind.HEADER
            ? Stream.of(kind, SourceKind.CPP, SourceKind.SKETCH)
            : isHeader() ? Stream.of(kind, SourceKind.SKETCH) : Stream.of(kind);
    return kinds.map(each -> new SourceUnit(file, each)).toList();
  }
}
