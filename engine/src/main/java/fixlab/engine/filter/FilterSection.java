package fixlab.engine.filter;

import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.graph.Decimals;
import fixlab.fixcore.operation.Arithmetic;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;

/**
 * One stage of a filter, {@code y = b0*x + b1*x1 + ... - a1*y1 - a2*y2}.
 *
 * @param b b0 and on
 * @param a always three: 1, a1 and a2
 */
public record FilterSection(List<Double> b, List<Double> a) {
  private static final int MOST_TAPS = 64;
  private static final int TERMS_OF_A = 3;

  /** Returns the section of SciPy's and MATLAB's {@code b} and {@code a}, with a0 divided out. */
  public static FilterSection of(List<Double> b, List<Double> a) {
    if (b.isEmpty() || b.size() > MOST_TAPS) {
      throw new BadInputException("b takes 1 to " + MOST_TAPS + " coefficients, not " + b.size());
    }
    if (a.isEmpty() || a.get(0) == 0) {
      throw new BadInputException("a starts with a0, which cannot be 0; it is usually 1");
    }
    if (a.stream().skip(TERMS_OF_A).anyMatch(each -> each != 0)) {
      throw new BadInputException("a section has at most the second order, a0, a1 and a2");
    }
    List<Double> padded = Stream.concat(a.stream(), Stream.of(0.0, 0.0)).limit(TERMS_OF_A).toList();
    return new FilterSection(b, padded).map(each -> each / a.get(0) + 0.0);
  }

  /** Returns this section with the coefficients that fixed point makes of its own. */
  FilterSection quantised(Arithmetic arithmetic) {
    UnaryOperator<Double> rounded = each -> arithmetic.format().value(arithmetic.toBits(each));
    // a0 is never multiplied by, so it need not fit.
    return new FilterSection(
        b.stream().map(rounded).toList(),
        List.of(a.get(0), rounded.apply(a.get(1)), rounded.apply(a.get(2))));
  }

  /** Returns the gain at a fraction of the sample rate. */
  double gain(double frequency) {
    return at(b, frequency).abs() / at(a, frequency).abs();
  }

  Complex at(double frequency) {
    return at(b, frequency).divide(at(a, frequency));
  }

  FilterSection times(double factor) {
    return new FilterSection(b.stream().map(each -> each * factor).toList(), a);
  }

  /** Returns this section with a gain of 1 at a fraction of the sample rate. */
  FilterSection normalised(double frequency) {
    double gain = gain(frequency);
    return new FilterSection(b.stream().map(each -> each / gain).toList(), a);
  }

  boolean hasFeedback() {
    return a.get(1) != 0 || a.get(2) != 0;
  }

  /** Returns whether both poles lie inside the unit circle, by the coefficients as written. */
  boolean isStable() {
    BigDecimal second = Decimals.meant(a.get(2));
    return Math.abs(a.get(2)) < 1
        && Double.isFinite(a.get(1))
        && Decimals.meant(a.get(1)).abs().compareTo(BigDecimal.ONE.add(second)) < 0;
  }

  /** Returns the poles away from the origin, the largest first and a conjugate pair as one. */
  List<Pole> poles() {
    double centre = -a.get(1) / 2;
    double discriminant = centre * centre - a.get(2);
    if (discriminant < 0) {
      double angle = StrictMath.atan2(Math.sqrt(-discriminant), centre);
      return List.of(new Pole(Math.sqrt(a.get(2)), angle / (2 * Math.PI), true));
    }
    double outer = centre + Math.copySign(Math.sqrt(discriminant), centre);
    return DoubleStream.of(outer, outer == 0 ? 0 : a.get(2) / outer)
        .filter(root -> root != 0)
        .mapToObj(root -> new Pole(Math.abs(root), root > 0 ? 0 : 0.5, false))
        .toList();
  }

  /** Returns the radius of the outermost pole. */
  double radius() {
    return poles().stream().mapToDouble(Pole::radius).max().orElse(0);
  }

  /** A pole's distance from the origin, and its angle as a fraction of the sample rate. */
  record Pole(double radius, double frequency, boolean isPair) {}

  /** Returns the coefficients as text. */
  String describe(DoubleFunction<String> spelling) {
    Function<List<Double>, String> list =
        values -> values.stream().map(spelling::apply).collect(Collectors.joining(", "));
    List<Double> used = a.subList(0, a.get(2) == 0 ? 2 : 3);
    return "b = " + list.apply(b) + (hasFeedback() ? "; a = " + list.apply(used) : "");
  }

  FilterSection map(UnaryOperator<Double> change) {
    return new FilterSection(b.stream().map(change).toList(), a.stream().map(change).toList());
  }

  static Complex at(List<Double> polynomial, double frequency) {
    Complex delay = new Complex(0, -2 * Math.PI * frequency).exp();
    Complex sum = Complex.ZERO;
    for (int i = polynomial.size() - 1; i >= 0; i--) {
      sum = sum.multiply(delay).add(polynomial.get(i));
    }
    return sum;
  }
}
