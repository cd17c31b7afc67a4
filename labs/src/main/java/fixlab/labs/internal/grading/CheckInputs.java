package fixlab.labs.internal.grading;

import fixlab.engine.input.Grid;
import fixlab.engine.input.Input;
import fixlab.engine.input.SampledValues;
import fixlab.engine.input.Values;
import fixlab.fixcore.word.QFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Parts of a check's inputs. Grades depend on them, so they never change within a lab format. */
final class CheckInputs {
  private static final int MOST_CORNER_ROWS = 1024;
  private static final int VALUES_SEARCHED = 1 << 16;

  /**
   * Where signs, carries and ranges turn over. The plainest come first, to be the failing input.
   */
  private static final List<Integer> CORNERS =
      IntStream.of(
              0x0100, 0x0180, 0x1000, 0x1800, 0xff00, 0xfe80, 0xf000, 0x0000, 0x0001, 0xffff,
              0x007f, 0x0080, 0x00ff, 0xff80, 0xff01, 0x0fff, 0x5555, 0xaaaa, 0x7f00, 0x7fff,
              0x8000, 0x8001)
          .mapToObj(bits -> (int) (short) bits)
          .toList();

  private CheckInputs() {}

  /** Some of an input's values, by their indices. */
  private record Picked(Values source, long size, LongUnaryOperator index) implements Values {
    @Override
    public QFormat format() {
      return source.format();
    }

    @Override
    public int bits(long at) {
      return source.bits(index.applyAsLong(at));
    }

    @Override
    public double given(long at) {
      return source.given(index.applyAsLong(at));
    }
  }

  /** Returns the combinations of the inputs' ends and of those corners that they have. */
  static Grid corners(Grid grid) {
    Grid all =
        new Grid(
            grid.inputs().stream()
                .map(input -> new Input(input.name(), corners(input.values())))
                .toList());
    return all.rows() <= MOST_CORNER_ROWS ? all : random(all, MOST_CORNER_ROWS, 0);
  }

  /** Returns rows of a grid, in which each input is drawn by itself. */
  static Grid random(Grid grid, long rows, long seed) {
    List<Input> inputs = new ArrayList<>();
    for (Input input : grid.inputs()) {
      Values draws = Values.random(QFormat.FIX88, "sample of " + input.name(), seed, 2 * rows);
      long size = input.values().size();
      LongUnaryOperator index =
          row ->
              (((draws.bits(2 * row) & 0xffffL) << Short.SIZE) | (draws.bits(2 * row + 1) & 0xffff))
                  % size;
      inputs.add(new Input(input.name(), new Picked(input.values(), rows, index)));
    }
    return Grid.inStep(inputs);
  }

  private static Values corners(Values values) {
    if (values.format().width() != Short.SIZE) {
      List<Long> own = SampledValues.corners(values);
      return new Picked(values, own.size(), at -> own.get((int) at));
    }
    int[] indexOf = new int[1 << Short.SIZE];
    Arrays.fill(indexOf, -1);
    for (int i = 0; i < Math.min(values.size(), VALUES_SEARCHED); i++) {
      indexOf[values.bits(i) & 0xffff] = i;
    }
    long[] indices =
        LongStream.concat(
                CORNERS.stream().mapToLong(bits -> indexOf[bits & 0xffff]),
                LongStream.of(0, values.size() - 1))
            .filter(index -> index >= 0)
            .distinct()
            .toArray();
    return new Picked(values, indices.length, at -> indices[(int) at]);
  }
}
