package fixlab.engine.filter;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.engine.internal.report.Measurements;
import fixlab.engine.run.Flag;
import fixlab.engine.run.Progress;
import fixlab.engine.signal.Samples;
import fixlab.engine.signal.SignalGenerator;
import fixlab.engine.table.Digits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.columns.Column;

/** A filter's gain at some frequencies: as designed, with rounded coefficients, and on the AVR. */
final class FrequencyResponse {
  private static final int MOST_FREQUENCIES = 1000;
  private static final List<Double> THOUSANDTHS_OF_THE_RATE =
      List.of(1.0, 2.0, 5.0, 10.0, 20.0, 50.0, 100.0, 200.0, 300.0, 400.0);

  /** The start has died away after so many time constants: to less than a 16-bit LSB. */
  private static final int TIME_CONSTANTS = 12;

  private static final int LEAST_WINDOW = 1024;
  private static final MathContext FEATURE_DIGITS = new MathContext(4);
  private static final int PERIODS = 2;
  private static final int MOST_SAMPLES = 1 << 17;

  private record Measurement(double gain, String flags) {}

  private FrequencyResponse() {}

  /**
   * Returns a few frequencies from a thousandth of the rate up, the design's edges, and the notches
   * and resonances as designed and as rounded.
   */
  static List<Double> usualFrequencies(FixedFilter filter) {
    FilterDesign design = filter.design();
    double rate = design.rate().orElse(1);
    Stream<Double> spread = THOUSANDTHS_OF_THE_RATE.stream().map(each -> each * rate / 1000);
    Stream<Double> features =
        DoubleStream.concat(filter.ideal().features(), filter.rounded().features())
            .mapToObj(each -> new BigDecimal(each * rate, FEATURE_DIGITS).doubleValue())
            .filter(each -> each < rate / 2);
    return Stream.of(spread, design.edges().stream(), features)
        .flatMap(each -> each)
        .distinct()
        .sorted()
        .toList();
  }

  /**
   * Returns a row for each frequency, with the gains in decibels.
   *
   * @param frequencies in hertz or, if the filter has no rate, as fractions of it
   * @param amplitude that of the sine, on which rounding and overflow depend
   */
  static List<Column<?>> measure(FixedFilter filter, List<Double> frequencies, double amplitude) {
    if (frequencies.isEmpty() || frequencies.size() > MOST_FREQUENCIES) {
      throw new BadInputException(
          "a response takes 1 to " + Wording.count(MOST_FREQUENCIES) + " frequencies");
    }
    OptionalDouble rate = filter.design().rate();
    double[] relative =
        frequencies.stream().mapToDouble(each -> Samples.relative(each, rate.orElse(1))).toArray();
    List<Measurement> points =
        Arrays.stream(relative).mapToObj(each -> measure(filter, each, amplitude)).toList();
    return List.of(
        Measurements.numbers(
            rate.isPresent() ? "hertz" : "fraction_of_rate",
            frequencies.stream().mapToDouble(each -> each)),
        decibels("ideal_db", Arrays.stream(relative).map(each -> filter.ideal().gain(each))),
        decibels("quantised_db", Arrays.stream(relative).map(each -> filter.rounded().gain(each))),
        decibels("measured_db", points.stream().mapToDouble(Measurement::gain)),
        StringColumn.create("flags", points.stream().map(Measurement::flags)));
  }

  /** Feeds the AVR a sine, waits for it to settle, and fits a sine and an offset to its output. */
  private static Measurement measure(FixedFilter filter, double frequency, double amplitude) {
    if (!(amplitude > 0)) {
      throw new BadInputException("the amplitude must be above 0, not " + Digits.result(amplitude));
    }
    int start = settling(filter.quantised());
    double slowest = Math.min(frequency, 0.5 - frequency);
    int window = (int) Math.min(MOST_SAMPLES, Math.max(LEAST_WINDOW, PERIODS / slowest));
    Samples unit = new SignalGenerator(start + window, OptionalDouble.of(1)).sine(frequency);
    Samples sine = Samples.of(unit.size(), OptionalDouble.empty(), n -> amplitude * unit.get(n));
    FilterOutput output = FilterOutput.of(filter, filter.centred(sine), Progress.NONE);

    RealMatrix basis = MatrixUtils.createRealMatrix(window, 3);
    double[] observed = new double[window];
    for (int i = 0; i < window; i++) {
      double angle = 2 * Math.PI * frequency * i;
      basis.setRow(i, new double[] {StrictMath.sin(angle), StrictMath.cos(angle), 1});
      observed[i] = output.get(start + i);
    }
    RealVector fit =
        new SingularValueDecomposition(basis)
            .getSolver()
            .solve(MatrixUtils.createRealVector(observed));
    String flags =
        Arrays.stream(Flag.values())
            .filter(flag -> output.summary().rowsWith(flag) > 0)
            .map(Flag::toString)
            .collect(Collectors.joining(" "));
    return new Measurement(StrictMath.hypot(fit.getEntry(0), fit.getEntry(1)) / amplitude, flags);
  }

  /** An unstable section never settles, and is not waited for. */
  private static int settling(List<FilterSection> sections) {
    double samples =
        sections.stream()
            .mapToDouble(
                each ->
                    each.b().size() + (each.isStable() ? TIME_CONSTANTS / (1 - each.radius()) : 0))
            .sum();
    return (int) Math.min(MOST_SAMPLES, samples);
  }

  private static Column<?> decibels(String name, DoubleStream gains) {
    return Measurements.numbers(
        name,
        gains.map(
            gain ->
                gain < Cascade.NOTHING
                    ? Double.NaN
                    : Math.rint(2000 * StrictMath.log10(gain)) / 100));
  }
}
