package fixlab.fixcore.internal;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.twin.Outcome;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The sines and cosines on all 65,536 angles, against {@link Math}. */
class SinesTest {
  static List<Variant> sines() {
    return Variant.distinct().stream().filter(v -> !Definition.covers(v.operation())).toList();
  }

  @ParameterizedTest
  @MethodSource("sines")
  void isWithinThreeQuartersOfAnLsbAndRaisesNoFlag(Variant sine) {
    assertForEveryAngle(a -> Math.abs(bits(sine, a) - real(sine, a)) < 0.75);
    assertForEveryAngle(a -> Outcome.flags(sine.twin().apply(a, 0)) == 0);
  }

  @ParameterizedTest
  @MethodSource("sines")
  void neverOvershootsOrTakesTheWrongSign(Variant sine) {
    assertForEveryAngle(a -> Math.abs(bits(sine, a)) <= 1 << sine.format().fractionBits());
    assertForEveryAngle(a -> bits(sine, a) * real(sine, a) >= 0);
  }

  @ParameterizedTest
  @MethodSource("sines")
  void neverStepsAgainstTheSlope(Variant sine) {
    assertForEveryAngle(
        a ->
            a == Short.MAX_VALUE
                || (bits(sine, a + 1) - bits(sine, a)) * (real(sine, a + 1) - real(sine, a)) >= 0);
  }

  @ParameterizedTest
  @MethodSource("sines")
  void keepsItsSymmetryAndIsExactAtZero(Variant sine) {
    int parity = isCosine(sine) ? 1 : -1;

    assertForEveryAngle(a -> a == Short.MIN_VALUE || bits(sine, -a) == parity * bits(sine, a));
    assertThat((double) bits(sine, 0)).isEqualTo(real(sine, 0));
  }

  private static void assertForEveryAngle(IntPredicate holds) {
    assertThat(IntStream.rangeClosed(Short.MIN_VALUE, Short.MAX_VALUE).filter(holds.negate()))
        .as("angles that fail")
        .isEmpty();
  }

  private static int bits(Variant sine, int angle) {
    return Outcome.bits(sine.twin().apply(angle, 0));
  }

  private static double real(Variant sine, int angle) {
    double one = 1 << sine.format().fractionBits();
    boolean degrees = sine.operation() == Operation.SIND || sine.operation() == Operation.COSD;
    double radians = degrees ? Math.toRadians(angle / one) : angle / one;
    return one * (isCosine(sine) ? Math.cos(radians) : Math.sin(radians));
  }

  private static boolean isCosine(Variant sine) {
    return sine.operation() == Operation.COS || sine.operation() == Operation.COSD;
  }
}
