package fixlab.fixcore.internal;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.fixcore.Mode;
import fixlab.fixcore.Overflow;
import fixlab.fixcore.Rounding;
import fixlab.fixcore.internal.Definition.Result;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.twin.JavaTwin;
import fixlab.fixcore.twin.Outcome;
import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.WordMaths;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The twins against an independent definition, and the routines against the twins. */
class TwinTest {
  private static final int PAIRS_PER_ROUTINE = 2_000_000;
  private static final int PAIRS_PER_MODE = 50_000;

  static List<Variant> exactVariants() {
    return Variant.all().stream().filter(v -> Definition.covers(v.operation())).toList();
  }

  @ParameterizedTest
  @MethodSource("exactVariants")
  void twinGivesTheBitsAndFlagsOfTheDefinition(Variant variant) {
    Operation operation = variant.operation();
    Inputs inputs =
        operation.arity() == 1 ? Inputs.every(variant) : Inputs.sample(variant, PAIRS_PER_MODE);
    Definition definition = new Definition(variant.format(), variant.arithmetic().mode());
    JavaTwin twin = variant.twin();

    LongStream.range(0, inputs.rows())
        .parallel()
        .forEach(
            row -> {
              int a = inputs.a(row);
              int b = inputs.b(row);
              Result actual = Result.of(twin.apply(a, b));
              Result expected = definition.of(operation, a, b);
              if (!actual.equals(expected)) {
                assertThat(actual).as("a=%d b=%d", a, b).isEqualTo(expected);
              }
            });
  }

  @ParameterizedTest
  @MethodSource("fixlab.fixcore.internal.Variant#distinct")
  void routineGivesTheBitsOfItsTwinWithinItsCycles(Variant variant) {
    Cycles cycles =
        Cycles.of(Sweep.againstTwin(variant, Inputs.affordable(variant, PAIRS_PER_ROUTINE)));

    cycles.assertWithinCeilingOf(variant.symbol());
  }

  @ParameterizedTest
  @EnumSource(names = {"ADD", "SUBTRACT", "MULTIPLY"})
  void quickTwinGivesTheBitsOfTheGeneralOne(Operation operation) {
    int[] values =
        IntStream.concat(
                IntStream.of(0, 1, -1, 0x4000, -0x4000, 0x7fff, -0x7fff, -0x8000),
                new Random(1).ints(100).map(bits -> bits >> (16 + (bits & 7))))
            .toArray();
    for (int fraction = 1; fraction < 16; fraction++) {
      QFormat format = QFormat.of(true, 16 - fraction, fraction);
      for (Rounding rounding : Rounding.values()) {
        for (Overflow overflow : Overflow.values()) {
          Arithmetic arithmetic = new Arithmetic(format, new Mode(rounding, overflow));
          JavaTwin twin = operation.quickTwin(arithmetic).orElseThrow();
          WordMaths general =
              new WordMaths(
                  operation.meaning(),
                  format,
                  format,
                  format,
                  arithmetic.rounder(),
                  arithmetic.saturates());
          for (int a : values) {
            for (int b : values) {
              long rounded = general.rounded(a, b);
              long units = general.fit(rounded);
              int expected = Outcome.of((int) units, units == rounded ? 0 : Outcome.OVERFLOW);
              if (twin.apply(a, b) != expected) {
                assertThat(twin.apply(a, b))
                    .as("a=%d b=%d in %s", a, b, arithmetic)
                    .isEqualTo(expected);
              }
            }
          }
        }
      }
    }
  }

  /** The long division skips two of its corrections; this divide shows its remainder too. */
  @Test
  void divideIsExactForEveryDivisorOfOneByte() {
    Inputs inputs = new Inputs(256 << 16, row -> (int) row);

    Cycles cycles = Cycles.of(Sweep.againstTwin(Variant.firstWith("fix412_div_nearest"), inputs));

    assertThat(cycles.most()).isLessThanOrEqualTo(Cycles.ceiling("fix412_div_nearest").most());
  }

  /** Carries what is known of a routine over to the other formats and modes that share it. */
  @ParameterizedTest
  @MethodSource("fixlab.fixcore.internal.Variant#all")
  void variantsThatShareARoutineShareTheirBits(Variant variant) {
    JavaTwin first = Variant.firstWith(variant.symbol()).twin();
    JavaTwin twin = variant.twin();
    Inputs inputs = Inputs.affordable(variant, PAIRS_PER_MODE);

    assertThat(
            LongStream.range(0, inputs.rows())
                .filter(
                    row ->
                        twin.apply(inputs.a(row), inputs.b(row))
                            != first.apply(inputs.a(row), inputs.b(row)))
                .findFirst())
        .isEmpty();
  }
}
