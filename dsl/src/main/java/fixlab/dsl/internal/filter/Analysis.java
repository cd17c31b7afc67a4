package fixlab.dsl.internal.filter;

import fixlab.dsl.internal.error.Wording;
import fixlab.dsl.internal.table.Digits;
import fixlab.dsl.internal.table.Findings;
import fixlab.dsl.internal.table.Summaries;
import fixlab.dsl.internal.table.Summaries.Fact;
import fixlab.dsl.internal.table.TextTable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToIntFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.columns.Column;

/** What fixed point does to a filter, as tables and in words. */
public record Analysis(FixedFilter filter) {
  /** The clock of the course's boards, and of an Arduino Uno. */
  public static final double DEFAULT_CLOCK = 16e6;

  private static final int DIGITS = 6;

  /**
   * Returns the frequency response, with everything else below it.
   *
   * @param signal what to call the signal of which the output was made
   * @param amplitude that of the sines that measure the response
   */
  public Findings report(String signal, Output output, double clock, double amplitude) {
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
    List<Double> frequencies = Response.usualFrequencies(filter.design());
    return new Findings(filter.title(), Response.measure(filter, frequencies, amplitude), facts);
  }

  /** Returns the coefficients, the poles and the warnings. */
  public String describe() {
    List<Fact> facts = Stream.concat(sections(false).stream(), warnings().stream()).toList();
    return TextTable.render(new Findings(filter.title(), List.of(), facts).view());
  }

  /** Returns a row for each pole of the quantised sections; a conjugate pair has two. */
  public Findings poles() {
    List<Integer> sections = new ArrayList<>();
    List<Section.Pole> poles = new ArrayList<>();
    for (int i = 0; i < filter.quantised().size(); i++) {
      for (Section.Pole pole : filter.quantised().get(i).poles()) {
        poles.add(pole);
        if (pole.isPair()) {
          poles.add(new Section.Pole(pole.radius(), -pole.frequency(), true));
        }
      }
      sections.addAll(Collections.nCopies(poles.size() - sections.size(), i + 1));
    }
    OptionalDouble rate = filter.design().rate();
    return table(
        column("section", sections, each -> each),
        Findings.numbers("radius", poles.stream().mapToDouble(Section.Pole::radius)),
        Findings.numbers(
            rate.isPresent() ? "hertz" : "fraction_of_rate",
            poles.stream().mapToDouble(pole -> pole.frequency() * rate.orElse(1))));
  }

  /** Returns a row for each stable section that has feedback; a period of 0 means none found. */
  public Findings limitCycles() {
    List<Integer> sections =
        IntStream.range(0, filter.quantised().size()).filter(this::decays).boxed().toList();
    List<Silence> found = sections.stream().map(this::silence).toList();
    return table(
        column("section", sections, index -> index + 1),
        column("dead_band_from_lsb", found, Silence::lowest),
        column("dead_band_to_lsb", found, Silence::highest),
        column("period", found, each -> each.rounding().period()),
        column("peak_lsb", found, each -> each.rounding().peak()),
        column("overflow_period", found, each -> each.overflow().period()),
        column("overflow_peak_lsb", found, each -> each.overflow().peak()));
  }

  private List<Fact> sections(boolean inSilence) {
    List<Fact> facts = new ArrayList<>();
    int count = filter.quantised().size();
    for (int i = 0; i < count; i++) {
      Section given = filter.design().sections().get(i);
      Section quantised = filter.quantised().get(i);
      facts.add(
          new Fact(
              count == 1 ? "coefficients" : "section " + (i + 1), given.describe(Analysis::brief)));
      facts.add(new Fact("in " + filter.settings().format(), quantised.describe(Analysis::brief)));
      if (given.hasFeedback()) {
        facts.add(new Fact("poles", poles(quantised) + " (ideal: " + poles(given) + ")"));
      }
      if (inSilence && decays(i)) {
        facts.addAll(describe(silence(i)));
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

  private Silence silence(int section) {
    return Silence.of(filter.quantised().get(section), filter.settings(), filter.isWide());
  }

  private static List<Fact> describe(Silence silence) {
    boolean sticks = silence.lowest() < silence.highest();
    return List.of(
        new Fact(
            "dead band", sticks ? silence.lowest() + " to " + silence.highest() + " LSB" : "none"),
        new Fact("limit cycle", describe(silence.rounding())),
        new Fact(
            "after an overflow",
            describe(silence.overflow()).replace("none found", "no cycle found")));
  }

  private static String describe(Silence.Orbit orbit) {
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

  private String poles(Section section) {
    return section.poles().isEmpty()
        ? "none"
        : section.poles().stream().map(this::pole).collect(Collectors.joining(" and "));
  }

  private String pole(Section.Pole pole) {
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

  private Findings table(Column<?>... columns) {
    return new Findings(filter.title(), List.of(columns), List.of());
  }

  private static <T> Column<?> column(String name, List<T> rows, ToIntFunction<T> cell) {
    return IntColumn.create(name, rows.stream().mapToInt(cell).toArray());
  }
}
