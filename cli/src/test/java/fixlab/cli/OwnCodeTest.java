package fixlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import fixlab.testkit.Command;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Users' files, through {@code call}, {@code verify}, {@code asm} and Groovy. */
class OwnCodeTest {
  private static final Path EXAMPLES = Tools.checkout().resolve("notebooks/examples");
  private static final String REGISTERS = "--in a=r23:r22 --in b=r21:r20 --out r18:r17 ";
  private static final String CODEVISION = "--entry mult_opt --convention codevision ";

  @TempDir Path folder;

  @Test
  void theCoursePagesMultiplyRunsUnderCodeVision() {
    Command.Result result =
        run(
            "verify",
            example("mult_opt.asm"),
            CODEVISION + "--against a*b a=random:300 b=random:300");
    assertThat(result.out()).contains("all 90,000 inputs agree", "most 32");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "adiw.*|adiw r28, 4",
        "mov +r20, r24|changes r20",
        "ldd +r22.*|r22, which the caller never set"
      })
  void codeVisionHasItsOwnRules(String lostLine, String message) throws IOException {
    Path file =
        write("m.asm", Files.readString(example("mult_opt.asm")).replaceFirst(lostLine, ""));
    Command.Result result = run("call", file, CODEVISION + "a=1.5 b=2");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.err()).contains(message);
  }

  @Test
  void explicitRegistersOnlyReportWhatIsClobbered() throws IOException {
    Path file = write("m.asm", "f: mul r22, r20\n mov r17, r0\n mov r18, r1\n clr r5\n ret");
    Command.Result result = run("call", file, "--entry f " + REGISTERS + "a=0x00ff b=0x0004");
    assertThat(result.status()).isZero();
    assertThat(result.out()).contains("0x03fc").containsPattern("clobbers +r0, r1, r5\\R");
  }

  @Test
  void theAverageIsExactOnTheExtremes() {
    String values = "-128,-0.00390625,0,127.99609375";
    assertThat(
            run(
                    "verify",
                    example("average.asm"),
                    "--entry average "
                        + REGISTERS
                        + "--against (a+b)/2 --tolerance 0.5 a="
                        + values
                        + " b="
                        + values)
                .out())
        .contains("all 16 inputs agree");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--in a=r23:r22|needs --out",
        "--in a=r23 --out r18:r17|2 different registers",
        "--in a=r23:r32 --out r18:r17|2 different registers",
        "--out r18:r17|a has no registers",
        "--in a --out r18:r17|as a=r23:r22",
        "--convention iar|avr-gcc or codevision",
        "-O2|-O is for C",
        "--trace --profile|ask for one",
        "--trace b=1,2|a trace follows one call",
        "--profile b=all c=all|at most 65,536 calls"
      })
  void badOptionsAreExplained(String words, String message) {
    Command.Result result = run("call", example("average.asm"), "--entry average a=1 " + words);
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains(message);
  }

  @Test
  void hexIsEnteredByAddressAndLabelsInAnyCase() throws IOException {
    Path source =
        write("two.s", ".include \"m32def.inc\"\nOne: ret\nTwice: lsl r24\n rol r25\n ret");
    Path hex = folder.resolve("two.hex");
    assertThat(Fixlab.run("asm", source, "-o", hex).status()).isZero();
    for (String entry : List.of("0x2", "2", "$02")) {
      assertThat(row(hex, "--entry " + entry + " x=1.5"))
          .containsEntry("avr", "3")
          .containsEntry("cycles", "6");
    }
    assertThat(row(source, "--entry TWICE x=1.5")).containsEntry("avr", "3");
    assertThat(run("call", hex, "--entry twice x=1").err()).contains("give a byte address");
    assertThat(run("call", hex, "--entry 3 x=1").err()).contains("no instruction starts at 0x0003");
  }

  @Test
  void asmKeepsAFileThatIsNotItsOwn() throws IOException {
    Path source = write("r.S", "f: ret");
    Path bin = write("r.bin", "precious");
    assertThat(Fixlab.run("asm", source, "-o", bin).err()).contains("--force");
    assertThat(bin).hasContent("precious");
    assertThat(Fixlab.run("asm", source, "-o", bin, "--force").status()).isZero();
    assertThat(bin).hasBinaryContent(new byte[] {0x08, (byte) 0x95});
  }

  @Test
  void cIsOptimisedAsAskedAndCountsOnlyTheFunctionsOwnFlash() {
    Tools.program("avr-gcc");
    String words = "--entry macro --against a*b a=random:20 b=random:20 --summary ";
    Map<String, String> small = row(example("multiply.c"), words);
    Map<String, String> plain = row(example("multiply.c"), words + "-O0");
    assertThat(small).containsEntry("mismatch_rows", "0");
    assertThat(Integer.parseInt(plain.get("least_cycles")))
        .isGreaterThan(Integer.parseInt(small.get("most_cycles")));
    assertThat(Integer.parseInt(small.get("flash_bytes")))
        .as("without the float library")
        .isBetween(20, 150);
  }

  @Test
  void floatsGiveIeeeBitsAndLeaveJavaEmpty() {
    Tools.program("avr-gcc");
    Map<String, String> row =
        row(example("multiply.c"), "--entry floating --against a*b a=0.1 b=-2.25");
    assertThat(row)
        .containsEntry("hex", "0x" + Integer.toHexString(Float.floatToIntBits(0.1f * -2.25f)))
        .containsEntry("java", "")
        .containsEntry("flags", "");
    assertThat(Double.parseDouble(row.get("error")))
        .isCloseTo(0.1f * -2.25f + 0.225, within(1e-15));
    assertThat(run("verify", example("multiply.c"), "--entry floating --against a*b").err())
        .contains("give a tolerance");
  }

  @Test
  void aFloatThatIsNoNumberIsWithinNoTolerance() throws IOException {
    Path file = write("nan.S", "f: ser r25\n ser r24\n ret");
    Command.Result result = run("verify", file, "--entry f --float --against x --tolerance 1000");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).contains("(NaN)");
  }

  @Test
  void cIsTakenAsItWasSaved() throws IOException {
    Tools.program("avr-gcc");
    Files.writeString(
        folder.resolve("gain.h"),
        "\ufeff#define GAIN 3 /* \u00d7 */\r\n",
        StandardCharsets.UTF_16LE);
    Path file =
        write(
            "g.c",
            "\ufeff#include \"Gain.h\"\r\n#define M(x) x\r\nstatic int k = GAIN;\r\nvoid set(int v) { k = v; }\r\nstatic\u00a0inline int g(int x) { return k * x; }");
    assertThat(row(file, "--entry g x=1.5")).containsEntry("avr", "4.5");
    assertThat(run("call", file, "--entry M x=1").err()).contains("M is a macro");
    assertThat(run("call", file, "--entry h x=1").err()).contains("there is no function h", "set");
    assertThat(run("call", file, "--entry g x=1 y=1").err()).contains("g takes 1 argument");
    assertThat(run("call", file, "--entry set x=1").err())
        .contains("numbers of up to 32 bits", "the result is void");
    assertThat(run("call", write("bad.c", "\nint g(int x) { return x +; }"), "--entry g x=1").err())
        .contains("bad.c:2:");
  }

  @Test
  void withoutTheCompilerTheMessageSaysHowToGetIt() {
    Command.Result result =
        Fixlab.jvm(Main.class, "call", example("multiply.c"), "--entry", "macro", "a=1", "b=1")
            .with("PATH", folder)
            .run();
    assertThat(result.status()).isEqualTo(2);
    assertThat(result.err()).contains("apt install gcc-avr");
  }

  @Test
  void aTraceHasARowForEachInstruction() {
    List<String> lines =
        run(
                "call",
                example("average.asm"),
                "--entry average " + REGISTERS + "a=1.5 b=-2.25 --trace")
            .out()
            .lines()
            .toList();
    assertThat(lines.get(3))
        .matches(".*average.asm:9 +add r17, r20 +r17=0x40 +\\.\\.-SV--C +3 +add low_byte, r20");
    assertThat(lines).hasSize(13).last().isEqualTo("result  0xffa0 (-0.375)");
  }

  @Test
  void aTraceGoesAsFarAsAFault() throws IOException {
    Command.Result result =
        run("call", write("m.S", "f: mul r24, r24\n ret"), "--entry f x=0x00ff --trace");
    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).contains("r1=0xfe r0=0x01");
    assertThat(result.err()).contains("m.S:1: leaves r1 non-zero");
  }

  @Test
  void aProfileCountsEachLine() throws IOException {
    Path file = write("loop.S", "f:\n dec r24\n brne f\n ret\n");
    List<Map<String, String>> rows =
        Fixlab.rows(run("call", file, "--entry f x=0x0003,0x0005 --profile --csv").out());
    assertThat(rows)
        .extracting(row -> row.get("runs") + "/" + row.get("cycles"))
        .containsExactly("/", "8/8", "8/14", "2/8");
  }

  @Test
  void theAssemblyOfAnExpressionNamesItsParts() {
    String text = Fixlab.run("eval", "k*x + (y < 0 ? -y : y)", "--assembly").out();
    assertThat(text)
        .contains("; in: r25:r24 = k, r23:r22 = x, r21:r20 = y", "; k * x ", "; if y < 0", "; -y ");
    assertThat(Fixlab.groovy("assembly { k * x + y }")).asString().contains("; k * x ", "mulsu");
  }

  @Test
  void groovyTakesTheSameOptions() {
    String call =
        "avr('%s', 'average', in: [a: 'r23:r22', b: 'r21:r20'], out: 'r18:r17', a: 1, b: 2"
            .formatted(example("average.asm").toString().replace('\\', '/'));
    assertThat(Fixlab.groovy(call + ").getString(0, 'hex')")).isEqualTo("0x0180");
    assertThat(Fixlab.groovy(call + ", trace: true).rowCount()")).isEqualTo(9);
    assertThat(Fixlab.groovy("avr(a: 1, b: 2, profile: true) { a * b }.longColumn('cycles').sum()"))
        .isEqualTo(Double.valueOf(Fixlab.column("cycles", "a * b", "a=1 b=2").get(0)));
  }

  private static Path example(String name) {
    return EXAMPLES.resolve(name);
  }

  private Path write(String name, String text) throws IOException {
    return Files.writeString(folder.resolve(name), text);
  }

  private static Map<String, String> row(Path file, String words) {
    Command.Result result = run("call", file, words + " --csv");
    assertThat(result.status()).as(result.err()).isZero();
    return Fixlab.rows(result.out()).get(0);
  }

  private static Command.Result run(String command, Path file, String words) {
    return Fixlab.run(
        Stream.concat(Stream.of(command, file), Arrays.stream(words.split(" +"))).toArray());
  }
}
