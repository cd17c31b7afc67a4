package fixlab.dsl;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.filter.Analysis;
import fixlab.dsl.internal.filter.Design;
import fixlab.dsl.internal.filter.FixedFilter;
import fixlab.dsl.internal.filter.Output;
import fixlab.dsl.internal.filter.Response;
import fixlab.dsl.internal.filter.Section;
import fixlab.dsl.internal.request.Audience;
import fixlab.dsl.internal.request.Options;
import fixlab.dsl.internal.run.Progress;
import fixlab.dsl.internal.signal.Samples;
import fixlab.dsl.internal.table.Findings;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import tech.tablesaw.api.Table;

/**
 * An IIR or FIR filter in fixed point, run in real numbers, in Java and on the emulated AVR.
 *
 * <pre>{@code
 * def f = Filter.lowpass(400, rate: 8000, format: Fix412)
 * def table = f.run(Signal.step())
 * println f.report()
 * }</pre>
 *
 * <p>Every way to make one takes the options of {@link Dsl#avr}, and {@code rate} in hertz. With
 * {@code wide: true}, a section gathers its products in 32 bits and rounds once.
 */
public final class Filter {
  private static final String COMMON = "rate wide " + Options.SETTINGS;
  private static final String DESIGNED = "order " + COMMON;
  private static final int SOS_COLUMNS = 6;

  private final FixedFilter filter;

  private Filter(Design design, Options options) {
    this.filter = new FixedFilter(design, options.settings(), options.isOn("wide"));
  }

  /**
   * Returns the filter of SciPy's {@code b} and {@code a}, which is 1 by default, or the cascade of
   * its {@code sos}: a row of b0, b1, b2, a0, a1 and a2 for each section.
   */
  public static Filter of(Map<String, ?> options) {
    Options named = new Options(options, "b a sos " + COMMON);
    List<Section> sections = new ArrayList<>();
    if (named.get("sos").orElse(null) instanceof Iterable<?> rows
        && named.get("b").or(() -> named.get("a")).isEmpty()) {
      rows.forEach(row -> sections.add(section(Options.numbers(row))));
    } else if (named.get("b").isPresent() && named.get("sos").isEmpty()) {
      sections.add(
          Section.of(
              Options.numbers(named.get("b").orElseThrow()),
              Options.numbers(named.get("a").orElse(1))));
    } else {
      throw new BadInputException("give either b: [...] and a: [...], or sos: [[...], ...]");
    }
    return new Filter(new Design(sections, named.number("rate"), List.of()), named);
  }

  /** Returns a Butterworth low-pass; the option {@code order} is 2 by default. */
  public static Filter lowpass(Map<String, ?> options, Number hertz) {
    Options named = new Options(options, DESIGNED);
    return new Filter(
        Design.lowPass(hertz.doubleValue(), order(named), named.number("rate")), named);
  }

  /** Returns a Butterworth high-pass; the option {@code order} is 2 by default. */
  public static Filter highpass(Map<String, ?> options, Number hertz) {
    Options named = new Options(options, DESIGNED);
    return new Filter(
        Design.highPass(hertz.doubleValue(), order(named), named.number("rate")), named);
  }

  /** Returns a Butterworth band-pass, with as many sections as its {@code order}. */
  public static Filter bandpass(Map<String, ?> options, Number fromHertz, Number toHertz) {
    Options named = new Options(options, DESIGNED);
    return new Filter(
        Design.bandPass(
            fromHertz.doubleValue(), toHertz.doubleValue(), order(named), named.number("rate")),
        named);
  }

  /** Returns the table with a row for each sample of a signal or a list. */
  public Table run(Object signal) {
    return filter.run(samples(signal), Audience.progress()).toTable();
  }

  /** Returns the AVR's output alone. */
  public Signal apply(Object signal) {
    Samples input = samples(signal);
    Output output = output(input);
    OptionalDouble rate = input.rate().isPresent() ? input.rate() : filter.design().rate();
    return new Signal(Samples.of(input.size(), rate, output::get));
  }

  /**
   * Returns the ideal and the measured gain at the option {@code hertz}, a list, for sines of the
   * option {@code amplitude}, 1 by default.
   */
  public Table response(Map<String, ?> options) {
    Options named = new Options(options, "hertz amplitude");
    named.get("hertz").ifPresent(any -> Samples.requireRate(filter.design().rate()));
    List<Double> frequencies =
        named
            .get("hertz")
            .map(Options::numbers)
            .orElseGet(() -> Response.usualFrequencies(filter.design()));
    return new Findings(
            filter.title(),
            Response.measure(filter, frequencies, named.number("amplitude").orElse(1)),
            List.of())
        .toTable();
  }

  /** Returns the response at a few frequencies across the band. */
  public Table response() {
    return response(Map.of());
  }

  /** Returns the poles that the quantised coefficients have. */
  public Table poles() {
    return new Analysis(filter).poles().toTable();
  }

  /** Returns each section's dead band and the largest limit cycles found, with no input. */
  public Table limitCycles() {
    return new Analysis(filter).limitCycles().toTable();
  }

  /** Returns the signal-to-noise ratio of the AVR's output, in decibels. */
  public double snr(Object signal) {
    return output(samples(signal)).signalToNoise();
  }

  /**
   * Returns the highest sample rate at a clock, both in hertz, from the slowest sample of noise.
   */
  public long highestRate(Number clock) {
    return output(filter.testSignal()).highestRate(clock.doubleValue());
  }

  /** Returns what says that the filter is unstable, or that a coefficient became zero. */
  public List<String> warnings() {
    return filter.warnings();
  }

  /**
   * Returns all that {@code fixlab filter} prints, for the options {@code signal} and {@code
   * clock}.
   */
  public Table report(Map<String, ?> options) {
    Options named = new Options(options, "signal clock amplitude");
    Output output = output(named.get("signal").map(Filter::samples).orElseGet(filter::testSignal));
    return new Analysis(filter)
        .report(
            named.get("signal").isPresent() ? "as given" : "noise",
            output,
            named.number("clock").orElse(Analysis.DEFAULT_CLOCK),
            named.number("amplitude").orElse(1))
        .toTable();
  }

  /** Returns the report for noise at 16 MHz. */
  public Table report() {
    return report(Map.of());
  }

  /** Returns the generated assembly. */
  public String assembly() {
    return filter.assembly();
  }

  /** Writes NAME.S and NAME.h for firmware. It replaces only files that fixlab wrote. */
  public void export(String name, Object folder) {
    filter
        .export(name, filter.testSignal())
        .write(Path.of(folder.toString()), false, Progress.NONE);
  }

  /** Gives the coefficients, the poles and any warnings. */
  @Override
  public String toString() {
    return new Analysis(filter).describe();
  }

  private Output output(Samples signal) {
    return Output.of(filter, signal, Audience.progress());
  }

  private static Samples samples(Object signal) {
    return (signal instanceof Signal known ? known : Signal.of(signal)).samples();
  }

  private static long order(Options options) {
    return options.whole("order", Design.DEFAULT_ORDER);
  }

  private static Section section(List<Double> row) {
    if (row.size() != SOS_COLUMNS) {
      throw new BadInputException(
          "a row of sos is b0, b1, b2, a0, a1, a2: six numbers, not " + row.size());
    }
    return Section.of(row.subList(0, 3), row.subList(3, SOS_COLUMNS));
  }
}
