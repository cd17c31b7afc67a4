package fixlab.avrsim.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.avrsim.call.Convention;
import fixlab.avrsim.call.Location;
import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.internal.cpu.Callee;
import fixlab.testkit.ReferenceEmulator;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class RandomProgramsTest {
  /** A longer search is one property away: {@code -Dfixlab.programs=10000}. */
  private static final int PROGRAMS = Integer.getInteger("fixlab.programs", 100);

  private static final int ROWS = 24;
  private static final int GPIOR0 = 0x3e;

  @ParameterizedTest
  @EnumSource
  void registersFlagsMemoryAndCyclesAgreeWith(ReferenceEmulator reference) {
    UnaryOperator<String> filter = Avr8jsFaults.filterFor(reference);
    Rig.compare(
        reference, IntStream.range(0, PROGRAMS).mapToObj(seed -> rig(seed, 40, filter)).toList());
  }

  @Test
  void translatedCodeAgreesWithTheInterpreter() {
    IntStream.range(0, PROGRAMS).forEach(seed -> rig(seed, 40).runTranslated());
  }

  @Test
  void soItDoesForProgramsTooLargeForOneMethod() {
    IntStream.range(0, 2).forEach(seed -> rig(seed, 300).runTranslated());
  }

  /** Few results leave most flags dead, and the unset registers make many of the calls faulty. */
  @Test
  void aCallThatPassesWithUnsetRegistersGivesTheSameWhateverTheyHold() {
    int passed = 0;
    for (int seed = 0; seed < 4 * PROGRAMS; seed++) {
      Rig whole = rig(seed, 12);
      Random random = new Random(seed);
      List<Location> state = whole.callee().convention().arguments();
      List<Integer> unset = random.ints(6, 0, Rig.REGISTERS.size() + 8).boxed().toList();
      List<Integer> set =
          IntStream.range(0, state.size()).filter(i -> !unset.contains(i)).boxed().toList();
      List<Location> results = random.ints(3, 0, 33).mapToObj(state::get).toList();
      Image image = whole.callee().code().image();
      var partly = Convention.explicit(set.stream().map(state::get).toList(), results);
      int[][] given = set.stream().map(i -> whole.arguments()[i]).toArray(int[][]::new);

      Rig.Run run = new Rig(whole.name(), new Callee(image, 0, partly), given).run();

      if (run.fault().isEmpty()) {
        passed++;
        var callee = new Callee(image, 0, Convention.explicit(state, results));
        Rig.Run filled = new Rig(whole.name(), callee, whole.arguments()).run();
        assertThat(filled.batch().results()).as(whole.name()).isDeepEqualTo(run.batch().results());
        assertThat(filled.batch().cycles()).as(whole.name()).isEqualTo(run.batch().cycles());
      } else {
        assertThat(run.fault())
            .as(whole.name())
            .containsAnyOf("which the caller never set", "ret does not find its return address");
      }
    }
    assertThat(passed).isBetween(PROGRAMS / 4, 3 * PROGRAMS);
  }

  /** A damaged program does anything at all; the engines must still say the same of it. */
  @Test
  void theEnginesAgreeOnDamagedPrograms() {
    int faults = 0;
    for (int seed = 0; seed < 2 * PROGRAMS; seed++) {
      Rig sound = rig(seed, 10);
      Random random = new Random(seed);
      Image image = sound.callee().code().image();
      byte[] flash = image.flash();
      for (int i = 0; i < 2; i++) {
        flash[random.nextInt(image.symbols().get("routine1"))] = (byte) random.nextInt();
      }
      var damaged = new Image(image.mcu(), flash, image.data(), image.symbols(), Map.of());
      var callee = new Callee(damaged, 0, sound.callee().convention());
      faults +=
          new Rig("damaged " + sound.name(), callee, sound.arguments()).run().fault().isEmpty()
              ? 0
              : 1;
    }
    assertThat(faults).isBetween(PROGRAMS / 4, 2 * PROGRAMS - PROGRAMS / 4);
  }

  private static Rig rig(int seed, int length) {
    return rig(seed, length, UnaryOperator.identity());
  }

  private static Rig rig(int seed, int length, UnaryOperator<String> filter) {
    Random random = new Random(seed);
    Chip mcu = Chip.values()[seed % 2];
    String text = new RandomProgram(random, mcu, filter).text(length);
    List<Location> state = new ArrayList<>(Rig.REGISTERS);
    for (int offset = 0; offset < RandomProgram.WINDOW + 4; offset += 4) {
      state.add(Location.at(mcu.sramStart() + offset, 4));
    }
    state.addAll(Collections.nCopies(mcu == Chip.ATMEGA328P ? 1 : 0, Location.at(GPIOR0, 1)));
    var callee = new Callee(Rig.assemble(mcu, text), 0, Convention.explicit(state, state));
    return new Rig("random program " + seed, callee, Rig.randomColumns(random, state.size(), ROWS));
  }
}
