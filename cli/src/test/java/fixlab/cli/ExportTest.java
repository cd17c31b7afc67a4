package fixlab.cli;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.load.ProgramLoader;
import fixlab.compiler.parse.Parser;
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
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ExportTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "k*x + y;atmega32;",
        "a*b;atmega32;",
        "a/b + sqrt(a);atmega32;",
        "x < 0 ? sin(x) : cos(x) * 0.3;atmega328p;--format 4:12",
        "a/b - sqrt(b) * a;atmega328p;--rounding nearest --overflow saturate",
        "sinefix(x) * cosfix(x) + divfix(x, y);atmega32;",
        "a*b + c*d + e*f + g*h + i/j + k;atmega32;"
      })
  void builtByAvrGccAndRunInSimavrItEqualsEval(String expression, String mcu, String options)
      throws IOException {
    List<String> inputs = Parser.inputs(expression).stream().sorted().toList();
    String values = "=random:" + Math.max(2, (int) Math.pow(400, 1.0 / inputs.size()));
    String words =
        inputs.stream().map(name -> name + values).collect(Collectors.joining(" "))
            + " --mcu "
            + mcu
            + (options == null ? "" : " " + options);
    assertThat(export(expression, "step", words).status()).isZero();
    List<Map<String, String>> rows = Fixlab.eval(expression, words);
    int scale = words.contains("4:12") ? 4096 : 256;
    int[][] arguments =
        inputs.stream().map(name -> column(rows, name, scale)).toArray(int[][]::new);

    Files.writeString(
        folder.resolve("main.c"),
        "#include \"step.h\"\nvoid *volatile p = step;\nint main(void) { return 0; }\n");
    AvrAnswer answer =
        ReferenceEmulator.SIMAVR.run(
            firmware(mcu, "avr-gcc", "step", "main.c", "step.S").avrGcc(2, arguments));
    assertThat(answer.results()).isEqualTo(column(rows, "avr", scale));
    assertThat(answer.cycles()).isEqualTo(column(rows, "cycles", 1));
    assertThat(Files.readString(folder.resolve("step.h")))
        .contains(
            "most " + Arrays.stream(answer.cycles()).max().orElseThrow() + "\n", "worst error");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
    a*b + sqrt(a)/b            ; 16:16 16:16      ; 16:16  ; int32_t (*p)(int32_t, int32_t)
    a*b - c                    ; uint8 8:16 Q15   ; u12:12 ; __uint24 (*p)(uint8_t, __int24, int16_t)
    [3, 1000, -7][a % 3] * b   ; uint16 Q7        ; int16  ; int16_t (*p)(uint16_t, int8_t)
    pow(a, b) + log(a)         ; u16:16 u16:16    ; u16:16 ; uint32_t (*p)(uint32_t, uint32_t)
    atan2(a, b) * tan(a)       ; 8:8 8:8          ; 8:8    ; int16_t (*p)(int16_t, int16_t)
    a > b ? sin(a, Q7) : c     ; u4:4 int32 u0:8  ; Q7     ; int8_t (*p)(uint8_t, int32_t, uint8_t)
    """)
  void inAnyFormatItHasCsTypesAndTheSameBitsAndCycles(
      String expression, String formats, String result, String pointer) throws IOException {
    List<QFormat> types = Arrays.stream(formats.split(" ")).map(FormatNames::parse).toList();
    String words =
        IntStream.range(0, types.size())
                .mapToObj(i -> (char) ('a' + i) + "=random:7@" + types.get(i))
                .collect(Collectors.joining(" "))
            + " --result "
            + result;
    assertThat(export(expression, "step", words).status()).isZero();
    List<Map<String, String>> rows = Fixlab.eval(expression, words);
    Files.writeString(
        folder.resolve("main.c"),
        "#include \"step.h\"\n" + pointer + " = step;\nint main(void) { return 0; }\n");
    AvrJob job = firmware("atmega32", "avr-gcc", "step", "main.c", "step.S");
    for (int i = 0, register = 26; i < types.size(); i++) {
      QFormat type = types.get(i);
      register -= type.bytes() + type.bytes() % 2;
      job.input(register, type.bytes(), bits(rows, String.valueOf((char) ('a' + i)), type));
    }
    QFormat type = FormatNames.parse(result);

    AvrAnswer answer =
        ReferenceEmulator.SIMAVR.run(
            job.output(26 - type.bytes() - type.bytes() % 2, type.bytes()));

    assertThat(Arrays.stream(answer.results()).map(type::toBits).toArray())
        .isEqualTo(bits(rows, "avr", type));
    assertThat(answer.cycles()).isEqualTo(column(rows, "cycles", 1));
  }

  private static int[] bits(List<Map<String, String>> rows, String name, QFormat format) {
    return rows.stream()
        .mapToInt(row -> format.toBits((long) (Double.parseDouble(row.get(name)) / format.lsb())))
        .toArray();
  }

  @Test
  void aDesignedThermistorIsWithinItsErrorOnEachInputInSimavr() throws IOException {
    Command.Result result =
        Fixlab.run(
            "design",
            DesignTest.THERMISTOR,
            "adc=100..900@uint16",
            "--result",
            "8:8",
            "--error",
            0.1,
            "--max-flash",
            256,
            "--name",
            "celsius",
            "-o",
            folder,
            "--csv");
    Files.writeString(
        folder.resolve("main.c"),
        "#include \"celsius.h\"\nint16_t (*volatile p)(uint16_t) = celsius;\nint main(void) { return 0; }\n");
    int[] readings = IntStream.rangeClosed(100, 900).toArray();

    AvrAnswer answer =
        ReferenceEmulator.SIMAVR.run(
            firmware("atmega32", "avr-gcc", "celsius", "main.c", "celsius.S")
                .avrGcc(2, new int[][] {readings}));

    for (int i = 0; i < readings.length; i++) {
      double celsius =
          1 / (1 / 298.15 + Math.log(readings[i] / (1023.0 - readings[i])) / 3950) - 273.15;
      assertThat(Math.abs(answer.results()[i] / 256.0 - celsius)).isLessThanOrEqualTo(0.1);
    }
    assertThat(Arrays.stream(answer.cycles()).max().orElseThrow())
        .hasToString(Fixlab.rows(result.out()).get(0).get("cycles"));
  }

  @Test
  void twoExportsLinkIntoOneSketch() throws IOException {
    export("a/b + sqrt(a)", "first", "a=1 b=1");
    export("sqrt(a) / b", "fix88_div", "a=1 b=1");
    Files.writeString(
        folder.resolve("sketch.cpp"),
        """
        #include "first.h"
        #include "fix88_div.h"
        extern "C" int both(int a, int b) { return first(a, b) - fix88_div(a, b); }
        int main() { return both(1, 2); }
        """);
    AvrJob job = firmware("atmega328p", "avr-g++", "both", "sketch.cpp", "first.S", "fix88_div.S");
    // 9/2 + 3 - 3/2
    assertThat(
            ReferenceEmulator.SIMAVR.run(job.avrGcc(2, new int[][] {{9 << 8}, {2 << 8}})).results())
        .containsExactly(6 << 8);
  }

  @Test
  void onlyWhatIsNeededIsWritten() throws IOException {
    export("k*x + y", "step", "k=1 x=1 y=1");
    assertThat(ProgramLoader.load(Chip.ATMEGA32, folder.resolve("step.S")).flashBytes())
        .isLessThanOrEqualTo(30);
  }

  @Test
  void anEditedFileIsKept() throws IOException {
    export("x*x", "step", "x=1");
    assertThat(export("x+x", "step", "x=1").status()).isZero();
    String assembly = Files.readString(folder.resolve("step.S"));
    Files.writeString(folder.resolve("step.h"), "// mine\n", StandardOpenOption.APPEND);
    assertThat(export("x-1", "step", "x=1").err()).contains("step.h", "--force");
    assertThat(folder.resolve("step.S")).hasContent(assembly);
  }

  @ParameterizedTest
  @ValueSource(strings = {"int", "../up", "2x", "main", "abs"})
  void aNameThatCCannotCallIsRefused(String name) {
    assertThat(export("x", name, "x=1").status()).isEqualTo(2);
    assertThat(folder).isEmptyDirectory();
  }

  private Command.Result export(String expression, String name, String words) {
    return Fixlab.run(
        Stream.concat(
                Stream.of("export", expression, "--name", name, "-o", folder),
                Arrays.stream(words.split(" ")))
            .toArray());
  }

  /** Nothing of fixlab's touches the firmware: binutils give its bytes and the entry. */
  private AvrJob firmware(String mcu, String compiler, String entry, String... files)
      throws IOException {
    Stream<Object> start =
        Stream.of(
            Tools.program(compiler), "-mmcu=" + mcu, "-Os", "-Wall", "-Werror", "-o", "f.elf");
    Command.of(Stream.concat(start, Arrays.stream(files)).toArray()).in(folder).output();
    Command.of(Tools.program("avr-objcopy"), "-O", "binary", "-j", ".text", "f.elf", "f.bin")
        .in(folder)
        .output();
    String symbol =
        Command.of(Tools.program("avr-nm"), "f.elf")
            .in(folder)
            .output()
            .lines()
            .filter(line -> line.endsWith(" T " + entry))
            .findFirst()
            .orElseThrow();
    return new AvrJob(
        mcu,
        Files.readAllBytes(folder.resolve("f.bin")),
        new byte[0],
        Integer.parseInt(symbol.substring(0, 8), 16));
  }

  private static int[] column(List<Map<String, String>> rows, String name, int scale) {
    return rows.stream()
        .mapToInt(row -> (int) (Double.parseDouble(row.get(name)) * scale))
        .toArray();
  }
}
