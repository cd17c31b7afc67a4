package fixlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import fixlab.testkit.AvrAnswer;
import fixlab.testkit.AvrJob;
import fixlab.testkit.Command;
import fixlab.testkit.ReferenceEmulator;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

class StepFunctionTest {
  @TempDir Path folder;

  private static double[] numbers(String name, String groovy) {
    return ((Table) Fixlab.groovy(groovy)).numberColumn(name).asDoubleArray();
  }

  @Test
  void theTableHasARowForEachStepWithTheStateAfterIt() {
    assertThat(
            Fixlab.tryEval(
                    "v = v - g; y = y + v", "--state y=10 --state v=0 g=0.25 --steps 2 --csv")
                .out()
                .lines())
        .containsExactly(
            "step,g,exact,java,avr,hex,error,error_lsb,cycles,flags,y,v",
            "0,0.25,9.75,9.75,9.75,0x09c0,0,0,25,,9.75,-0.25",
            "1,0.25,9.25,9.25,9.25,0x0940,0,0,25,,9.25,-0.5");
  }

  @Test
  void exactAndFixedPointEachCarryTheirOwnState() {
    Map<String, String> last = Fixlab.eval("y = y + 0.001", "--state y=0 --steps 1000").get(999);

    assertThat(Double.parseDouble(last.get("exact"))).isCloseTo(1, within(1e-12));
    assertThat(last).containsEntry("java", "0").containsEntry("avr", "0");
  }

  @Test
  void theStateLastsAcrossBatchesAndChunks() {
    List<Map<String, String>> rows = Fixlab.eval("n = n + 0x0001", "--state n=-128 --steps 50000");

    assertThat(rows.get(49_999)).containsEntry("hex", "0x4350");
    assertThat(rows).allMatch(row -> row.get("error").equals("0"));
  }

  @Test
  void variablesCanBeSwappedAndTheOldValueReturned() {
    assertThat(
            Fixlab.column(
                "avr",
                "t = a; a = b; b = c; c = t; t",
                "--state a=1 --state b=2 --state c=3 --steps 4"))
        .containsExactly("1", "2", "3", "1");
  }

  @Test
  void anOverflowOfTheStateAloneIsFlagged() {
    assertThat(Fixlab.column("flags", "y = y + 100; x", "--state y=0 x=1,1"))
        .containsExactly("", "overflow");
  }

  @Test
  void inputsAdvanceTogether() {
    assertThat(Fixlab.column("avr", "y = y + a*b", "--state y=0 a=1,2,3 b=1,0,-1"))
        .containsExactly("1", "1", "-2");
  }

  @Test
  void aMagicsWordsNeedNoQuotes() {
    Command.Result result =
        Fixlab.run(
            (Object[]) "eval --state y=1 --state v=0 v=v+x; y = y + v x=1,1 --csv".split(" "));

    assertThat(Fixlab.rows(result.out()))
        .extracting(row -> row.get("avr"))
        .containsExactly("2", "4");
  }

  @Test
  void aClosureAssignsItsState() {
    assertThat(numbers("avr", "avr(state: [y: 0], x: [1, 1, 0]) { y += (x - y) / 2 }"))
        .containsExactly(0.5, 0.75, 0.375);
    assertThat(numbers("y", "avr(state: [y: 3], steps: 3) { y = y > 1 ? y - 1 : 5; 0 }"))
        .containsExactly(2, 1, 5);
  }

  @Test
  void theStateBeatsALocalVariableAndLeavesItAlone() {
    assertThat(
            numbers(
                "avr",
                "def y = 7; def t = avr(state: [y: 0], steps: 2) { y += 1 }; assert y == 7; t"))
        .containsExactly(1, 2);
  }

