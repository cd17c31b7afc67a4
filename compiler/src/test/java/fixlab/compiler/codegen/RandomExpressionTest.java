package fixlab.compiler.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.compiler.codegen.RandomExpression.Expression;
import fixlab.compiler.evaluate.FixedEvaluator;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.twin.Outcome;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The emulator also checks the calling convention on every one of these calls. */
class RandomExpressionTest {
  private static final int EXPRESSIONS = Integer.getInteger("expressions", 50);
  private static final Map<String, Integer> FLAGS =
      Map.of("overflow", Outcome.OVERFLOW, "div0", Outcome.DIV0, "domain", Outcome.DOMAIN);
  private static final int ROWS = 60;

  @ParameterizedTest
  @MethodSource("fixlab.compiler.codegen.Compiled#arithmetics")
  void javaAndTheAvrFollowTheContract(Arithmetic arithmetic) {
    Contract contract = new Contract(arithmetic);

    for (int seed = 0; seed < EXPRESSIONS; seed++) {
      Random random = new Random(seed * 8L + Compiled.arithmetics().indexOf(arithmetic));
      int inputs = 1 + random.nextInt(seed % 3 == 0 ? 45 : 5);
      RandomExpression source = new RandomExpression(random, contract, inputs);
      Expression expression = source.next(1 + random.nextInt(seed % 3 == 0 ? 200 : 15));
      List<String> names = IntStream.range(0, inputs).mapToObj(RandomExpression::name).toList();
      int[][] columns = new int[inputs][];
      Arrays.setAll(columns, input -> IntStream.generate(source::bits).limit(ROWS).toArray());

      List<Contract.Value> expected =
          IntStream.range(0, ROWS)
              .mapToObj(i -> expression.value().apply(row(columns, i)))
              .toList();
      int[] bits = expected.stream().mapToInt(value -> (int) value.bits()).toArray();
      int[] flags =
          expected.stream()
              .mapToInt(value -> value.flags().stream().mapToInt(FLAGS::get).sum())
              .toArray();

      CompiledExpression function = Compiled.of(expression.text(), names, arithmetic);
      FixedEvaluator java = Compiled.inJava(function, columns);

      assertThat(Compiled.run(function, columns).results()[0])
          .as(expression.text())
          .isEqualTo(bits);
      assertThat(java.bits(function.graph().result())).as(expression.text()).isEqualTo(bits);
      assertThat(java.flags(function.graph().result())).as(expression.text()).isEqualTo(flags);
    }
  }

  private static int[] row(int[][] columns, int index) {
    return Arrays.stream(columns).mapToInt(column -> column[index]).toArray();
  }
}
