package fixlab.fixcore.internal;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.fixcore.internal.Definition.Result;
import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.twin.JavaTwin;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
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
