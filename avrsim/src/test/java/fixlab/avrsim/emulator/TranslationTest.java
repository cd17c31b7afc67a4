package fixlab.avrsim.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import fixlab.avrsim.Assembler;
import fixlab.avrsim.Machine;
import fixlab.avrsim.Mcu;
import fixlab.avrsim.Source;
import fixlab.avrsim.call.CallBatch;
import fixlab.avrsim.call.ExecutionEngine;
import fixlab.avrsim.internal.interpret.Interpreter;
import fixlab.avrsim.internal.interpret.Observer;
import fixlab.avrsim.internal.translate.TranslatedEngine;
import fixlab.avrsim.internal.translate.Translator;
import fixlab.testkit.Command;
import fixlab.testkit.ReferenceEmulator;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TranslationTest {
  @Test
  void aProgramThatFillsFlashIsCutIntoMethodsThatHotSpotCompiles() {
    String step = "add r24, r22 \n adc r25, r23 \n sbrc r24, 3 \n com r22 \n";
    Rig rig = Rig.function(step.repeat(4090) + "ret", Rig.randomColumns(new Random(1), 2, 10));
    Translator translator = new Translator(rig.callee());

    rig.runTranslated(translator);

    assertThat(translator.latest().longestMethod()).isBetween(1000, 8000);
  }

  @Test
  void callsTooManyToInlineAreStillTranslated() {
    StringBuilder text = new StringBuilder();
    for (int level = 0; level < 9; level++) {
      text.append("push r16 \n mov r16, r24 \n").append("rcall 1f \n".repeat(3));
      text.append("add r25, r16 \n pop r16 \n ret \n 1: ");
    }

    Rig rig = Rig.function(text + "adiw r24, 1 \n ret", new int[] {0, 77});

    assertThat(rig.runTranslated().results()[0] & 0xff).isEqualTo(19683 % 256);
  }

  @Test
  void hundredsOfArgumentsArePassedAsSimavrIsGivenThem() {
    String text =
        "in r30, 0x3d \n in r31, 0x3e \n adiw r30, 3 \n"
            + "ld r0, Z+ \n add r24, r0 \n ld r0, Z+ \n adc r25, r0 \n".repeat(591);
    Rig rig = Rig.function(text + "ret", Rig.randomColumns(new Random(1), 600, 5));

    rig.runTranslated();
    Rig.compare(ReferenceEmulator.SIMAVR, List.of(rig));
  }

  @Test
  void aJumpTableIsLearnedTargetByTarget() {
    String text =
        "ldi r30, pm_lo8(1f) \n ldi r31, pm_hi8(1f) \n add r30, r24 \n adc r31, r1 \n clr r24 \n ijmp \n 1: "
            + "inc r24 \n".repeat(40);

    Rig rig = Rig.function(text + "ret", IntStream.rangeClosed(0, 40).toArray());

    TranslatedEngine engine = new TranslatedEngine(new Translator(rig.callee()), 0);

    assertThat(rig.run(engine).results()).startsWith(40, 39, 38).endsWith(1, 0);
    assertThat(rig.run(engine).results()).startsWith(40, 39, 38).endsWith(1, 0);
    assertThat(engine.handedBack()).isEqualTo(41);
  }

  @Test
  void machinesOnManyThreadsShareOneRoutine() {
    String text = "f: mul r24, r25 \n movw r24, r0 \n clr r1 \n ret";
    var routine =
        Assembler.assemble(Mcu.ATMEGA32, List.of(new Source("t.S", text))).routine("f", 1);
    int[][] all = {IntStream.range(0, 1 << 16).toArray()};
    int[] expected = Arrays.stream(all[0]).map(x -> (short) ((x >> 8) * (x & 0xff))).toArray();

    IntStream.range(0, 8)
        .parallel()
        .forEach(
            any -> {
              int[] results = new int[1 << 16];
              routine.machine(1L << 32).call(all, results.length, results, new int[1 << 16]);
              assertThat(Arrays.mismatch(results, expected)).isEqualTo(-1);
            });
  }

  /** Uninterrupted, these rows would take minutes even as translated code. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void anInterruptEndsABatchOfSlowCalls(boolean translated) {
    String slow = "ldi r20, 30 \n 1: sbiw r24, 1 \n brne 1b \n dec r20 \n brne 1b \n ret";
    Translator translator = new Translator(Rig.function(slow, new int[1]).callee());
    ExecutionEngine engine =
        translated
            ? new TranslatedEngine(translator, 0)
            : new Interpreter(translator.callee(), Observer.NONE);
    int[] cycles = new int[100_000];
    var batch = new CallBatch(new int[1][cycles.length], new int[1][cycles.length], cycles);
    Thread worker = Thread.currentThread();
    new Thread(
            () -> {
              while (IntStream.of(cycles).sum() == 0) {
                Thread.yield();
              }
              worker.interrupt();
            })
        .start();

    assertThatExceptionOfType(CancellationException.class)
        .isThrownBy(() -> engine.run(batch, 0, cycles.length));

    assertThat(Thread.interrupted()).isTrue();
    assertThat(cycles[0]).isPositive();
    assertThat(cycles[1000]).isZero();
  }

  @Test
  void onlyALargeJobLoadsAsm() {
    assertThat(classesLoadedForAJobOf(1)).doesNotContain(" org.objectweb");
    assertThat(classesLoadedForAJobOf(1000)).doesNotContain(" org.objectweb");
    assertThat(classesLoadedForAJobOf(100_000_000)).contains(" org.objectweb");
  }

  private static String classesLoadedForAJobOf(int calls) {
    Path java = Path.of(System.getProperty("java.home"), "bin", "java");
    String classPath = System.getProperty("java.class.path");
    return Command.of(java, "-verbose:class", "-cp", classPath, Job.class.getName(), calls)
        .output();
  }

  /** Announces a job of some size, and begins it. */
  static final class Job {
    public static void main(String[] args) {
      var program = Assembler.assemble(Mcu.ATMEGA32, List.of(new Source("t.S", "f: ret")));
      Machine machine = program.routine("f", 1).machine(Long.parseLong(args[0]));
      machine.call(new int[1][100], 100, new int[100], new int[100]);
    }
  }
}
