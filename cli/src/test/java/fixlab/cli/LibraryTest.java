package fixlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fixlab.engine.command.Words;
import fixlab.testkit.Command;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Libraries as people write them: C++, headers, sketches, several files, and state. */
class LibraryTest {
  private static final String MIXED =
      "mixed.cpp mixed.c mixed.h product.S flip.asm -I include -DSTEP=3 --entry ";
  private static final String NUMBER = "include/fx/number.hpp --entry ";
  private static final String Q16 = "q16_mul.c q16_exp.c --format 16:16 --entry ";
  private static final List<Path> FOLDERS =
      List.of(
          Tools.checkout().resolve("notebooks/examples/library"),
          Tools.checkout().resolve("cli/src/test/resources/libraries"));

  @TempDir Path folder;

  @BeforeEach
  void needsTheCompiler() {
    Tools.program("avr-gcc");
  }

  @Test
  void aHeaderALibraryAndAFractAreEachOneCommand() {
    assertThat(passes("verify scale.h --entry scale --against a*b b=all@u0:8"))
        .contains("all 65,536 inputs agree");
    assertThat(passes("verify " + Q16 + "q16_exp --against exp(x) --tolerance 16 x=0..1"))
        .contains("all 65,537 inputs agree");
    assertThat(passes("verify fract.c --entry multiply --against a*b --tolerance 1 a=0.3"))
        .contains("all 65,536 inputs agree");
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "scale.h --entry led::dim(uint8_t) x=200|156",
        "scale.h --entry 'uint8_t dim(uint8_t value)' x=200|156",
        "scale.h --entry SCALE a=200 b=128|100",
        NUMBER + "fx::operator*<8> a=1.5 b=-2|-3",
        NUMBER + "'fx::operator*(const fx::Q88 &a, const fx::Q88 &b)' a=1.5 b=-2|-3",
        NUMBER + "fx::Q88::operator+ a=1.5 b=-2|-0.5",
        NUMBER + "'fx::Q88::operator-(fx::Q88) const' a=1.5 b=-2|3.5",
        NUMBER + "fx::Number<4>::twice a=1.5|3",
        NUMBER + "half<int8_t> a=-100|-50",
        "bytes.h --entry add_sat a=200 b=100|255",
        "bytes.h --entry 'mean(uint8_t, uint8_t)' a=100 b=200|150",
        "sketch.ino --entry level x=2000@int16|255",
        "objects.cpp --entry negate x=1|-1",
        MIXED + "top a=100 b=200|87",
        MIXED + "bump a=100|103",
        MIXED + "flip a=100|155",
        MIXED + "stepped a=100@uint8 --result uint8|103",
        "mixed.h product.S -D STEP=1 --entry high_product a=100 b=200|78",
        "product.S flip.asm -DSTEP --entry stepped a=100@uint8 --result uint8|101",
        Q16 + "q16_mul a=0x00000001 b=0.5|0",
        Q16 + "q16_mul a=0x00000001 b=0.5 -DQ16_ROUND|0.0000152587890625",
        "q16_mul.c --entry q16_mul a=65536 b=-70000|-70000",
        "q16_exp.c q16_mul.c q16_mul.c q16.h --entry q16_exp x=0@16:16 --result 16:16|1",
      })
  void anEntryIsNamedAsItsSourceSpellsIt(String words, String value) {
    assertThat(column("avr", "call " + words)).containsExactly(value);
  }

  @Tag("slow")
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '"',
      value = {
        "scale.h --entry dim x=1|'led::dim(uint16_t)'",
        "bytes.h --entry mean(int,int) a=1 b=1|'mean(int8_t, int8_t)'",
        "scale.h --entry scal x=1|did you mean scale?",
        "scale.h --entry scale x=1|takes 2 arguments, and gets 1",
        "scale.h --entry scale a=1@8:8 b=1|argument 1 of scale has 8 bits, and 8:8 has 16",
        "scale.h --entry scale a=1 b=1 --result int16|the result of scale has 8 bits",
        "fract.c --entry multiply a=0@8:8 b=0|is _Fract, which is 1:15 and not 8:8",
        NUMBER + "half a=1|is a template",
        NUMBER + "fx::Q88::operator+= a=1 b=1|an object that it may change",
        NUMBER + "open a=1|a class that is not passed as one number",
        "q16_exp.c --entry q16_exp x=1|undefined reference to `q16_mul'",
        MIXED + "driver|undefined reference to `nowhere'",
        MIXED + "main|multiple definition of `main'",
        "objects.cpp --entry pinned x=1|the constructors need attach(int)",
        "mixed.cpp -DSTEP=1 --entry top a=1 b=1|name its folder with -I",
        "scale.h --entry scale -I nowhere|-I takes a folder",
        "scale.h --entry scale -D 1=2|-D takes a macro",
        "scale.h --entry scale;int//|is no function's name",
      })
  void whatWouldBeMisreadIsRefused(String words, String message) {
    Command.Result result = run("call " + words);
    assertThat(result.status()).isNotZero();
    assertThat(result.err()).contains(message).doesNotContain("fixlab-", "fixlab_");
  }

  @Test
  void whatMaySurpriseDrawsANote() throws IOException {
    Files.writeString(
        folder.resolve("n.c"),
        "unsigned less(int y, int x) { return y - x; }\nint grow(char x) { return x; }");
    assertThat(run("call n.c --entry less x=1 y=2").err())
        .contains(
            "the result of less is unsigned",
            "less takes (y, x), but inputs are passed in alphabetical order");
    assertThat(run("call n.c --entry grow x=1").err()).contains("grow is read as (8:0) to 8:8");
    assertThat(run("call n.c --entry less a=1 b=2 --result u8:8").err()).isEmpty();
    assertThat(run("call smooth.c --entry smooth x=1,2").err()).contains("each row starts afresh");
  }

  @Test
  void stepsKeepTheMachine() throws IOException {
    assertThat(column("avr", "call smooth.c --entry smooth x=1 --steps 2"))
        .containsExactly("0.125", "0.234375");
    Files.writeString(folder.resolve("in.csv"), "level\n1\n1\n");
    assertThat(column("avr", "call smooth.c --entry smooth --steps --input in.csv --column level"))
        .containsExactly("0.125", "0.234375");
    String filter = "verify smooth.c --entry smooth --state y=0 --against ";
    assertThat(passes(filter + "'y = y + (x - y >> 3)'")).contains("all 65,536 steps agree");
    assertThat(run(filter + "'y = y + (x - y)/8' x=1,-1,-1").out())
        .contains("first failing step: 2, with x=0xff00");
    assertThat(
            passes(
                "verify bytes.h seed.cpp --entry next --format uint16 --state s=1337 --against 's = s*2053 + 13849' --steps 99"))
        .contains("all 99 steps agree");
  }

  @Test
  void aFailedToleranceGivesTheWorstInput() throws IOException {
    Files.writeString(folder.resolve("g.S"), "g: mul r24, r24\n mov r24, r1\n clr r1\n ret");
    String gamma = "g.S --entry g --format uint8 --against 255*(x/255)**2.2";
    double[] errors =
        IntStream.range(0, 256)
            .mapToDouble(x -> Math.abs((x * x >> 8) - 255 * Math.pow(x / 255.0, 2.2)))
            .toArray();
    int worst =
        IntStream.range(0, 256)
            .boxed()
            .max(Comparator.comparingDouble(x -> errors[x]))
            .orElseThrow();
    assertThat(run("verify " + gamma + " --tolerance 2").out())
        .contains(
            "worst input: x=0x%02x (%1$s)".formatted(worst),
            Arrays.stream(errors).filter(error -> error > 2).count() + " of 256 inputs are beyond");
    assertThat(run("verify " + gamma).out()).contains("give a tolerance");
    assertThat(run("verify g.S --entry g --format uint8 --against x*0.9").err())
        .contains("give a tolerance");
    assertThat(column("worst_input", "call " + gamma + " x=all --summary"))
        .containsExactly("x=" + worst);
  }

  @Test
  void aFunctionThatPromisesNoBitsIsNoMismatch() {
    assertThat(column("flags", "call " + Q16 + "q16_exp --against exp(x) x=1,11"))
        .containsExactly("", "overflow");
  }

  @Test
  void aComparisonSetsRoutinesBesideExpressions() {
    String words =
        "compare a*b q16_mul.c:q16_mul ../multiply.c:floating fract.c:multiply -O2 --format 16:16 a=0.3 b=-0.7,0.1";
    List<Map<String, String>> rows = Fixlab.rows(passes(words + " --csv"));
    assertThat(rows)
        .extracting(row -> row.get("format"))
        .containsExactly("16:16", "16:16", "16:16", "1:15");
    assertThat(rows.get(1).get("worst_error")).isEqualTo(rows.get(0).get("worst_error"));
    assertThat(rows.get(1).get("most_cycles"))
        .isEqualTo(
            column("most_cycles", "call " + Q16 + "q16_mul -O2 a=0.3 b=-0.7,0.1 --summary").get(0));
    assertThat(Double.parseDouble(rows.get(2).get("worst_error"))).isLessThan(1e-7);
    assertThat(column("expression", "compare -Out -D Out=1 D=1")).containsExactly("-Out", "-D");
  }

  @Test
  @Tag("slow")
  void groovyTakesFilesMacrosAndSteps() throws IOException {
    String files = "['%s', '%s'], 'q16_mul', ".formatted(place("q16_exp.c"), place("q16_mul.c"));
    String smooth = "'%s', 'smooth', ".formatted(place("smooth.c"));
    assertThat(
            Fixlab.groovy(
                "avr(" + files + "D: [Q16_ROUND: 1], a: 1, b: 32768).getString(0, 'avr')"))
        .isEqualTo("1");
    assertThat(Fixlab.groovy("avr(" + files + "D: 65536, I: '7').getString(0, 'avr')"))
        .as("inputs")
        .isEqualTo("7");
    assertThat(Fixlab.groovy("avr(" + smooth + "x: 1, steps: 3).rowCount()")).isEqualTo(3);
    assertThat(Fixlab.groovy("avr(" + smooth + "steps: 3).getString(0, 'avr')"))
        .as("an input")
        .isEqualTo("0.375");
    assertThat(Fixlab.groovy("verify(" + smooth + "state: [y: 0], steps: 9) { y += (x - y) >> 3 }"))
        .asString()
        .contains("all 9 steps");
    String scale = "verify('%s', 'scale') { wide(a) * b >> ".formatted(place("scale.h"));
    assertThat(Fixlab.groovy(scale + "8 }")).asString().contains("all 65,536 inputs");
    assertThatThrownBy(() -> Fixlab.groovy(scale + "7 }"))
        .hasMessageContaining("first failing input");
    assertThat(
            Fixlab.groovy(
                "compare(format: '16:16', a: 1, b: 2, lib: '%s:q16_mul', O: 2) { a * b }.getString(0, 'expression')"
                    .formatted(place("q16_mul.c"))))
        .isEqualTo("lib");
  }

  @Test
  @Tag("slow")
  void a32BitInputIsSampledUnlessAskedFor() throws IOException {
    Files.writeString(folder.resolve("i.S"), "same: ret");
    String words = "verify i.S --entry same --against x --format 16:16";
    assertThat(passes(words)).contains("sampled: 4,194,304 inputs", "--exhaustive");
    assertThat(passes(words + " --exhaustive")).contains("all 4,294,967,296 inputs agree");
  }

  /** Each is a way in which real multiplies have been wrong. */
  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "LOST_CARRY",
        "LOST_ROUNDING_CARRY",
        "WRONG_SIGN",
        "DROPPED_LOW_PRODUCT",
        "MOST_NEGATIVE"
      })
  void aPlantedBugIsFoundInTheSample(String bug) {
    String words = "verify planted.c --entry multiply --format 16:16 --against a*b -D";
    for (String check : List.of(" --rounding nearest --overflow saturate", " --tolerance 0.5")) {
      Command.Result result = run(words + bug + check);
      assertThat(result.status()).as(result.err()).isEqualTo(1);
      assertThat(result.out()).contains("first failing input");
    }
  }

  @Test
  @Tag("slow")
  void withoutABugThatMultiplyPassesAsSampled() {
    assertThat(
            passes(
                "verify planted.c --entry multiply --format 16:16 --against a*b --rounding nearest --overflow saturate"))
        .startsWith("sampled: ");
  }

  private List<String> column(String name, String words) {
    return Fixlab.rows(passes(words + " --csv")).stream().map(row -> row.get(name)).toList();
  }

  private String passes(String words) {
    Command.Result result = run(words);
    assertThat(result.status()).as(result.out() + result.err()).isZero();
    return result.out();
  }

  private Command.Result run(String words) {
    return Fixlab.run(Words.unquoted(Words.split(words)).stream().map(this::place).toArray());
  }

  /** Returns a word with its folder, if it names a file. */
  private String place(String word) {
    String file = word.replaceFirst(":.*", "");
    return Stream.concat(Stream.of(folder), FOLDERS.stream())
        .filter(each -> file.matches("[\\w./]+") && Files.exists(each.resolve(file)))
        .map(each -> (each + "/" + word).replace('\\', '/'))
        .findFirst()
        .orElse(word);
  }
}
