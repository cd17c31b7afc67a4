package fixlab.engine.signal;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.engine.input.ValueList;
import fixlab.engine.input.Values;
import fixlab.engine.table.Digits;
import fixlab.fixcore.operation.Arithmetic;
import java.util.Arrays;
import java.util.Iterator;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A signal in real numbers, and where each sample came from. Immutable. */
public final class Samples {
  /** The most samples in a signal, which is the most rows in a table. */
  public static final int MAX_SIZE = ValueList.MAX_SIZE;

  private final double[] values;
  private final OptionalDouble rate;
  private final IntFunction<String> place;
  private final boolean isRateEstimated;

  /**
   * Goes through a signal. Through it, {@link #behind} finds the samples of the DSL's {@code
   * Signal}, whose public methods may show none of the engine's types.
   */
  private static final class SampleIterator implements Iterator<Double> {
    private final Samples samples;
    private final Iterator<Double> rest;

    SampleIterator(Samples samples) {
      this.samples = samples;
      this.rest = Arrays.stream(samples.values).iterator();
    }

    @Override
    public boolean hasNext() {
      return rest.hasNext();
    }

    @Override
    public Double next() {
      return rest.next();
    }
  }

  /** Takes over the array. */
  Samples(double[] values, OptionalDouble rate, IntFunction<String> place) {
    this(values, rate, place, false);
  }

  private Samples(
      double[] values, OptionalDouble rate, IntFunction<String> place, boolean isRateEstimated) {
    this.isRateEstimated = isRateEstimated;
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

  /** Returns the samples of a signal, with their rate and their places in a file. */
  public static Optional<Samples> behind(@Nullable Object value) {
    return value instanceof Iterable<?> list && list.iterator() instanceof SampleIterator signal
        ? Optional.of(signal.samples)
        : Optional.empty();
  }

  public Iterator<Double> iterator() {
    return new SampleIterator(this);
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

  /**
   * Returns whether its rate is known for sure. One that comes from a file's times yields to any
   * other.
   */
  public boolean hasStatedRate() {
    return rate.isPresent() && !isRateEstimated;
  }

  Samples atAbout(OptionalDouble estimate) {
    return new Samples(values, estimate, place, true);
  }

  public Samples at(double newRate) {
    return new Samples(values, OptionalDouble.of(requireRate(newRate)), place);
  }

  public Samples times(double factor) {
    if (!Double.isFinite(factor)) {
      throw new BadInputException("the scale must be a number, not " + factor);
    }
    return new Samples(
        Arrays.stream(values).map(value -> value * factor).toArray(), rate, place, isRateEstimated);
  }

  /** Returns other samples, as many and at the same rate. */
  public Samples like(IntToDoubleFunction sample) {
    return new Samples(
        IntStream.range(0, size()).mapToDouble(sample).toArray(),
        rate,
        index -> "sample " + index,
        isRateEstimated);
  }

  /** Returns the samples in fixed point. */
  public Values toValues(Arithmetic arithmetic) {
    ValueList list = new ValueList(arithmetic);
    for (int i = 0; i < values.length; i++) {
      try {
        list.add(values[i]);
      } catch (ArithmeticException e) {
        throw BadInputException.at(place.apply(i), e);
      }
    }
    return list;
  }
}
