package fixlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.load.ProgramLoader;
import fixlab.fixcore.word.FormatNames;
import fixlab.fixcore.word.QFormat;
import fixlab.testkit.AvrAnswer;
import fixlab.testkit.AvrJob;
import fixlab.testkit.Command;
import fixlab.testkit.ReferenceEmulator;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What {@code call} tells of a source is what simavr does with avr-gcc's own build of it. */
@Tag("slow")
class LibrariesOnSimavrTest {
  private static final Path LIBRARY = Tools.checkout().resolve("notebooks/examples/library");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "short _Fract, 1:7", "unsigned short _Fract, u0:8", "_Fract, 1:15", "unsigned _Fract, u0:16",
    "long _Fract, 1:31", "short _Accum, 9:7", "unsigned short _Accum, u8:8", "_Accum, 17:15",
    "unsigned _Accum, u16:16", "_Sat short _Fract, 1:7", "_Sat _Fract, 1:15",
        "_Sat unsigned _Fract, u0:16",
    "_Sat _Accum, 17:15", "_Sat unsigned short _Accum, u8:8", "__int24, 24:0",
        "unsigned long, u32:0"
  })
  void libgccsArithmetic(String type, String format) throws IOException {
    for (String operator : List.of("+", "*", "/")) {
      Path file =
          Files.writeString(
              folder.resolve("f.c"),
              "%s f(%1$s a, %1$s b) { return a %s b; }".formatted(type, operator));
      assertSame(List.of(file), "f", "f", List.of(format, format), false, format);
    }
    Path file =
        Files.writeString(
            folder.resolve("f.c"), "%s f(%1$s a) { return a + (%1$s) 0.25; }".formatted(type));
    assertThat(
            Fixlab.rows(Fixlab.run("call", file, "--entry", "f", "a=0", "--csv").out())
                .get(0)
                .get("avr"))
        .isEqualTo(format.endsWith(":0") ? "0" : "0.25");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "sin", "cos", "tan", "asin", "atan", "exp", "log", "sqrt", "cbrt", "tanh", "round", "atan2",
        "pow", "hypot", "fmod"
      })
  void avrLibcsFunctions(String name) throws IOException {
    Path header = Files.writeString(folder.resolve("libm.h"), "#include <math.h>\n");
    int arguments = name.matches("atan2|pow|hypot|fmod") ? 2 : 1;
    assertSame(List.of(header), name, name, Collections.nCopies(arguments, "4:12"), true, "16:16");
  }

  @Test
  void theExampleLibraries() throws IOException {
    assertSame(
        List.of(LIBRARY.resolve("scale.h")),
        "scale",
        "_ZN3led5scaleEhh",
        List.of("uint8", "u0:8"),
        false,
        "uint8");
    assertSame(
        List.of(LIBRARY.resolve("q16_exp.c"), LIBRARY.resolve("q16_mul.c")),
        "q16_exp",
        "q16_exp",
        List.of("16:16"),
        false,
        "16:16");
  }

  private void assertSame(
      List<Path> files,
      String entry,
      String symbol,
      List<String> formats,
      boolean floats,
      String result)
      throws IOException {
    List<Object> words = new ArrayList<>(List.of("call"));
    words.addAll(files);
    words.addAll(List.of("--entry", entry, "--result", result, "--csv"));
    for (int i = 0; i < formats.size(); i++) {
      words.add(
          "%s=random:%s@%s"
              .formatted((char) ('a' + i), formats.size() == 1 ? 2000 : 30, formats.get(i)));
    }
    Command.Result call = Fixlab.run(words.toArray());
    assertThat(call.status()).as(call.err()).isZero();
    List<Map<String, String>> rows = Fixlab.rows(call.out());

    Image image = build(files, symbol);
    AvrJob job = new AvrJob("atmega32", image.flash(), image.data(), image.address(symbol));
    int register = 26;
    for (int i = 0; i < formats.size(); i++) {
      QFormat format = FormatNames.parse(formats.get(i));
      String name = String.valueOf((char) ('a' + i));
      int bytes = floats ? 4 : format.bytes();
      register -= bytes + bytes % 2;
      job.input(
          register,
          bytes,
          rows.stream()
              .mapToDouble(row -> Double.parseDouble(row.get(name)))
              .mapToInt(
                  value ->
                      floats
                          ? Float.floatToIntBits((float) value)
                          : (int) Math.round(value / format.lsb()))
              .toArray());
    }
    int bytes = FormatNames.parse(result).bytes();
    job.input(31, 1, new int[rows.size()]).output(26 - bytes - bytes % 2, bytes);
    AvrAnswer answer = ReferenceEmulator.SIMAVR.run(job);
    assertThat(rows.stream().map(row -> Long.decode(row.get("hex")) + " in " + row.get("cycles")))
        .containsExactlyElementsOf(
            IntStream.range(0, rows.size())
                .mapToObj(
                    i ->
                        (answer.results()[i] & ((1L << 8 * bytes) - 1))
                            + " in "
                            + answer.cycles()[i])
                .toList());
  }

  private Image build(List<Path> files, String symbol) {
    Path elf = folder.resolve("own.elf");
    List<Object> words =
        new ArrayList<>(
            List.of(
                Tools.program("avr-gcc"),
                "-mmcu=atmega32",
                "-Os",
                "-nostartfiles",
                "-u",
                symbol,
                "-o",
                elf));
    if (files.get(0).toString().endsWith(".h")) {
      words.addAll(List.of("-xc++", "-fkeep-inline-functions"));
    }
    words.addAll(files);
    words.add("-lm");
    Command.of(words.toArray()).output();
    return ProgramLoader.load(Chip.ATMEGA32, elf);
  }
}
