package fixlab.avrsim.c;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.error.BadInputException;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Compiles units to object files in a scratch folder. */
final class CBuild {
  /** The name of the few lines that include a unit's file, which no message should show. */
  private static final String WRAPPER = "fixlab-unit";

  /** As Arduino builds. */
  private static final List<String> CPP =
      List.of("-std=gnu++17", "-fpermissive", "-fno-exceptions", "-fno-threadsafe-statics");

  private static final List<String> ARDUINO =
      List.of("-DF_CPU=16000000L", "-DARDUINO=10819", "-DARDUINO_ARCH_AVR");

  private static final Pattern SYMBOL = Pattern.compile("(?m)^[0-9a-f ]{8} (\\w) (.+)$");

  private final ToolRunner tool;
  private final Chip mcu;
  private final CCompiler compiler;
  private final IncludePolicy policy;
  private final SourceStaging staging;
  private int units;

  /**
   * A name in an object file.
   *
   * @param kind as avr-nm tells it
   */
  record ObjectSymbol(char kind, String name) {
    boolean isCode() {
      return "TtW".indexOf(kind) >= 0;
    }
  }

  CBuild(ToolRunner tool, Chip mcu, CCompiler compiler, IncludePolicy policy) {
    this.tool = tool;
    this.mcu = mcu;
    this.compiler = compiler;
    this.policy = policy;
    this.staging = new SourceStaging(tool.folder(), policy);
  }

  ToolRunner tool() {
    return tool;
  }

  /** Returns the text of each file that has been read, by its name. */
  Map<String, String> texts() {
    return staging.texts();
  }

  /** Returns whether any file read so far has such text. */
  boolean hasRead(String pattern) {
    return texts().values().stream().anyMatch(Pattern.compile(pattern).asPredicate());
  }

  ObjectFile compile(SourceUnit unit, String... flags) throws IOException {
    return assemble(translate(unit, "", flags), unit.kind() == SourceKind.ASSEMBLY);
  }

  /** Returns the assembly for a unit, with some more source after it. */
  String translate(SourceUnit unit, String more, String... flags) throws IOException {
    String start = unit.kind() == SourceKind.SKETCH ? "#include <Arduino.h>\n" : "";
    String copy = staging.copy(unit.file());
    Files.writeString(tool.folder().resolve(WRAPPER), start + "#include \"" + copy + "\"\n" + more);
    List<String> words = options(unit.kind());
    words.addAll(List.of(flags));
    words.addAll(List.of(unit.kind().flag(), WRAPPER, "-o", "unit.s"));
    try {
      gcc(words);
    } catch (MissingToolException e) {
      throw e;
    } catch (BadInputException e) {
      throw new BadInputException(
          String.valueOf(e.getMessage())
              .replaceAll("(?m)^In file included from " + WRAPPER + ":.*\n", "")
              .replaceAll(",\n +from " + WRAPPER + ":.*", ":")
              .replaceFirst(
                  "(?<=No such file or directory\n)compilation terminated.",
                  policy.isConfined() ? "$0" : "name its folder with -I"),
          e);
    }
    String assembly = Files.readString(tool.folder().resolve("unit.s"), ISO_8859_1);
    staging.screen(unit.file(), assembly);
    return assembly;
  }

  /** Assembles; the compiler's own assembly says which lines it came from. */
  ObjectFile assemble(String assembly, boolean isHandWritten) throws IOException {
    String name = units++ == 0 ? "program" : "program" + units;
    Files.writeString(tool.folder().resolve(name + ".s"), assembly, ISO_8859_1);
    List<String> words = new ArrayList<>(List.of("-c", name + ".s", "-o", name + ".o"));
    if (isHandWritten) {
      words.add("-Wa,--gdwarf-2");
    }
    gcc(words);
    return new ObjectFile(name + ".o", assembly, isHandWritten);
  }

  /** Returns the names in an object file; those of C++ with their classes and parameters. */
  List<ObjectSymbol> symbols(String object, boolean demangles) throws IOException {

    return SYMBOL
        .matcher(
            tool.run("", List.of("avr-nm", demangles ? "--demangle" : "--no-demangle", object)))
        .results()
        .map(line -> new ObjectSymbol(line.group(1).charAt(0), line.group(2)))
        .toList();
  }

  String gcc(List<String> words) throws IOException {
    return tool.run(
        "", Stream.concat(Stream.of("avr-gcc", "-mmcu=" + mcu), words.stream()).toList());
  }

  private List<String> options(SourceKind kind) throws IOException {
    List<String> words =
        new ArrayList<>(
            List.of(
                kind == SourceKind.ASSEMBLY ? "-E" : "-S",
                "-O" + compiler.level(),
                "-gdwarf-2",
                "-ffunction-sections",
                "-fdata-sections",
                "-fno-diagnostics-show-caret"));
    words.addAll(kind.isCpp() ? CPP : List.of());
    words.addAll(kind == SourceKind.SKETCH ? ARDUINO : List.of());
    if (kind == SourceKind.HEADER) {
      // C would take C++'s auto for int.
      words.add("-Werror=implicit-int");
    }
    compiler.defines().forEach(define -> words.add("-D" + define));
    words.addAll(policy.flags());
    if (kind.isCpp() || !policy.isConfined()) {
      Sketch.writeHeader(tool.folder());
      words.add("-I.");
    }
    if (policy.isConfined()) {
      // The same C must give the same program on any day.
      words.add("-Wno-builtin-macro-redefined");
      Stream.of("DATE", "TIME", "TIMESTAMP").forEach(name -> words.add("-D__" + name + "__=\"\""));
    }
    return words;
  }
}
