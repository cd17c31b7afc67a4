package fixlab.fixcore.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fixlab.avrsim.call.CallBatch;
import fixlab.avrsim.call.Convention;
import fixlab.avrsim.call.Location;
import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.emulator.Subroutine;
import fixlab.avrsim.load.ProgramLoader;
import fixlab.avrsim.text.SourceFile;
import fixlab.fixcore.Format;
import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.operation.Routines;
import fixlab.fixcore.twin.Outcome;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What every routine owes its caller, beside the right bits. */
class RoutinesTest {
  private static final String ROUTINES = "fixlab.fixcore.internal.Variant#distinct";
  private static final int REGISTERS = 32;
  private static final int SREG = 0x5f;

  @ParameterizedTest
  @CsvSource({
    "MULTIPLY, FIX88, 20", "MULTIPLY, FIX412, 34",
    "DIVIDE, FIX88, 120", "DIVIDE, FIX412, 170",
    "SQRT, FIX88, 70", "SQRT, FIX412, 100",
    "SIN, FIX88, 90", "SIN, FIX412, 90",
    "COS, FIX88, 90", "COS, FIX412, 90",
    "SIND, FIX88, 50", "COSD, FIX88, 50",
    "SINEFIX, FIX88, 500", "COSFIX, FIX88, 500",
    // The least of the course page's figures for each.
    "DIVFIX, FIX88, 166", "SQRTFIX, FIX88, 210"
  })
  void staysWithinItsBudgetOfCycles(Operation operation, Format format, int budget) {
    assertThat(Cycles.ceiling(Variant.of(operation, format).symbol()).most())
        .isLessThanOrEqualTo(budget);
  }

  @ParameterizedTest
  @MethodSource(ROUTINES)
  void takesUnderAKilobyteOfFlashAndNoVariables(Variant variant) {
    Image image = variant.image();

    assertThat(image.flashBytes()).isLessThan(1024);
    assertThat(image.data()).isEmpty();
  }

  @ParameterizedTest
  @MethodSource(ROUTINES)
  void needsEveryFileThatItLinks(Variant variant) {
    List<SourceFile> sources = variant.sources();

    assertThat(sources.get(0).name()).isEqualTo(variant.symbol() + ".S");
    for (SourceFile needed : sources.subList(1, sources.size())) {
      List<SourceFile> others = sources.stream().filter(source -> !source.equals(needed)).toList();
      assertThatThrownBy(() -> ProgramLoader.assemble(Chip.ATMEGA32, others), needed.name())
          .hasMessageContaining("is not defined");
    }
  }

  @Test
  void everyFileServesSomeOperation() throws IOException {
    Path folder = Tools.checkout().resolve("fixcore/src/main/resources/fixlab/fixcore/avr");
    Stream<String> used =
        Variant.distinct().stream().flatMap(v -> v.sources().stream()).map(SourceFile::name);

    try (Stream<Path> files = Files.list(folder)) {
      assertThat(files.map(file -> file.getFileName().toString())).hasSameElementsAs(used.toList());
    }
  }

  @ParameterizedTest
  @MethodSource(ROUTINES)
  void theManualHasItsCurrentCyclesAndSize(Variant variant) throws IOException {
    Cycles cycles = Cycles.ceiling(variant.symbol());
    String row =
        "\\| `%s` .* %s \\| [\\d.]+ \\| %s \\| %s \\|"
            .formatted(
                variant.symbol(), cycles.least(), cycles.most(), variant.image().flashBytes());

    assertThat(Files.readAllLines(RoutineTables.PAGE))
        .withFailMessage("regenerate the tables, as %s says", RoutineTables.PAGE)
        .anyMatch(line -> line.matches(row));
  }

  @Test
  void refusesAnUnknownSymbol() {
    assertThatThrownBy(() -> Routines.files("fix88_tan"))
        .hasMessage("there is no routine fix88_tan.S");
  }

  /** The padding moves each table across a 256-byte boundary, as a real program will. */
  @ParameterizedTest
  @MethodSource(ROUTINES)
  void runsAnywhereInTheFlashOfEitherChip(Variant variant) {
    SourceFile padding = new SourceFile("padding.S", ".space 0x41b6");
    List<SourceFile> sources =
        Stream.concat(Stream.of(padding), variant.sources().stream()).toList();
    int arity = variant.operation().arity();

    Sweep.run(
        Variant.function(ProgramLoader.assemble(Chip.ATMEGA328P, sources), variant.symbol(), arity),
        arity,
        Inputs.sample(variant, 2000),
        Sweep.sameAsTwin(variant));
  }

