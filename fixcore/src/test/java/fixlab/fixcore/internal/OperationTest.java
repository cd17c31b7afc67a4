package fixlab.fixcore.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fixlab.fixcore.Format;
import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.twin.JavaTwin;
import fixlab.fixcore.twin.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class OperationTest {
  @Test
  void everyFunctionHasItsOwnName() {
    assertThat(Arrays.stream(Operation.values()).flatMap(o -> o.functionNames().stream()))
        .containsExactlyInAnyOrder(
            ("abs min max floor sqrt fix88 fix412 sin cos sind cosd multfix mult_opt multfixSlow"
                    + " divfixSlow sqrtfixSlow recip divfix sqrtfix sinefix cosfix"
                    + " ceil round xor fix wide reinterpret"
                    + " tan asin acos atan atan2 hypot exp exp2 log log2 log10 pow tanh")
                .split(" "));
  }

  @ParameterizedTest
  @CsvSource({
    "SIND, 180, 0, 0", "SIND, -180, 0, 0", "SIND, 150, 0, 0.5", "SIND, -450, 0, -1",
    "COSD, 90, 0, 0", "COSD, -120, 0, -0.5", "COSFIX, 0, 0, 1", "SINEFIX, -30, 0, -0.5",
    "DIVIDE, 1, 0, NaN", "DIVFIX, 0, 0, NaN", "RECIP, 0, 0, NaN", "RECIP, -4, 0, -0.25",
    "DIVFIX, 3, -4, -0.75", "SQRT, -1, 0, NaN", "SHIFT_RIGHT, 3, 2, 0.75", "FLOOR, -0.5, 0, -1"
  })
  void knowsItsRealResult(Operation operation, double a, double b, Double exact) {
    assertThat(Double.valueOf(operation.exact(a, b))).isEqualTo(exact);
  }

  static List<Variant> accurateVariants() {
    List<Operation> rough =
        List.of(Operation.RECIP, Operation.DIVFIX, Operation.SINEFIX, Operation.COSFIX);
    return Variant.all().stream().filter(v -> !rough.contains(v.operation())).toList();
  }

  @ParameterizedTest
  @MethodSource("accurateVariants")
  void realResultIsWithinAnLsbOfTheTwinUnlessAFlagIsUp(Variant variant) {
    Inputs inputs = Inputs.sample(variant, 1000);
    JavaTwin twin = variant.twin();

    double worst =
        LongStream.range(0, inputs.rows())
            .mapToDouble(
                row -> {
                  int outcome = twin.apply(inputs.a(row), inputs.b(row));
                  return Outcome.flags(outcome) != 0
                      ? 0
                      : Math.abs(
                          variant.error(inputs.a(row), inputs.b(row), Outcome.bits(outcome)));
                })
            .max()
            .orElseThrow();

    assertThat(worst).isLessThan(1);
  }

  @Test
  void refusesAFormatThatItLacks() {
    Variant variant = Variant.of(Operation.RECIP, Format.FIX412);
    String message = "recip takes 8:8 values, not 4:12; convert with fix88(...)";

    assertThatThrownBy(variant::twin).hasMessage(message);
    assertThatThrownBy(variant::symbol).hasMessage(message);
  }
}
