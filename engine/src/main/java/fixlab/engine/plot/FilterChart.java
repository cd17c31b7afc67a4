package fixlab.engine.plot;

import fixlab.engine.filter.Cascade;
import fixlab.engine.filter.FilterDesign;
import fixlab.engine.filter.FixedFilter;
import fixlab.engine.internal.chart.Chart;
import fixlab.engine.internal.chart.ChartStyle;
import fixlab.engine.internal.chart.LinePanel;
import fixlab.engine.internal.chart.Pen;
import fixlab.engine.internal.chart.Poles;
import fixlab.engine.internal.chart.Series;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.complex.Complex;
import org.apache.commons.math3.util.MathUtils;

/** The magnitude, the phase and the poles of filters, as designed and with rounded coefficients. */
final class FilterChart {
  private static final int POINTS = 1500;

  /** The frequencies are spaced by a constant factor too, from this part of the rate up. */
  private static final double LOWEST = 1e-4;

  private static final double DEPTH = 100;

  private final List<Series> magnitudes = new ArrayList<>();
  private final List<Series> phases = new ArrayList<>();
  private final List<Series> poles = new ArrayList<>();
  private final List<Chart.Key> legend = new ArrayList<>();
  private final double[] frequencies;

  private FilterChart(List<FixedFilter> filters) {
    DoubleStream spread =
        IntStream.range(1, POINTS)
            .mapToObj(
                i ->
                    DoubleStream.of(
                        0.5 * i / POINTS,
                        LOWEST * StrictMath.pow(0.5 / LOWEST, (double) i / POINTS)))
            .flatMapToDouble(pair -> pair);
    DoubleStream features =
        filters.stream()
            .flatMap(filter -> Stream.of(filter.ideal(), filter.rounded()))
            .flatMapToDouble(Cascade::features);
    frequencies = DoubleStream.concat(spread, features).sorted().toArray();
  }

  static Chart of(String title, List<FixedFilter> filters, List<String> labels, ChartStyle style) {
    Plotter.requireRoom(filters.size());
    FilterChart chart = new FilterChart(filters);
    FilterDesign first = filters.get(0).design();
    boolean haveRates = filters.stream().allMatch(filter -> filter.design().rate().isPresent());
    boolean isShared = filters.stream().allMatch(filter -> filter.design().equals(first));
    for (int i = 0; i < filters.size(); i++) {
      FixedFilter filter = filters.get(i);
      double rate = haveRates ? filter.design().rate().orElseThrow() : 1;
      if (i == 0 || !isShared) {
        chart.add(
            isShared ? "ideal" : labels.get(i) + ": ideal",
            isShared ? Series.REFERENCE : i,
            Pen.BROAD,
            filter.ideal(),
            rate);
      }
      chart.add(labels.get(i), i, Pen.SOLID, filter.rounded(), rate);
    }
    DoubleSummaryStatistics levels =
        chart.magnitudes.stream()
            .flatMapToDouble(each -> Arrays.stream(each.ys()))
            .filter(Double::isFinite)
            .summaryStatistics();
    String across = Spectrum.axis(haveRates ? first.rate() : OptionalDouble.empty());
    return new Chart(
        title,
        chart.legend,
        List.of(
            new LinePanel("magnitude (dB)", across, chart.magnitudes),
            new LinePanel("phase (degrees)", across, chart.phases),
            new Poles("poles", chart.poles)),
        levels.getMax() - levels.getMin() > DEPTH
            ? style.orUpWithin(levels.getMax() - DEPTH, levels.getMax() + 5)
            : style);
  }

  private void add(String name, int colour, Pen pen, Cascade cascade, double rate) {
    double[] xs = Arrays.stream(frequencies).map(each -> each * rate).toArray();
    List<Complex> response = Arrays.stream(frequencies).mapToObj(cascade::at).toList();
    magnitudes.add(
        new Series(
            colour,
            pen,
            xs,
            response.stream().mapToDouble(each -> Spectrum.decibels(each.abs())).toArray()));
    double[] angles = new double[xs.length];
    double last = 0;
    for (int i = 0; i < xs.length; i++) {
      Complex gain = response.get(i);
      // The phase is unwrapped, and at a zero there is none.
      angles[i] =
          gain.abs() > Cascade.NOTHING
              ? MathUtils.normalizeAngle(gain.getArgument(), last)
              : Double.NaN;
      last = Double.isNaN(angles[i]) ? last : angles[i];
    }
    phases.add(new Series(colour, pen, xs, Arrays.stream(angles).map(Math::toDegrees).toArray()));
    List<Complex> points = cascade.poles();
    poles.add(
        new Series(
            colour,
            pen,
            points.stream().mapToDouble(Complex::getReal).toArray(),
            points.stream().mapToDouble(Complex::getImaginary).toArray()));
    legend.add(new Chart.Key(colour, pen, name));
  }
}
