package fixlab.avrsim.internal.cpu;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Compares the rules for unset bits with trying every value that those bits could have. */
class TaintTest {
  private static final int FLAGS_READ = Flags.C | Flags.Z | Flags.T;

  @ParameterizedTest
  @EnumSource
  void everyBitThatCanVaryIsUnsetAndOutsideAProductNoOtherBitOfTheResult(AluOperation operation) {
    Random random = new Random(1);
    int written = operation.writes() << Alu.FLAGS | (operation.givesWord() ? 0xffff : 0xff);
    int exact = operation.name().contains("MUL") ? 0 : written & (0xffff | Flags.C << Alu.FLAGS);
    for (int trial = 0; trial < 20_000; trial++) {
      // One number holds a, b and SREG, a byte each.
      int possible =
          operation == AluOperation.PUT_BIT ? FLAGS_READ << 16 | 0xff : FLAGS_READ << 16 | 0xffff;
      int unset =
          random.nextInt() & random.nextInt() & possible & (trial % 2 == 0 ? -1 : random.nextInt());
      int values =
          (trial % 3 == 0
                  ? random.nextInt() & random.nextInt() & random.nextInt()
                  : random.nextInt())
              & possible
              & ~unset;
      int k = random.nextInt(operation.givesWord() ? 64 : 8);
      int outcome = outcome(operation, values, k);
      int varies = 0;
      for (int some = unset; some != 0; some = (some - 1) & unset) {
        varies |= outcome ^ outcome(operation, values | some, k);
      }

      int claimed =
          Taint.unset(
              operation,
              Cell.of(values, unset),
              Cell.of(values >> 8, unset >> 8),
              k,
              Cell.of(values >> 16, unset >> 16),
              outcome);

      int wrong = (varies & ~claimed & written) | (claimed & ~varies & exact);
      assertThat(wrong).as("values %06x, unset %06x, k %d", values, unset, k).isZero();
    }
  }

  private static int outcome(AluOperation operation, int values, int k) {
    int b =
        switch (operation) {
          case INC, DEC -> 1;
          case LSL, ROL -> values;
          default -> values >> 8;
        };
    return Alu.compute(operation, values & 0xff, b & 0xff, k, values >> 16);
  }
}