  @ParameterizedTest
  @MethodSource(ROUTINES)
  void ignoresJunkOnEntryAndChangesJustTheRegistersThatItsHeaderNames(Variant variant) {
    Inputs inputs = Inputs.sample(variant, 1000);
    int rows = 1000;
    Random random = new Random(1);
    int[][] before = new int[REGISTERS + 1][];
    Arrays.setAll(before, register -> random.ints(rows, -128, 128).toArray());
    Arrays.fill(before[1], 0);
    int[] expected = new int[rows];
    for (int row = 0; row < rows; row++) {
      long input = inputs.rows() - 1 - row;
      setPair(before, 24, row, inputs.a(input));
      if (variant.shifts()) {
        before[22][row] = inputs.b(input);
      } else if (variant.takesPairs()) {
        setPair(before, 22, row, inputs.b(input));
      }
      expected[row] = Outcome.bits(variant.twin().apply(inputs.a(input), inputs.b(input)));
    }

    int[][] after = registersAfter(variant, before);

    assertThat(pairs(after, 24)).isEqualTo(expected);
    Set<Integer> changed = new TreeSet<>();
    IntStream.range(0, REGISTERS)
        .filter(register -> !Arrays.equals(before[register], after[register]))
        .forEach(changed::add);
    changed.removeAll(List.of(24, 25));
    assertThat(changed).isEqualTo(declared(variant));
    assertThat(changed).allMatch(r -> r == 0 || (r >= 18 && r != 28 && r != 29));
  }

  @Test
  void sincosLeavesTheCosineBesideTheSine() {
    int[] angles = IntStream.rangeClosed(Short.MIN_VALUE, Short.MAX_VALUE).toArray();
    int[][] before = new int[REGISTERS + 1][angles.length];
    for (int row = 0; row < angles.length; row++) {
      setPair(before, 24, row, angles[row]);
    }

    int[][] after = registersAfter(Variant.firstWith("fix88_sincos"), before);

    assertThat(pairs(after, 22))
        .isEqualTo(Arrays.stream(angles).map(a -> Outcome.bits(Cordic.cos(a))).toArray());
  }

  /** Takes a column for each register and one for SREG; returns a column for each register. */
  private static int[][] registersAfter(Variant variant, int[][] before) {
    List<Location> registers =
        IntStream.range(0, REGISTERS).mapToObj(register -> Location.at(register, 1)).toList();
    List<Location> all =
        Stream.concat(registers.stream(), Stream.of(Location.at(SREG, 1))).toList();
    Image image = variant.image();
    int rows = before[0].length;
    int[][] after = new int[REGISTERS][rows];
    Convention convention = Convention.explicit(all, registers);
    new Subroutine(image, image.address(variant.symbol()), convention)
        .engine(1)
        .run(new CallBatch(before, after, new int[rows]), 0, rows);
    return after;
  }

  /** Reads the registers that the header gives as output or as clobbered, except r25:r24. */
  private static Set<Integer> declared(Variant variant) {
    String header =
        Pattern.compile("out: [^\n]*(\n; )?clobbers: [^\n]*")
            .matcher(variant.sources().get(0).text())
            .results()
            .findFirst()
            .orElseThrow()
            .group();
    Set<Integer> registers = new TreeSet<>();
    Pattern.compile("r(\\d+)(?:-r(\\d+))?")
        .matcher(header)
        .results()
        .flatMapToInt(
            range ->
                IntStream.rangeClosed(
                    Integer.parseInt(range.group(1)),
                    Integer.parseInt(range.group(range.group(2) == null ? 1 : 2))))
        .forEach(registers::add);
    registers.removeAll(List.of(24, 25));
    return registers;
  }

  private static void setPair(int[][] registers, int low, int row, int value) {
    registers[low][row] = (byte) value;
    registers[low + 1][row] = value >> 8;
  }

  private static int[] pairs(int[][] registers, int low) {
    return IntStream.range(0, registers[low].length)
        .map(row -> registers[low + 1][row] << 8 | registers[low][row] & 0xff)
        .toArray();
  }
}
