package fixlab.engine.filter;

import fixlab.avrsim.error.BadInputException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.exception.MathIllegalStateException;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.util.MathArrays;

/**
 * Splits a transfer function of any order into sections of the second. Rounding the coefficients of
 * a long polynomial moves its poles far, so no filter runs in that form.
 */
public final class Factoring {
  private static final int HIGHEST_ORDER = 32;
  private static final int CHECKS = 256;

  /** A remainder this small, beside the coefficients, is their rounding. */
  private static final double ROUNDING = 1e-8;

  /** How far the sections' response may lie from the given one, as a part of its peak. */
  private static final double TOLERATED = 1e-4;

  private Factoring() {}

  /** A factor of the first or second order in 1/z, and one of its roots. */
  private record Factor(List<Double> terms, Complex root) {}

  /** Returns the sections of b and a: just one, up to the second order of a. */
  public static List<FilterSection> sections(List<Double> b, List<Double> a) {
    if (trimmed(a).size() <= 3 || a.get(0) == 0 || trimmed(b).isEmpty()) {
      return List.of(FilterSection.of(b, a));
    }
    if (Math.max(trimmed(a).size(), trimmed(b).size()) > HIGHEST_ORDER + 1) {
      throw new BadInputException("with feedback, the order is at most " + HIGHEST_ORDER);
    }
    try {
      List<FilterSection> sections =
          new Cascade(paired(trimmed(b), trimmed(a))).spread().sections();
      if (agrees(new Cascade(sections), b, a)) {
        return sections;
      }
    } catch (MathIllegalStateException noRoots) {
      throw new BadInputException(tooSensitive(), noRoots);
    }
    throw new BadInputException(tooSensitive());
  }

  private static String tooSensitive() {
    return "b and a have too few digits to tell the poles of this order; give sections, as SciPy's output='sos' or MATLAB's zp2sos does";
  }

  /** The poles that ring most get the zeros nearest to them, and come last. */
  private static List<FilterSection> paired(List<Double> b, List<Double> a) {
    List<Factor> zeros = factors(b);
    List<Factor> poles = factors(a);
    poles.sort(Comparator.comparingDouble(pole -> -pole.root().abs()));
    Deque<FilterSection> sections = new ArrayDeque<>();
    for (Factor pole : poles) {
      Optional<Factor> nearest =
          zeros.stream()
              .min(
                  Comparator.comparing((Factor zero) -> zero.terms().size() != pole.terms().size())
                      .thenComparingDouble(zero -> zero.root().subtract(pole.root()).abs()));
      nearest.ifPresent(zeros::remove);
      sections.push(
          FilterSection.of(nearest.map(Factor::terms).orElse(List.of(1.0)), pole.terms()));
    }
    zeros.forEach(zero -> sections.push(FilterSection.of(zero.terms(), List.of(1.0))));
    double gain = b.stream().filter(each -> each != 0).findFirst().orElseThrow() / a.get(0);
    sections.push(sections.pop().times(gain));
    return List.copyOf(sections);
  }

  private static List<Factor> factors(List<Double> polynomial) {
    List<Factor> factors = new ArrayList<>();
    List<Factor> single = new ArrayList<>();
    List<Double> rest = polynomial.stream().dropWhile(each -> each == 0).toList();
    single.addAll(
        Collections.nCopies(
            polynomial.size() - rest.size(), new Factor(List.of(0.0, 1.0), Complex.ZERO)));
    for (Complex root : roots(rest)) {
      if (root.getImaginary() > 0) {
        factors.add(
            new Factor(
                List.of(1.0, -2 * root.getReal(), root.multiply(root.conjugate()).getReal()),
                root));
      } else if (root.getImaginary() == 0) {
        single.add(new Factor(List.of(1.0, -root.getReal()), root));
      }
    }
    // The outermost real roots share a section, as 1 and -1 do in a band-pass.
    single.sort(Comparator.comparingDouble(factor -> factor.root().getReal()));
    while (single.size() > 1) {
      List<Double> low = single.remove(0).terms();
      Factor high = single.remove(single.size() - 1);
      double[] product =
          MathArrays.convolve(
              new double[] {low.get(0), low.get(1)},
              new double[] {high.terms().get(0), high.terms().get(1)});
      factors.add(new Factor(Arrays.stream(product).boxed().toList(), high.root()));
    }
    factors.addAll(single);
    return factors;
  }

  /** Returns the eigenvalues of the companion matrix. */
  private static List<Complex> roots(List<Double> polynomial) {
    int order = polynomial.size() - 1;
    double size = polynomial.stream().mapToDouble(Math::abs).sum();
    for (double root : List.of(1.0, -1.0)) {
      // Classic designs have many zeros just here, which eigenvalues would scatter.
      double[] quotient = polynomial.stream().mapToDouble(each -> each).toArray();
      for (int i = 1; i <= order; i++) {
        quotient[i] += root * quotient[i - 1];
      }
      if (order > 0
          && Math.abs(quotient[order]) <= ROUNDING * size
          && isSymmetric(polynomial, size)) {
        return Stream.concat(
                Stream.of(new Complex(root)),
                roots(Arrays.stream(quotient, 0, order).boxed().toList()).stream())
            .toList();
      }
    }
    if (order < 2) {
      return order == 0 ? List.of() : List.of(new Complex(-polynomial.get(1) / polynomial.get(0)));
    }
    RealMatrix companion = MatrixUtils.createRealMatrix(order, order);
    for (int i = 0; i < order; i++) {
      companion.setEntry(0, i, -polynomial.get(i + 1) / polynomial.get(0));
      if (i > 0) {
        companion.setEntry(i, i - 1, 1);
      }
    }
    EigenDecomposition values = new EigenDecomposition(companion);
    return IntStream.range(0, order)
        .mapToObj(i -> new Complex(values.getRealEigenvalue(i), values.getImagEigenvalue(i)))
        .toList();
  }

  /** So is a numerator whose zeros all lie on the unit circle, and no stable denominator. */
  private static boolean isSymmetric(List<Double> polynomial, double size) {
    return IntStream.range(0, polynomial.size())
        .allMatch(
            i ->
                Math.abs(
                        Math.abs(polynomial.get(i))
                            - Math.abs(polynomial.get(polynomial.size() - 1 - i)))
                    <= Math.sqrt(ROUNDING) * size);
  }

  private static boolean agrees(Cascade cascade, List<Double> b, List<Double> a) {
    double allowed = TOLERATED * cascade.peak();
    return DoubleStream.concat(
            IntStream.range(0, CHECKS).mapToDouble(i -> (i + 0.5) / (2 * CHECKS)),
            cascade.poles().stream()
                .mapToDouble(pole -> Math.abs(pole.getArgument()) / (2 * Math.PI)))
        .noneMatch(
            each ->
                FilterSection.at(b, each)
                        .divide(FilterSection.at(a, each))
                        .subtract(cascade.at(each))
                        .abs()
                    > allowed);
  }

  private static List<Double> trimmed(List<Double> terms) {
    int size = terms.size();
    while (size > 0 && terms.get(size - 1) == 0) {
      size--;
    }
    return terms.subList(0, size);
  }
}
