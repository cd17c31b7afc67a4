package fixlab.engine.filter;

import fixlab.avrsim.error.Wording;
import fixlab.engine.internal.report.Measurements;
import fixlab.engine.internal.report.Summaries;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.Options;
import fixlab.engine.signal.Samples;
import fixlab.engine.table.Digits;
import fixlab.engine.table.Fact;
import fixlab.engine.table.Result;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToLongFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.columns.Column;

/** Reports on a filter in fixed point: its response, poles, limit cycles and noise. */
public record FilterAnalysis(FixedFilter filter) {

  private static final int DIGITS = 6;

  /**
   * Returns the frequency response, with everything else below it.
   *
   * @param signal what to call the signal of which the output was made
   * @param options {@code clock} and {@code amplitude}
   */
  public Result report(String signal, FilterOutput output, Options options) {
    double clock = options.get(OptionTable.CLOCK);
    List<Fact> facts = new ArrayList<>(sections(true));
    facts.add(new Fact("signal", signal));
    facts.addAll(Summaries.facts(output.summary()));
    facts.add(new Fact("signal to noise", decibels(output.signalToNoise())));
    facts.add(
        new Fact(
            "highest sample rate",
            Wording.count(output.highestRate(clock))
                + " Hz at "
                + Digits.full(clock / 1e6)
                + " MHz"));
    facts.addAll(warnings());
    List<Column<?>> columns = response(Optional.empty(), options).columns();
    return new Measurements(filter.title(), columns, facts);
  }

  /** Returns the gains at some frequencies, or else at a few across the band. */
  public Result response(Optional<List<Double>> hertz, Options options) {
    hertz.ifPresent(any -> Samples.requireRate(filter.design().rate()));
    List<Double> frequencies = hertz.orElseGet(() -> FrequencyResponse.usualFrequencies(filter));
    return new Measurements(
        filter.title(),
        FrequencyResponse.measure(
            filter, frequencies, options.find(OptionTable.AMPLITUDE).orElse(filter.amplitude())),
        List.of());
  }

  /** Returns the coefficients, the poles and the warnings. */
  public String describe() {
    List<Fact> facts = Stream.concat(sections(false).stream(), warnings().stream()).toList();
    return new Measurements(filter.title(), List.of(), facts).view().text();
  }

  /** Returns a row for each pole of the quantised sections; a conjugate pair has two. */
  public Result poles() {
    List<Integer> sections = new ArrayList<>();
    List<FilterSection.Pole> poles = new ArrayList<>();
    for (int i = 0; i < filter.quantised().size(); i++) {
      for (FilterSection.Pole pole : filter.quantised().get(i).poles()) {
        poles.add(pole);
        if (pole.isPair()) {
          poles.add(new FilterSection.Pole(pole.radius(), -pole.frequency(), true));
        }
      }
      sections.addAll(Collections.nCopies(poles.size() - sections.size(), i + 1));
    }
    OptionalDouble rate = filter.design().rate();
    return table(
        column("section", sections, each -> each),
        Measurements.numbers("radius", poles.stream().mapToDouble(FilterSection.Pole::radius)),
        Measurements.numbers(
            rate.isPresent() ? "hertz" : "fraction_of_rate",
            poles.stream().mapToDouble(pole -> pole.frequency() * rate.orElse(1))));
  }

  /** Returns a row for each stable section that has feedback; a period of 0 means none found. */
  public Result limitCycles() {
    List<Integer> sections =
        IntStream.range(0, filter.quantised().size()).filter(this::decays).boxed().toList();
    List<LimitCycles> found = sections.stream().map(this::limitCycles).toList();
    return table(
        column("section", sections, index -> index + 1),
        column("dead_band_from_lsb", found, LimitCycles::lowest),
        column("dead_band_to_lsb", found, LimitCycles::highest),
        column("period", found, each -> each.rounding().period()),
        column("peak_lsb", found, each -> each.rounding().peak()),
        column("overflow_period", found, each -> each.overflow().period()),
        column("overflow_peak_lsb", found, each -> each.overflow().peak()));
  }

  private List<Fact> sections(boolean withLimitCycles) {
    List<Fact> facts = new ArrayList<>();
    int count = filter.quantised().size();
    for (int i = 0; i < count; i++) {
      FilterSection given = filter.design().sections().get(i);
      FilterSection quantised = filter.quantised().get(i);
      facts.add(
          new Fact(
              count == 1 ? "coefficients" : "section " + (i + 1),
              given.describe(FilterAnalysis::brief)));
      facts.add(
          new Fact("in " + filter.coefficientFormat(), quantised.describe(FilterAnalysis::brief)));
      if (given.hasFeedback()) {
        facts.add(new Fact("poles", poles(quantised) + " (ideal: " + poles(given) + ")"));
      }
      if (withLimitCycles && decays(i)) {
        facts.addAll(describe(limitCycles(i)));
      }
    }
    return facts;
  }

  private List<Fact> warnings() {
    return filter.warnings().stream().map(text -> new Fact("warning", text)).toList();
  }

  private boolean decays(int section) {
    return filter.quantised().get(section).hasFeedback()
        && filter.quantised().get(section).isStable();
  }

  private LimitCycles limitCycles(int section) {
    return LimitCycles.of(filter.quantised().get(section), filter.settings(), filter.form());
  }

  private static List<Fact> describe(LimitCycles cycles) {
    boolean sticks = cycles.lowest() < cycles.highest();
    return List.of(
        new Fact(
            "dead band", sticks ? cycles.lowest() + " to " + cycles.highest() + " LSB" : "none"),
        new Fact("limit cycle", describe(cycles.rounding())),
        new Fact(
            "after an overflow",
            describe(cycles.overflow()).replace("none found", "no cycle found")));
  }

  private static String describe(LimitCycles.Orbit orbit) {
    String peak = Wording.count(orbit.peak()) + " LSB";
    return switch (orbit.period()) {
      case 0 -> "none found";
      case 1 -> "can stick " + peak + " from zero";
      default ->
          "can swing up to "
              + peak
              + ", with a period of "
              + Wording.count(orbit.period(), "sample");
    };
  }

  private String poles(FilterSection section) {
    return section.poles().isEmpty()
        ? "none"
        : section.poles().stream().map(this::pole).collect(Collectors.joining(" and "));
  }

  private String pole(FilterSection.Pole pole) {
    if (!pole.isPair()) {
      return brief(pole.frequency() == 0 ? pole.radius() : -pole.radius());
    }
    OptionalDouble rate = filter.design().rate();
    return "radius %s at %s %s"
        .formatted(
            brief(pole.radius()),
            Digits.rounded(pole.frequency() * rate.orElse(1), 4),
            rate.isPresent() ? "Hz" : "of the rate");
  }

  private static String decibels(double ratio) {
    if (Double.isFinite(ratio)) {
      return Digits.full(Math.rint(10 * ratio) / 10) + " dB";
    }
    return ratio > 0
        ? "no error at all"
        : "none: the exact output is all zero, or grows without bound";
  }

  private static String brief(double value) {
    return Digits.rounded(value, DIGITS);
  }

  private Measurements table(Column<?>... columns) {
    return new Measurements(filter.title(), List.of(columns), List.of());
  }

  private static <T> Column<?> column(String name, List<T> rows, ToLongFunction<T> cell) {
    LongColumn column = LongColumn.create(name, rows.stream().mapToLong(cell));
    return rows.stream().mapToLong(cell).allMatch(each -> Math.abs(each) <= Integer.MAX_VALUE)
        ? column.asIntColumn()
        : column;
  }
}
