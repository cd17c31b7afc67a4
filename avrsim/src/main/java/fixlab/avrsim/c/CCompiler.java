package fixlab.avrsim.c;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.internal.asm.Assembly;
import fixlab.avrsim.text.SourceFile;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;

/**
 * Compiles and links C, C++ and assembly with avr-gcc, without start-up code.
 *
 * @param level what follows {@code -O}: one of {@link #LEVELS}
 * @param defines what follows each {@code -D}
 */
public record CCompiler(String level, List<String> defines) {
  public static final List<String> LEVELS = List.of("0", "1", "2", "3", "s", "g");

  /** The level that Arduino builds with. */
  public static final String DEFAULT_LEVEL = "s";

  /** Returns the first line of {@code avr-gcc --version}. */
  public static String version() {
    return ToolRunner.using(
        false,
        tool -> tool.run("", List.of("avr-gcc", "--version")).lines().findFirst().orElse(""));
  }

  /**
   * Returns an image with a whole unit added after it, or refuses with the compiler's errors. In
   * C++ the inline functions are there too, if they link.
   */
  public LinkedProgram above(Image below, SourceUnit unit, IncludePolicy policy) {
    requireText(List.of(unit));
    return ToolRunner.using(
        policy.isConfined(),
        tool -> {
          CBuild build = new CBuild(tool, below.mcu(), this, policy);
          Optional<LinkedProgram> all =
              unit.kind().isCpp()
                  ? ToolRunner.attempt(
                      () -> whole(build, below, unit, "-fkeep-inline-functions"), any -> {})
                  : Optional.empty();
          return all.isPresent() ? all.get() : whole(build, below, unit);
        });
  }

  /**
   * Returns a program in which a function has code of its own, even if it is static or inline, and
   * a symbol that is spelled as given.
   */
  public LinkedProgram withFunction(
      Chip mcu, List<SourceUnit> units, IncludePolicy policy, String function) {
    requireText(units);
    // avr-gcc cannot read Atmel's dialect.
    Map<Boolean, List<SourceUnit>> isAtmel =
        units.stream()
            .collect(
                Collectors.partitioningBy(
                    unit -> unit.kind() == SourceKind.ASSEMBLY && Assembly.isAtmel(unit.file())));
    List<SourceFile> atmel =
        isAtmel.getOrDefault(true, List.of()).stream().map(SourceUnit::file).toList();
    Image below =
        atmel.isEmpty()
            ? Image.empty(mcu)
            : Assembly.above(Image.empty(mcu), atmel, policy.includes(), defines, Optional.empty());
    return ToolRunner.using(
        policy.isConfined(),
        tool ->
            new EntryBuild(
                    new CBuild(tool, mcu, this, policy),
                    below,
                    isAtmel.getOrDefault(false, List.of()),
                    function)
                .run());
  }

  private static LinkedProgram whole(CBuild build, Image below, SourceUnit unit, String... flags)
      throws IOException {
    return new CLinker(build, below, unit.file().name(), List.of(build.compile(unit, flags)))
        .whole();
  }

  private static void requireText(List<SourceUnit> units) {
    if (units.stream().allMatch(unit -> unit.file().text().isBlank())) {
      throw new BadInputException(units.get(0).file().name() + " is empty; write a function in it");
    }
  }
}
