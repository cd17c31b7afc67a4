package fixlab.dsl.internal.signal;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.error.Wording;
import fixlab.dsl.internal.input.ValueList;
import fixlab.dsl.internal.input.Values;
import fixlab.dsl.internal.table.Digits;
import fixlab.fixcore.internal.Arithmetic;
import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A signal in real numbers, and where each sample came from. Immutable. */
public final class Samples {
  /** The most samples in a signal, which is the most rows in a table. */
  public static final int MAX_SIZE = ValueList.MAX_SIZE;

  private final double[] values;
  private final OptionalDouble rate;
  private final IntFunction<String> place;

  /** Something that the DSL takes as a signal. */
  public interface Holder {
    Samples samples();
  }

  /** Takes over the array. */
  Samples(double[] values, OptionalDouble rate, IntFunction<String> place) {
    this.values = values;
    this.rate = rate;
    this.place = place;
  }

  /** Returns so many samples of a function of their number. */
  public static Samples of(long size, OptionalDouble rate, IntToDoubleFunction sample) {
    if (size < 1 || size > MAX_SIZE) {
      throw new BadInputException(
          "a signal has 1 to " + Wording.count(MAX_SIZE) + " samples, not " + Wording.count(size));
    }
    double[] values = IntStream.range(0, (int) size).mapToDouble(sample).toArray();
    return new Samples(values, rate, index -> "sample " + index);
  }

  /** Returns a sample rate, if it is one. */
  public static double requireRate(double hertz) {
    if (!(hertz > 0 && Double.isFinite(hertz))) {
      throw new BadInputException(
          "the sample rate must be above 0 Hz, not " + Digits.result(hertz));
    }
    return hertz;
  }

  /** Returns the sample rate, which must be known. */
  public static double requireRate(OptionalDouble rate) {
    return requireRate(
        rate.orElseThrow(
            () ->
                new BadInputException(
                    "the sample rate is not known; give it, as --rate 8000 or rate: 8000")));
  }

  /** Returns a frequency as a fraction of the rate, if it lies strictly between 0 and a half. */
  public static double relative(double hertz, double rate) {
    if (!(hertz > 0 && hertz < requireRate(rate) / 2)) {
      throw new BadInputException(
          "%s Hz must lie above 0 and below %s Hz, half the sample rate"
              .formatted(Digits.result(hertz), Digits.full(rate / 2)));
    }
    return hertz / rate;
  }

  public int size() {
    return values.length;
  }

  public double get(int index) {
    return values[index];
  }

  /** Returns the samples in a second, if that is known. */
  public OptionalDouble rate() {
    return rate;
  }

  public Samples at(double newRate) {
    return new Samples(values, OptionalDouble.of(requireRate(newRate)), place);
  }

  public Samples times(double factor) {
    if (!Double.isFinite(factor)) {
      throw new BadInputException("the scale must be a number, not " + factor);
    }
    return new Samples(Arrays.stream(values).map(value -> value * factor).toArray(), rate, place);
  }

  /** Returns the samples in fixed point. */
  public Values toValues(Arithmetic arithmetic) {
    ValueList list = new ValueList(arithmetic);
    for (int i = 0; i < values.length; i++) {
      try {
        list.add(values[i]);
      } catch (ArithmeticException e) {
        throw new BadInputException(place.apply(i) + ": " + e.getMessage(), e);
      }
    }
    return list;
  }
}
