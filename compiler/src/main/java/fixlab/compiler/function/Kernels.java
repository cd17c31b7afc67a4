package fixlab.compiler.function;

import fixlab.compiler.fit.Fit;
import fixlab.compiler.fit.Fitter;
import fixlab.compiler.fit.Target;
import fixlab.compiler.scaled.Algorithm;
import fixlab.compiler.scaled.Bytes;
import fixlab.compiler.scaled.Cost;
import fixlab.compiler.scaled.Scaled;
import fixlab.fixcore.word.Bounds;
import fixlab.fixcore.word.QFormat;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Stream;

/**
 * The fitted parts that the functions are made of. Precision is given as n for an error of 2^-n.
 */
record Kernels(double bytesPerCycle) {
  /** The most bits of a fit's argument or result: doubles must still tell a part of the last. */
  static final int MOST_BITS = 48;

  /** A little less than 1 LSB, for what the fit's doubles and its symmetry may be off. */
  static final double WITHIN_ONE = 0.98;

  private static final int MOST_BYTES = 4096;

  /** A smooth function is fitted on each argument if it has no more than these. */
  static final int MOST_RUN = 1 << 12;

  /**
   * Returns those for results of a format. Short ones are chosen for speed, and their tables are
   * small anyway.
   */
  static Kernels of(QFormat result) {
    return new Kernels(result.width() <= Short.SIZE ? 128 : 24);
  }

  /** Returns the better of two ways to one value. */
  Scaled better(Scaled one, Scaled other) {
    return Stream.of(one, other)
        .min(
            Comparator.comparingDouble(
                each -> Cost.of(new Algorithm(List.of(), each)).blend(bytesPerCycle)))
        .orElseThrow();
  }

  /** Returns the fit that has the best blend of speed and size. */
  Optional<Fit> best(Target target, int mostBytes, int mostRun) {
    return new Fitter(mostBytes, mostRun, 0, false, OptionalDouble.of(bytesPerCycle))
        .fits(target).stream()
            .min(Comparator.comparingDouble(fit -> fit.cost().blend(bytesPerCycle)));
  }

  /** Returns a smooth function of a value, with so many places. */
  Scaled of(DoubleUnaryOperator function, Scaled x, int places, double error) {
    return of(function, x, places, error, Bounds.of(-Target.UNLIMITED, Target.UNLIMITED));
  }

  /** Returns a smooth function whose units are clamped. */
  Scaled of(DoubleUnaryOperator function, Scaled x, int places, double error, Bounds limits) {
    LongToDoubleFunction real =
        units ->
            Math.scalb(function.applyAsDouble(Math.scalb((double) units, -x.places())), places);
    long from = x.bounds().least().longValueExact();
    long to = x.bounds().most().longValueExact();
    double tolerance = Math.scalb(error, places);
    if (Math.max(Math.abs(real.applyAsDouble(from)), Math.abs(real.applyAsDouble(to)))
        > Math.scalb(tolerance, MOST_BITS)) {
      throw new ArithmeticException("too many bits");
    }
    Target target =
        new Target(
            real, from, to, tolerance, limits.least().longValue(), limits.most().longValue());
    return best(target, MOST_BYTES, MOST_RUN)
        .orElseThrow(() -> new ArithmeticException("too large a table"))
        .of(x, places);
  }

  /** Returns a function of a few whole bits, in as few bytes as have this precision. */
  Scaled filling(DoubleUnaryOperator function, Scaled x, int wholeBits, int precision) {
    return of(
        function,
        x,
        Bytes.roundUp(precision + 1 + wholeBits) - wholeBits,
        Math.scalb(1.0, -precision));
  }

  /**
   * A value that is not negative, as {@code mantissa * 2^(exponent - zeros)}.
   *
   * @param zeros how often it is doubled before its first 1 leads its bytes
   */
  record Normalised(Scaled value, Scaled zeros) {
    Normalised(Scaled value, int step) {
      this(value, value.leadingZeros(step));
    }

    int exponent() {
      return width() - value.places();
    }

    int width() {
      return Byte.SIZE * value.bounds().bytes();
    }

    /** Returns the mantissa, below 1, with the whole bytes that hold so many places. */
    Scaled mantissa(int places) {
      return alike(value, places);
    }

    /** Returns a value that is not larger, scaled as this one is. */
    Scaled alike(Scaled other, int places) {
      int kept = Math.max(Byte.SIZE, Math.min(width(), Bytes.roundUp(places)));
      return other.floor(value.places()).normalised(zeros, width() / Byte.SIZE, kept / Byte.SIZE);
    }

    /** Returns twice the mantissa less 1, from 0 to 1. */
    Scaled fraction(int places) {
      return mantissa(places + 1).doubled(1).fraction();
    }
  }

  /**
   * Returns a product of values that are not negative, without that of their low bytes if it is
   * within a precision.
   */
  static Scaled product(Scaled a, Scaled b, int precision) {
    if (a.places() + b.places() - Short.SIZE < precision || a.bounds().isSigned()) {
      return a.times(b);
    }
    Scaled high = a.floor(a.places() - Byte.SIZE);
    return high.times(b).plus(a.wrap(false, Byte.SIZE).times(b.floor(b.places() - Byte.SIZE)));
  }

  /** Returns a number over a mantissa, with a precision that is relative to that. */
  Scaled over(double number, Normalised normal, int precision) {
    int size = Math.getExponent(number) + 1;
    return filling(
            f -> Math.scalb(number, 1 - size) / (1 + f),
            normal.fraction(precision + 2),
            1,
            precision + 2)
        .doubled(size);
  }

  /**
   * Returns the root of a value that is not negative, within 0.46 of the last of so many leading
   * bits.
   */
  Scaled root(Scaled square, int bits, int places) {
    Normalised normal =
        new Normalised(square.floor(square.places() + Math.floorMod(square.places(), 2)), 2);
    int most = normal.width() / 2 - 1;
    int least = normal.exponent() / 2 - most;
    Scaled root =
        of(
            m -> m >= 0.25 ? Math.sqrt(m) : m == 0 ? 0 : Double.NaN,
            normal.mantissa(bits + 4),
            Bytes.roundUp(bits + 2, least + places),
            Math.scalb(0.39, -bits));
    Scaled shifted =
        root.doubled(least)
            .doubled(Scaled.constant(most, 0).minus(normal.zeros().doubled(-1).floor(0)))
            .truncated(places);
    double largest = Math.sqrt(Math.scalb(square.bounds().most().doubleValue(), -square.places()));
    return shifted.within(-largest, largest * (1 + Math.scalb(1.0, 1 - bits)));
  }
}
