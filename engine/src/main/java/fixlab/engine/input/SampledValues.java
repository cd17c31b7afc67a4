package fixlab.engine.input;

import fixlab.fixcore.word.QFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/**
 * An input's column in a proof that cannot run every row. The first rows have each combination of
 * the inputs' corners. The others are seeded, and lean to small values and to bytes that make long
 * carries.
 *
 * @param stride how many rows pass before the next of its corners
 * @param cornerRows how many rows hold combinations of corners
 */
public record SampledValues(
    Values source, List<Long> corners, long stride, long cornerRows, Values.Random draws)
    implements Values {
  /** How many rows a proof's sample has. */
  public static final long ROWS = 1 << 22;

  private static final List<Integer> TURNING_BYTES = List.of(0x00, 0xff, 0x7f, 0x80);

  /** Returns inputs that advance together through a sample of their combinations. */
  static List<Input> of(List<Input> inputs, long seed, long rows) {
    long mostCornerRows = rows / 4;
    List<List<Long>> corners = inputs.stream().map(input -> corners(input.values())).toList();
    long cornerRows =
        corners.stream()
            .mapToLong(List::size)
            .reduce(1, (a, b) -> Math.min(mostCornerRows + 1, a * b));
    List<Input> sampled = new ArrayList<>();
    long stride = 1;
    for (Input input : inputs) {
      List<Long> own = corners.get(sampled.size());
      Values.Random draws = Values.random(input.format(), "sample of " + input.name(), seed, rows);
      sampled.add(
          new Input(
              input.name(),
              new SampledValues(
                  input.values(),
                  own,
                  stride,
                  cornerRows > mostCornerRows ? 0 : cornerRows,
                  draws)));
      stride = Math.min(rows, stride * own.size());
    }
    return sampled;
  }

  /** Returns the indices of the values at which signs, carries and ranges turn over. */
  public static List<Long> corners(Values values) {
    QFormat format = values.format();
    LongStream powers =
        IntStream.concat(
                IntStream.of(Math.max(0, format.fractionBits())),
                IntStream.range(0, format.width())
                    .filter(bit -> bit % Byte.SIZE == 0 || bit % Byte.SIZE == Byte.SIZE - 1))
            .mapToLong(bit -> 1L << bit)
            .flatMap(power -> LongStream.of(power, -power, power - 1, 1 - power, power + 1));
    LongStream places =
        LongStream.concat(powers, LongStream.of(0x55555555, 0xaaaaaaaaL))
            .map(bits -> indexOf(values, format.wrap(bits)));
    return LongStream.concat(places, LongStream.of(0, values.size() - 1))
        .filter(index -> index >= 0)
        .distinct()
        .boxed()
        .toList();
  }

  @Override
  public QFormat format() {
    return source.format();
  }

  @Override
  public long size() {
    return draws.size();
  }

  @Override
  public int bits(long row) {
    return source.bits(index(row));
  }

  @Override
  public double given(long row) {
    return source.given(index(row));
  }

  private long index(long row) {
    if (row < cornerRows) {
      return corners.get((int) (row / stride % corners.size()));
    }
    long any = draws.draw(2 * row);
    long how = draws.draw(2 * row + 1) >>> 1;
    long units = format().wrap(any);
    int kind = (int) (how % Byte.SIZE);
    how /= Byte.SIZE;
    if (kind == 0) {
      return corners.get((int) (how % corners.size()));
    }
    if (kind <= 2) {
      units >>= (int) (how % format().width());
    }
    for (int at = 0;
        (kind == 3 || kind == 4) && at < format().width();
        at += Byte.SIZE, how /= Byte.SIZE) {
      if (how % Byte.SIZE < TURNING_BYTES.size()) {
        units =
            (units & ~(0xffL << at)) | ((long) TURNING_BYTES.get((int) (how % Byte.SIZE)) << at);
      }
    }
    long index = indexOf(source, format().wrap(units));
    return index < 0 ? (any >>> 1) % source.size() : index;
  }

  /** Returns where a value lies in a range, or -1. */
  public static long indexOf(Values values, long units) {
    long index =
        values instanceof Values.Consecutive range ? (units - range.first()) * range.step() : -1;
    return index < 0 || index >= values.size() ? -1 : index;
  }
}
