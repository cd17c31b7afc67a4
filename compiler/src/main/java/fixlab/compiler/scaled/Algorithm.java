package fixlab.compiler.scaled;

import fixlab.fixcore.word.Bounds;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;

/**
 * A {@link Scaled} result with its inputs and all that it needs, operands first. Java can run it.
 */
public final class Algorithm {
  private final List<Scaled> inputs;
  private final Map<Scaled, Integer> steps = new LinkedHashMap<>();
  private final Scaled result;
  private final boolean fitsLongs;

  public Algorithm(List<Scaled> inputs, Scaled result) {
    this.inputs = inputs;
    this.result = result;
    add(result);
    fitsLongs = steps.keySet().stream().allMatch(Algorithm::isRightInLongs);
  }

  private void add(Scaled value) {
    if (!steps.containsKey(value)) {
      value.operands().forEach(this::add);
      steps.put(value, steps.size());
    }
  }

  public List<Scaled> inputs() {
    return inputs;
  }

  public Scaled result() {
    return result;
  }

  /** Returns whether Java runs it fast. */
  public boolean fitsLongs() {
    return fitsLongs;
  }

  public List<Scaled> steps() {
    return List.copyOf(steps.keySet());
  }

  /**
   * Returns the steps of a kind whose last operand is a value, such as the tables that are read at
   * an index.
   */
  public List<Scaled> users(Scaled.Kind kind, Scaled value) {
    return steps.keySet().stream()
        .filter(
            step -> step.kind() == kind && step.operand(step.operands().size() - 1).equals(value))
        .toList();
  }

  /**
   * Returns what maps columns of the inputs' units, of so many rows, to the result's. It reuses its
   * arrays, so serves one thread.
   */
  public Function<long[][], long[]> columns(int rows) {
    List<Scaled> all = steps();
    long[][] columns = new long[all.size()][rows];
    return given -> {
      for (int n = 0; n < all.size() && fitsLongs; n++) {
        Scaled step = all.get(n);
        if (step.kind() == Scaled.Kind.INPUT) {
          columns[n] = given[inputs.indexOf(step)];
        } else {
          LongColumns.compute(
              step,
              step.operands().stream().map(each -> columns[index(each)]).toList(),
              columns[n]);
        }
      }
      for (int row = 0; row < rows && !fitsLongs; row++) {
        columns[all.size() - 1][row] = exactly(given, row);
      }
      return columns[all.size() - 1];
    };
  }

  private int index(Scaled step) {
    return Objects.requireNonNull(steps.get(step));
  }

  /** A {@code long} keeps a value's low 64 bits, which is enough for those of a sum. */
  private static boolean isRightInLongs(Scaled step) {
    return switch (step.kind()) {
      case SUM, DIFFERENCE, MOVED, WRAPPED, CONFINED, NARROWED -> step.bounds().bits() < Long.SIZE;
      default -> step.operands().stream().allMatch(each -> each.bounds().bits() < Long.SIZE);
    };
  }

  private long exactly(long[][] given, int row) {
    List<BigInteger> values = new ArrayList<>();
    for (Scaled step : steps.keySet()) {
      values.add(
          step.kind() == Scaled.Kind.INPUT
              ? wrapped(
                  BigInteger.valueOf(given[inputs.indexOf(step)][row]), step.bounds(), Long.SIZE)
              : exactly(
                  step, step.operands().stream().map(each -> values.get(index(each))).toList()));
    }
    return values.get(values.size() - 1).longValue();
  }

  /** Returns a step's units, given those of its operands. */
  static BigInteger exactly(Scaled step, List<BigInteger> of) {
    BigInteger a = of.isEmpty() ? step.units() : of.get(0);
    BigInteger b = of.size() < 2 ? a : of.get(1);
    return switch (step.kind()) {
      case INPUT, CONSTANT, MOVED -> a;
      case SUM -> a.add(b);
      case DIFFERENCE -> a.subtract(b);
      case PRODUCT -> a.multiply(b).shiftRight(step.dropped());
      case SHIFTED -> a.shiftRight(step.dropped());
      case WRAPPED, CONFINED, NARROWED -> wrapped(a, step.bounds(), keptBits(step));
      case MAGNITUDE -> a.abs();
      case LEAST -> a.min(b);
      case GREATEST -> a.max(b);
      case CHOICE -> of.get(a.compareTo(b) < 0 ? 2 : 3);
      case ENTRY ->
          BigInteger.valueOf(
              step.entries()
                  .get(
                      a.min(BigInteger.valueOf(step.entries().size() - 1))
                          .max(BigInteger.ZERO)
                          .intValue()));
      case LEADING_ZEROS ->
          BigInteger.valueOf(
              (Byte.SIZE * (long) step.operand(0).bounds().bytes() - a.setBit(0).bitLength())
                  & (-1 << step.dropped()));
      case DOUBLED, NORMALISED -> a.shiftLeft(b.intValue() - step.dropped());
      case CALL ->
          BigInteger.valueOf(
              step.call().twin().apply(new long[] {a.longValue()}, new long[] {b.longValue()})[0]);
    };
  }

  static int keptBits(Scaled step) {
    return step.kind() == Scaled.Kind.WRAPPED
        ? step.bounds().bits()
        : Byte.SIZE * step.bounds().bytes();
  }

  private static BigInteger wrapped(BigInteger number, Bounds bounds, int bits) {
    BigInteger least = Bounds.ofBits(bounds.isSigned(), bits).least();
    return number.subtract(least).mod(BigInteger.ONE.shiftLeft(bits)).add(least);
  }
}
