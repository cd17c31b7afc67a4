package fixlab.avrsim.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.avrsim.call.CallBatch;
import fixlab.avrsim.call.Convention;
import fixlab.avrsim.call.Location;
import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.internal.cpu.Callee;
import fixlab.avrsim.internal.translate.TranslatedEngine;
import fixlab.avrsim.internal.translate.Translator;
import fixlab.testkit.ReferenceEmulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Routines of pure arithmetic, which the translator recasts as a series of loops over the rows. */
class StraightLineTest {
  private static final int PROGRAMS = Integer.getInteger("fixlab.programs", 100);
  private static final String MULTIPLY_ADD =
      "mul r24, r22 \n add r25, r0 \n adc r24, r1 \n eor r22, r25 \n".repeat(4) + "clr r1 \n ret";

  @Test
  void randomOnesAgreeWithTheInterpreter() {
    int recast = 0;
    for (int seed = 0; seed < PROGRAMS; seed++) {
      Rig rig = rig(seed, UnaryOperator.identity());
      Translator translator = new Translator(rig.callee());
      rig.runTranslated(translator);
      recast += usesScratchColumns(rig, translator) ? 1 : 0;
    }
    assertThat(recast).isGreaterThan(PROGRAMS / 2);
  }

  @ParameterizedTest
  @EnumSource
  void andTheInterpreterWith(ReferenceEmulator reference) {
    UnaryOperator<String> filter = Avr8jsFaults.filterFor(reference);
    Rig.compare(
        reference, IntStream.range(0, PROGRAMS).mapToObj(seed -> rig(seed, filter)).toList());
  }

  /** Only after so many rows has HotSpot made vector instructions of the loops. */
  @Test
  void theyStayRightOnceHot() {
    Rig rig = Rig.function(MULTIPLY_ADD, Rig.randomColumns(new Random(1), 2, 100_003));
    Translator translator = new Translator(rig.callee());
    int[] expected = rig.runTranslated(translator).results();
    assertThat(usesScratchColumns(rig, translator)).isTrue();
    for (int round = 0; round < 200; round++) {
      assertThat(Arrays.mismatch(rig.run(new TranslatedEngine(translator, 0)).results(), expected))
          .isEqualTo(-1);
    }
  }

  @Test
  void rowsOutsideTheRangeAreLeftAlone() {
    Rig rig = Rig.function(MULTIPLY_ADD, Rig.randomColumns(new Random(1), 2, 3000));
    int[] expected = rig.run().results();
    var batch = new CallBatch(rig.arguments(), new int[1][3000], new int[3000]);
    new TranslatedEngine(new Translator(rig.callee()), 0).run(batch, 7, 2500);
    for (int row = 0; row < 3000; row++) {
      boolean inside = row >= 7 && row < 2500;
      assertThat(batch.results()[0][row]).isEqualTo(inside ? expected[row] : 0);
      assertThat(batch.cycles()[row]).isEqualTo(inside ? 25 : 0);
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "cp r24, r22 \n cpc r25, r23 \n brlt 1f \n movw r24, r22 \n 1:",
        "sbrs r25, 7 \n ret \n cpse r24, r22 \n inc r25 \n",
        "ldi r18, 5 \n 1: asr r25 \n ror r24 \n dec r18 \n brne 1b \n"
      })
  void soAreBranchesAndCountedLoops(String start) {
    Rig rig = Rig.function(start + MULTIPLY_ADD, Rig.randomColumns(new Random(1), 2, 5000));
    Translator translator = new Translator(rig.callee());
    rig.runTranslated(translator);
    assertThat(usesScratchColumns(rig, translator)).isTrue();
  }

  @Test
  void aRuleThatOnlySomeRowsBreakIsStillChecked() {
    int[] rows = new int[3000];
    rows[2049] = 0x1010;
    Rig.Run run = Rig.function("mul r24, r25 \n ret", rows).run();
    assertThat(run.fault()).startsWith("row 2049: t.S:1: leaves r1 non-zero");
  }

  private static boolean usesScratchColumns(Rig rig, Translator translator) {
    return translator.latest().resultColumns() > rig.callee().convention().results().size();
  }

  /** Some show the whole state, and others so little of it that most of the code is dead. */
  private static Rig rig(int seed, UnaryOperator<String> filter) {
    Random random = new Random(seed);
    Chip mcu = Chip.values()[seed % 2];
    String text =
        new RandomProgram(random, mcu, filter).straightText(1 + random.nextInt(150), seed % 4);
    List<Location> results = new ArrayList<>(Rig.REGISTERS);
    results.removeIf(any -> seed % 3 == 0 && random.nextInt(4) > 0);
    var callee =
        new Callee(Rig.assemble(mcu, text), 0, Convention.explicit(Rig.REGISTERS, results));
    return new Rig(
        "straight program " + seed, callee, Rig.randomColumns(random, Rig.REGISTERS.size(), 50));
  }
}