  @Test
  void withoutStateStepsIsAnInput() {
    assertThat(numbers("avr", "avr(state: 1, steps: 2) { state + steps }")).containsExactly(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          y = y + x     | x=1                              | a step function needs --state
          x + y         | --state y=0 x=1                  | the state y is never assigned
          y = y + x     | --state y=0,1 x=1                | the state y takes one value
          y = y + x     | --state y=200 x=1                | 200 does not fit 8:8
          y = y + x     | --state y=0 y=1 x=1              | y is both an input and state
          y = y + x     | --state y=0                      | x has no value
          y = y + a + b | --state y=0 a=1,2 b=1,2,3        | b has 3 values for 2 steps
          y = y + x     | --state y=0 x=1,2 --steps 3      | x has 2 values for 3 steps
          y = y + 1     | --state y=0 --steps 0            | the steps must number 1 to
          y = y + 1     | --state y=0 --steps 3000000      | a table holds at most
          y = y + 1     | --state y=0 --steps 3 --profile  | a profile takes only the first step
          x             | x=1 --steps 3                    | --steps is for a step function
          step = 1      | --state step=0                   | step is a column of the table
          y = 1 = 2     | --state y=0                      | expected an operator or ;
          """)
  void badInputIsTold(String text, String words, String message) {
    Command.Result result = Fixlab.tryEval(text, words);

    assertThat(result.err()).contains(message);
    assertThat(result.status()).isEqualTo(2);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          { while (y < 0) y = 1; y } | condition ? a : b
          { def y = x; y }        | the state y is never assigned
          { x, y -> y += x }      | it cannot be a parameter
          """)
  void aClosureThatWouldLoseItsStateIsRefused(String closure, String message) {
    assertThatThrownBy(() -> Fixlab.groovy("avr(state: [y: 0], x: 1) " + closure))
        .hasMessageContaining(message);
  }

  /** The flag covers every variable of the state as well as the result. */
  @Test
  void javaAndTheAvrAgreeOnRandomStepFunctions() {
    for (int seed = 0; seed < 60; seed++) {
      Random random = new Random(seed);
      List<String> state = IntStream.range(0, 1 + seed % 12).mapToObj(i -> "s" + i).toList();
      List<String> order = new ArrayList<>(state);
      Collections.shuffle(order, random);
      StringBuilder text = new StringBuilder("t = s0; ");
      order.forEach(
          name -> text.append(name + " = " + expression(random, state, random.nextInt(4)) + "; "));
      text.append(expression(random, state, random.nextInt(3)));
      String words =
          state.stream()
                  .map(name -> " --state " + name + "=" + (random.nextInt(13) - 6))
                  .collect(Collectors.joining())
              + (seed % 2 == 0 ? " --format 4:12" : "")
              + (seed % 3 == 0 ? " --overflow saturate --rounding nearest" : "");

      assertThat(Fixlab.column("flags", text.toString(), "x=random:40" + words))
          .as(text.toString())
          .hasSize(40)
          .noneMatch(flags -> flags.contains("mismatch"));
    }
  }

  private static String expression(Random random, List<String> state, int depth) {
    if (depth == 0) {
      return random.nextInt(3) == 0
          ? List.of("x", "t", "0.7").get(random.nextInt(3))
          : state.get(random.nextInt(state.size()));
    }
    String form =
        List.of("(# + #)", "(# - #)", "(# * #)", "(# / #)", "(# < # ? # : #)")
            .get(random.nextInt(5));
    return Pattern.compile("#")
        .matcher(form)
        .replaceAll(any -> expression(random, state, depth - 1));
  }

  @Test
  void anAnimationMovesTwoBallsAFrameForEachStep() {
    String tables =
        "def t = avr(state: [y: 0], steps: 3) { y += 0.003 }; def u = avr(x: [0, 2, 1]) { x }; ";
    String svg = (String) Fixlab.groovy(tables + "animate(t, u, fps: 2, title: 'a<b').toSvg()");
    List<List<Double>> moves =
        Pattern.compile("<animate attributeName=\"cx\" dur=\"1500ms\".* values=\"(.*)\"")
            .matcher(svg)
            .results()
            .map(match -> Arrays.stream(match.group(1).split(";")).map(Double::valueOf).toList())
            .toList();

    assertThat(svg).contains("a&lt;b");
    assertThat(moves.get(0)).as("exact").hasSize(3).isSorted().doesNotHaveDuplicates();
    assertThat(moves.get(1))
        .as("0.003 is nothing in 8:8")
        .hasSize(3)
        .containsOnly(moves.get(1).get(0));
    assertThatThrownBy(() -> Fixlab.groovy(tables + "animate(t, u.first(2))"))
        .hasMessageContaining("of one length");
  }

  @Test
  void aPlotIsAgainstTheStep() {
    String plot = "plot(avr(state: [y: 0], x: Signal.noise()) { y += x }).toSvg()";

    assertThat((String) Fixlab.groovy(plot)).contains(">step</text>").doesNotContain("across");
  }

  @Test
  void anExportedStepFunctionRunsFromResetInSimavr() throws IOException {
    String text = "v = v - 0.3 - v / 16; y = y + v";
    String words = "--state y=10 --state v=1.5 --steps 20";
    Fixlab.run(
        Stream.concat(
                Stream.of("export", text, "--name", "f", "-o", folder),
                Arrays.stream(words.split(" ")))
            .toArray());
    List<Map<String, String>> rows = Fixlab.eval(text, words);

    assertThat(firmware("f()")).isEqualTo(bits(rows, "avr"));
    assertThat(firmware("(f(), f_state[1])")).isEqualTo(bits(rows, "v"));
  }

  @Test
  void soDoAFilterAndAClosure() throws IOException {
    String words =
        "filter --bandpass 500,1500 --rate 8000 --wide --signal step --samples 20 --csv --export ";
    Command.Result filter =
        Fixlab.run(
            Stream.concat(Arrays.stream(words.split(" ")), Stream.of(folder.resolve("f")))
                .toArray());
    assertThat(firmware("f(256)")).isEqualTo(bits(Fixlab.rows(filter.out()), "avr"));

    Fixlab.groovy("export('f', $/" + folder + "/$, state: [n: 1], x: 1) { n += x }");
    assertThat(firmware("f(2)")).startsWith(258, 260, 262);
  }

  private static int[] bits(List<Map<String, String>> rows, String name) {
    return rows.stream().mapToInt(row -> (int) (Double.parseDouble(row.get(name)) * 256)).toArray();
  }

  /** Runs a whole program, so that it is avr-libc's start-up code that sets the state. */
  private int[] firmware(String step) throws IOException {
    Files.writeString(
        folder.resolve("main.c"),
        """
        #include "f.h"
        int main(void) {
          for (int i = 0; i < 20; i++) ((volatile int16_t *) 0x400)[i] = %s;
          ((void (*)(void)) 0x3fff)(); /* where the harness stops */
        }
        """
            .formatted(step));
    Command.of(
            Tools.program("avr-gcc"),
            "-mmcu=atmega32",
            "-Os",
            "-Wall",
            "-Werror",
            "-o",
            "f.elf",
            "main.c",
            "f.S")
        .in(folder)
        .output();
    Command.of(Tools.program("avr-objcopy"), "-O", "binary", "f.elf", "f.bin").in(folder).output();
    AvrJob job =
        new AvrJob("atmega32", Files.readAllBytes(folder.resolve("f.bin")), new byte[0], 0);
    IntStream.range(0, 20).forEach(i -> job.output(0x400 + 2 * i, 2));
    AvrAnswer answer = ReferenceEmulator.SIMAVR.run(job);
    return IntStream.range(0, 20).map(i -> answer.outputs()[i][0]).toArray();
  }
}
