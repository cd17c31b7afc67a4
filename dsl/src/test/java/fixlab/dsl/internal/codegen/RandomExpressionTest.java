package fixlab.dsl.internal.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.dsl.Fixlab;
import fixlab.dsl.internal.codegen.RandomExpression.Expression;
import fixlab.fixcore.internal.Arithmetic;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The emulator also checks the calling convention on every one of these calls. */
class RandomExpressionTest {
  private static final int EXPRESSIONS = Integer.getInteger("seeds", 24);
  private static final int ROWS = 60;

  @ParameterizedTest
  @MethodSource("fixlab.dsl.internal.codegen.Compiled#arithmetics")
  void javaAndTheAvrFollowTheContract(Arithmetic arithmetic) {
    Contract contract = new Contract(arithmetic);
    String options =
        " --format %s --rounding %s --overflow %s"
            .formatted(
                arithmetic.format(), arithmetic.mode().rounding(), arithmetic.mode().overflow());
    for (int seed = 0; seed < EXPRESSIONS; seed++) {
      Random random = new Random(seed * 8L + Compiled.arithmetics().indexOf(arithmetic));
      int inputs = 1 + random.nextInt(seed % 3 == 0 ? 45 : 5);
      RandomExpression source = new RandomExpression(random, contract, inputs);
      Expression expression = source.next(1 + random.nextInt(seed % 3 == 0 ? 200 : 15));
      List<String> names = IntStream.range(0, inputs).mapToObj(RandomExpression::name).toList();
      int[][] columns = new int[inputs][];
      Arrays.setAll(columns, input -> IntStream.generate(source::bits).limit(ROWS).toArray());

      int[] expected =
          IntStream.range(0, ROWS)
              .map(i -> (int) expression.value().apply(row(columns, i)).bits())
              .toArray();
      assertThat(Compiled.call(expression.text(), names, arithmetic, columns))
          .as(expression.text())
          .isEqualTo(expected);

      int[] first = row(columns, 0);
      String values =
          IntStream.range(0, inputs)
              .mapToObj(i -> names.get(i) + "=" + contract.decimal(first[i]))
              .collect(Collectors.joining(" "));
      Map<String, String> shown = Fixlab.eval(expression.text(), values + options).get(0);
      assertThat(shown.get("java")).as(expression.text()).isEqualTo(contract.decimal(expected[0]));
      assertThat(Arrays.stream(shown.get("flags").split(" ")).filter(flag -> !flag.isEmpty()))
          .as(expression.text())
          .containsExactlyInAnyOrderElementsOf(expression.value().apply(first).flags());
    }
  }

  private static int[] row(int[][] columns, int index) {
    return Arrays.stream(columns).mapToInt(column -> column[index]).toArray();
  }
}
