package fixlab.compiler.fit;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.testkit.Command;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PolynomialTest {
  private static final Map<String, DoubleUnaryOperator> FUNCTIONS =
      Map.of(
          "2^x", x -> Math.pow(2, x),
          "log(1+x)", Math::log1p,
          "sin(pi*x/2)", x -> Math.sin(Math.PI * x / 2),
          "atan(x)", Math::atan,
          "1/(1+x)", x -> 1 / (1 + x),
          "sqrt(1+3*x)", x -> Math.sqrt(1 + 3 * x));

  @TempDir Path folder;

  /** Both are judged on 2,001 points, with every coefficient rounded to so many fraction bits. */
  @ParameterizedTest
  @CsvSource({"1, 6", "2, 8", "3, 8", "3, 12", "4, 14", "5, 16", "6, 24", "4, 40"})
  void aRoundedFitIsAsGoodAsSollyasFpminimax(int degree, int places) throws IOException {
    DoubleSummaryStatistics ratios = new DoubleSummaryStatistics();
    for (String name : new TreeSet<>(FUNCTIONS.keySet())) {
      DoubleUnaryOperator function = FUNCTIONS.get(name);
      double[] xs =
          IntStream.rangeClosed(0, 32)
              .mapToDouble(i -> (1 - Math.cos(Math.PI * i / 32)) / 2)
              .toArray();
      double[] ys = Arrays.stream(xs).map(function).toArray();
      int[] allPlaces = new int[degree + 1];
      Arrays.fill(allPlaces, places);
      Polynomial fit =
          Polynomial.minimax(xs, ys, degree)
              .rounded(allPlaces, Horner.TRIES_ALONE, 0, xs, ys)
              .get(0);
      double[] coefficients =
          IntStream.rangeClosed(0, degree).mapToDouble(fit::coefficient).toArray();
      double ours = error(coefficients, function);

      assertThat(Arrays.stream(coefficients).map(each -> Math.scalb(each, places) % 1 + 0.0))
          .containsOnly(0.0);

      ratios.accept(ours / error(sollya(name, degree, places), function));
    }
    assertThat(ratios.getAverage()).isLessThan(1.06);
    assertThat(ratios.getMax()).isLessThan(1.25);
  }

  private double[] sollya(String function, int degree, int places) throws IOException {
    Path script =
        Files.writeString(
            folder.resolve("fit.sollya"),
            "verbosity = 0!; p = fpminimax(%s, %d, [|%d...|], [0; 1], fixed, absolute); for i from 0 to %2$d do print(coeff(p, i)); quit;\n"
                .formatted(function, degree, places));
    return Command.of(Tools.program("sollya"), script)
        .output()
        .lines()
        .mapToDouble(Double::parseDouble)
        .toArray();
  }

  private static double error(double[] coefficients, DoubleUnaryOperator function) {
    return IntStream.rangeClosed(0, 2000)
        .mapToDouble(i -> i / 2000.0)
        .map(
            x ->
                Math.abs(
                    IntStream.range(0, coefficients.length)
                            .mapToDouble(n -> coefficients[n] * Math.pow(x, n))
                            .sum()
                        - function.applyAsDouble(x)))
        .max()
        .orElseThrow();
  }
}
