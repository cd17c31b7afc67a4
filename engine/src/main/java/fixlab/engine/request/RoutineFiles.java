package fixlab.engine.request;

import fixlab.avrsim.c.CCompiler;
import fixlab.avrsim.c.IncludePolicy;
import fixlab.avrsim.c.LinkedProgram;
import fixlab.avrsim.c.SourceKind;
import fixlab.avrsim.c.SourceUnit;
import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.load.ProgramLoader;
import fixlab.avrsim.text.FolderIncludes;
import fixlab.avrsim.text.Includes;
import fixlab.avrsim.text.SourceFile;
import fixlab.avrsim.text.TextFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** The files of a user's routine: C, C++ and assembly in any mix, or one ELF or HEX file. */
record RoutineFiles(List<Path> files, String entry, RoutineOptions options) {
  private static final int MOST_FILES = 200;

  /** A file that is named twice counts once. */
  RoutineFiles {
    if (files.isEmpty() || files.size() > MOST_FILES) {
      throw new BadInputException(
          "a routine has 1 to " + MOST_FILES + " files, not " + files.size());
    }
    Set<Path> seen = new HashSet<>();
    files = files.stream().filter(file -> seen.add(file.toAbsolutePath().normalize())).toList();
  }

  static boolean needCompiler(List<Path> files) {
    return files.stream().anyMatch(SourceKind::needsCompiler);
  }

  LinkedProgram build(Chip mcu) {
    Optional<CCompiler> compiler = options.compiler(needCompiler(files));
    List<SourceUnit> units = new ArrayList<>();
    for (Path file : files) {
      byte[] bytes = TextFile.bytes(file);
      Optional<Image> linked =
          SourceKind.needsCompiler(file)
              ? Optional.empty()
              : ProgramLoader.linked(mcu, file, bytes);
      if (linked.isPresent()) {
        return alone(file, linked.get(), bytes);
      }
      units.add(
          new SourceUnit(
              ProgramLoader.source(file, bytes),
              SourceKind.of(file.toString()).orElse(SourceKind.ASSEMBLY)));
    }
    if (compiler.isEmpty()) {
      return assemble(mcu, units);
    }
    if (!options.isAvrGcc()) {
      throw new BadInputException(
          this + " is compiled by avr-gcc and follows its convention; name no other");
    }
    return compile(compiler.get(), mcu, units);
  }

  private LinkedProgram alone(Path file, Image image, byte[] bytes) {
    if (files.size() > 1 || !options.folders().isEmpty() || !options.defines().isEmpty()) {
      throw new BadInputException(file + " is linked already; give it alone, without -I or -D");
    }
    // Registers that the user names overrule what the compiler knew.
    return new LinkedProgram(
        image,
        options.isAvrGcc() ? ProgramLoader.prototypes(image.mcu(), bytes) : Map.of(),
        image.flashBytes());
  }

  private LinkedProgram assemble(Chip mcu, List<SourceUnit> units) {
    List<SourceFile> sources = units.stream().map(SourceUnit::file).toList();
    Includes includes = new FolderIncludes(options.folders());
    try {
      return new LinkedProgram(
          entry.matches("[\\d$].*")
              ? ProgramLoader.assemble(Image.empty(mcu), sources, includes, options.defines())
              : ProgramLoader.assembleFor(entry, mcu, sources, includes, options.defines()));
    } catch (BadInputException e) {
      if (!String.valueOf(e.getMessage()).matches("(?s).*\\b__\\w+ is not defined.*")) {
        throw e;
      }
      // Such a name may be libgcc's, which only avr-gcc has.
      try {
        return compile(options.compiler(true).orElseThrow(), mcu, units);
      } catch (BadInputException neither) {
        throw e;
      }
    }
  }

  private LinkedProgram compile(CCompiler compiler, Chip mcu, List<SourceUnit> units) {
    List<Path> beside = files.stream().map(file -> file.resolveSibling(".")).distinct().toList();
    return compiler.withFunction(
        mcu, units, IncludePolicy.anywhere(beside, options.folders()), entry);
  }

  @Override
  public String toString() {
    return files.stream().map(Path::toString).collect(Collectors.joining(", "));
  }
}
