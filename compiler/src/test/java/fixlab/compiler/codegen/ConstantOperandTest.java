package fixlab.compiler.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.operation.Operation;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Specialised code changes no bit, on any of the 65,536 operands. */
@Tag("slow")
class ConstantOperandTest {
  private static final int[] ALL = IntStream.rangeClosed(-32768, 32767).toArray();

  static Stream<Arithmetic> withRoutines() {
    return Compiled.arithmetics().stream().filter(Operation.MULTIPLY::hasRoutine);
  }

  @ParameterizedTest
  @MethodSource("withRoutines")
  void multipliesDividesAndSums(Arithmetic arithmetic) {
    Contract contract = new Contract(arithmetic);
    int one = (int) contract.one();
    Random random = new Random(Compiled.arithmetics().indexOf(arithmetic));
    IntStream special =
        IntStream.of(
            0,
            1,
            -1,
            3,
            32767,
            -32768,
            one,
            -one,
            one / 2,
            -one / 2,
            one / 16,
            3 * one,
            -6 * one,
            6 * one,
            4 * one,
            -4 * one,
            7 * one,
            3 * one / 2);
    IntStream sampled =
        IntStream.generate(() -> (short) random.nextInt() >> random.nextInt(10))
            .limit(Integer.getInteger("seeds", 2));
    for (int constant : IntStream.concat(special, sampled).toArray()) {
      for (String operator : constant % 3 == 0 ? List.of("*", "/", "+", "-") : List.of("*", "/")) {
        check(contract, operator, contract.decimal(constant), constant);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("withRoutines")
  void shifts(Arithmetic arithmetic) {
    for (int count = 0; count < 16; count++) {
      check(new Contract(arithmetic), "<<", "" + count, count);
      check(new Contract(arithmetic), ">>", "" + count, count);
    }
  }

  private static void check(Contract contract, String operator, String text, int operand) {
    String expression = "x " + operator + " " + text;
    int[] actual =
        Compiled.run(Compiled.of(expression, List.of("x"), contract.arithmetic()), ALL)
            .results()[0];
    int[] expected =
        Arrays.stream(ALL).map(x -> (int) contract.apply(operator, x, operand).bits()).toArray();
    assertThat(Arrays.mismatch(actual, expected))
        .as("first wrong operand of " + expression)
        .isEqualTo(-1);
  }
}
