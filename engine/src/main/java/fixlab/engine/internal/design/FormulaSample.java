package fixlab.engine.internal.design;

import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Node;
import fixlab.engine.input.Grid;
import fixlab.engine.input.Input;
import fixlab.engine.input.SampledValues;
import fixlab.engine.input.ValueList;
import fixlab.engine.input.Values;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.word.QFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;

/**
 * The rows that stand for a domain that is too large to run. Those of a proof's sample take turns
 * with rows at and around the formula's own numbers, where it is likely to jump or to peak.
 */
final class FormulaSample {
  private static final int ROWS = 1 << 19;
  private static final int MOST_NUMBERS = 32;

  /** One row in so many is near the numbers. */
  private static final int PERIOD = 4;

  private FormulaSample() {}

  static Grid of(Graph formula, List<Input> inputs, long seed) {
    double[] numbers =
        formula.nodes().stream()
            .filter(Node.Constant.class::isInstance)
            .mapToDouble(node -> ((Node.Constant) node).exact())
            .filter(each -> each != 0)
            .distinct()
            .limit(MOST_NUMBERS)
            .toArray();
    Grid drawn = Grid.sample(inputs, seed, ROWS);
    Random random = new Random(seed);
    List<Input> columns = new ArrayList<>();
    for (Input input : inputs) {
      ValueList values = new ValueList(Arithmetic.DEFAULT.with(input.format()));
      for (int row = 0; row < ROWS; row++) {
        boolean isMarked = row % PERIOD == PERIOD - 1;
        long units =
            input
                .format()
                .wrap(
                    drawn.bits(
                        columns.size(), isMarked ? ROWS - 1 - row / PERIOD : row - row / PERIOD));
        if (isMarked && numbers.length > 0 && input.values() instanceof Values.Consecutive) {
          long near = near(numbers, units, input.format(), random);
          units = SampledValues.indexOf(input.values(), near) < 0 ? units : near;
        }
        values.add(input.format().word(units));
      }
      columns.add(new Input(input.name(), values));
    }
    return Grid.ofSample(columns);
  }

  /**
   * Returns units at or beside a number, its negative, its quotient with another, or its multiple
   * that is nearest to some.
   */
  private static long near(double[] numbers, long any, QFormat format, Random random) {
    double number = numbers[random.nextInt(numbers.length)] / format.lsb();
    double mark =
        switch (random.nextInt(Byte.SIZE)) {
          case 0 -> -number;
          case 1 -> number / numbers[random.nextInt(numbers.length)];
          case 2, 3 -> number * Math.rint((double) any / number);
          default -> number;
        };
    long offset =
        random.nextBoolean()
            ? 0
            : random.nextBoolean()
                ? random.nextInt(3) - 1
                : random.nextInt() >> random.nextInt(Integer.SIZE);
    return Math.round(Math.max(-0x1p40, Math.min(0x1p40, mark))) + offset;
  }
}
