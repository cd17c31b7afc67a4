package fixlab.avrsim.emulator;

import static fixlab.avrsim.internal.cpu.DataSpace.SREG;

import fixlab.avrsim.call.Convention;
import fixlab.avrsim.call.Location;
import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.internal.cpu.Callee;
import fixlab.testkit.ReferenceEmulator;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Every ALU instruction on every value of its operands, with C and Z both ways. */
@Tag("slow")
class EveryOperandTest {
  private static final int SRAM = Chip.ATMEGA32.sramStart();

  @ParameterizedTest
  @EnumSource
  void theInterpreterAgreesWith(ReferenceEmulator reference) {
    Rig.compare(reference, rigs(Avr8jsFaults.filterFor(reference)));
  }

  @Test
  void translatedCodeAgreesWithTheInterpreter() {
    rigs(UnaryOperator.identity()).forEach(Rig::runTranslated);
  }

  private static List<Rig> rigs(UnaryOperator<String> filter) {
    List<Rig> rigs = new ArrayList<>();
    int[][] pairs = rows(1 << 16);
    int[][] bytes = rows(1 << 8);
    for (String mnemonic : "add adc sub sbc and or eor cp cpc".split(" ")) {
      rigs.add(rig(List.of(mnemonic + " r24, r25"), filter, pairs));
      rigs.add(rig(List.of(mnemonic + " r24, r24"), filter, bytes));
    }
    for (String mnemonic : "mul muls mulsu fmul fmuls fmulsu".split(" ")) {
      rigs.add(rig(List.of(mnemonic + " r22, r23 \n movw r24, r0"), filter, pairs));
    }
    for (String mnemonic : "com neg inc dec asr lsr ror swap".split(" ")) {
      rigs.add(rig(List.of(mnemonic + " r24"), filter, bytes));
    }
    for (String mnemonic : "subi sbci andi ori cpi".split(" ")) {
      rigs.add(rig(withEach(mnemonic + " r24, ", 256), filter, bytes));
    }
    for (String start : List.of("bst r24, ", "bld r24, ", "bset ", "bclr ")) {
      rigs.add(rig(withEach(start, 8), filter, bytes));
    }
    // These read no flag, so each word is tried with one random SREG.
    int[][] words = {IntStream.range(0, 1 << 16).toArray(), new Random(1).ints(1 << 16).toArray()};
    rigs.add(rig(withEach("adiw r24, ", 64), filter, words));
    rigs.add(rig(withEach("sbiw r24, ", 64), filter, words));
    return rigs;
  }

  private static List<String> withEach(String start, int constants) {
    return IntStream.range(0, constants).mapToObj(k -> start + k).toList();
  }

  /** Returns every operand with each of the four values of Z and C; the other flags are random. */
  private static int[][] rows(int operands) {
    Random random = new Random(operands);
    return new int[][] {
      IntStream.range(0, 4 * operands).map(row -> row / 4).toArray(),
      IntStream.range(0, 4 * operands).map(row -> random.nextInt(64) * 4 + row % 4).toArray()
    };
  }

  /** Runs each variant from the same r25:r24 and SREG, and leaves what became of them in SRAM. */
  private static Rig rig(List<String> variants, UnaryOperator<String> filter, int[][] rows) {
    StringBuilder text = new StringBuilder("ldi r26, " + SRAM + "\n clr r27 \n");
    List<Location> results = new ArrayList<>();
    for (String variant : variants) {
      text.append("movw r24, r22 \n out 0x3f, r20 \n").append(filter.apply(variant));
      text.append("\n lds r21, ")
          .append(SREG)
          .append("\n st X+, r24 \n st X+, r25 \n st X+, r21 \n");
      results.add(Location.at(SRAM + 3 * results.size(), 3));
    }
    var convention = Convention.explicit(List.of(Location.at(22, 2), Location.at(20, 1)), results);
    var callee = new Callee(Rig.assemble(Chip.ATMEGA32, text + "ret"), 0, convention);
    return new Rig(variants.get(0), callee, rows);
  }
}
