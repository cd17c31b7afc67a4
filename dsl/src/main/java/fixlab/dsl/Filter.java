package fixlab.dsl;

import fixlab.avrsim.error.BadInputException;
import fixlab.engine.file.OutputFolder;
import fixlab.engine.filter.CoefficientFile;
import fixlab.engine.filter.Factoring;
import fixlab.engine.filter.FilterAnalysis;
import fixlab.engine.filter.FilterDesign;
import fixlab.engine.filter.FilterOutput;
import fixlab.engine.filter.FilterSection;
import fixlab.engine.filter.FixedFilter;
import fixlab.engine.input.Numbers;
import fixlab.engine.option.Option;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.OptionType;
import fixlab.engine.option.Options;
import fixlab.engine.request.Workspace;
import fixlab.engine.signal.Samples;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.Stream;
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
 * {@code wide: true}, a section gathers its products in 32 bits and rounds once. With {@code
 * spread: true}, the sections share the gain.
 */
public final class Filter {

  private static final Option<Object> B = Option.named("b", OptionType.ANY);
  private static final Option<Object> A = Option.named("a", OptionType.ANY).orElse(1);
  private static final Option<Object> SOS = Option.named("sos", OptionType.ANY);
  private static final Option<Object> HERTZ = Option.named("hertz", OptionType.ANY);
  private static final Option<Object> SIGNAL = Option.named("signal", OptionType.ANY);

  private final FixedFilter filter;

  private Filter(FilterDesign design, Options options) {
    this.filter = new FixedFilter(design, options);
  }

  /**
   * Returns the filter of SciPy's {@code b} and {@code a}, which is 1 by default, or the cascade of
   * its {@code sos}: a row of b0, b1, b2, a0, a1 and a2 for each section.
   */
  public static Filter of(Map<String, ?> options) {
    Options named = options(options, B, A, SOS);
    List<FilterSection> sections;
    if (named.find(SOS).orElse(null) instanceof Iterable<?> rows
        && !named.has(B)
        && !named.has(A)) {
      sections = CoefficientFile.ofRows(Numbers.items(rows).map(Numbers::toDoubles).toList());
    } else if (named.has(B) && !named.has(SOS)) {
      sections =
          Factoring.sections(Numbers.toDoubles(named.get(B)), Numbers.toDoubles(named.get(A)));
    } else {
      throw new BadInputException("give either b: [...] and a: [...], or sos: [[...], ...]");
    }
    return new Filter(new FilterDesign(sections, named.number(OptionTable.RATE), List.of()), named);
  }

  /** Returns the filter in a file of SciPy's or MATLAB's: text, .npy, .npz or .mat. */
  public static Filter read(Map<String, ?> options, Object file) {
    Options named = options(options);
    List<FilterSection> sections =
        CoefficientFile.read(Path.of(file.toString()), Workspace.SHELL.notes());
    return new Filter(new FilterDesign(sections, named.number(OptionTable.RATE), List.of()), named);
  }

  /** Returns the filter in a file, with the default options. */
  public static Filter read(Object file) {
    return read(Map.of(), file);
  }

  /** Returns a Butterworth low-pass; the option {@code order} is 2 by default. */
  public static Filter lowpass(Map<String, ?> options, Number hertz) {
    Options named = options(options, OptionTable.ORDER);
    return new Filter(FilterDesign.lowPass(hertz.doubleValue(), named), named);
  }

  /** Returns a Butterworth high-pass; the option {@code order} is 2 by default. */
  public static Filter highpass(Map<String, ?> options, Number hertz) {
    Options named = options(options, OptionTable.ORDER);
    return new Filter(FilterDesign.highPass(hertz.doubleValue(), named), named);
  }

  /** Returns a Butterworth band-pass, with as many sections as its {@code order}. */
  public static Filter bandpass(Map<String, ?> options, Number fromHertz, Number toHertz) {
    Options named = options(options, OptionTable.ORDER);
    return new Filter(
        FilterDesign.bandPass(fromHertz.doubleValue(), toHertz.doubleValue(), named), named);
  }

  /** Returns a Butterworth band-stop, with as many sections as its {@code order}. */
  public static Filter bandstop(Map<String, ?> options, Number fromHertz, Number toHertz) {
    Options named = options(options, OptionTable.ORDER);
    return new Filter(
        FilterDesign.bandStop(fromHertz.doubleValue(), toHertz.doubleValue(), named), named);
  }

  /** Returns a notch, whose width is its frequency over the option {@code q}, 30 by default. */
  public static Filter notch(Map<String, ?> options, Number hertz) {
    Options named = options(options, OptionTable.QUALITY);
    return new Filter(FilterDesign.notch(hertz.doubleValue(), named), named);
  }

  /** Returns the table with a row for each sample of a signal or a list. */
  public Table run(Object signal) {
    return filter.run(samples(signal)).toTable();
  }

  /** Returns the AVR's output alone. */
  public Signal apply(Object signal) {
    Samples input = samples(signal);
    FilterOutput output = FilterOutput.of(filter, input);
    OptionalDouble rate = filter.design().rate();
    return new Signal((rate.isPresent() ? input.at(rate.getAsDouble()) : input).like(output::get));
  }

  /**
   * Returns the ideal and the measured gain at the option {@code hertz}, a list, for sines of the
   * option {@code amplitude}, 1 by default.
   */
  public Table response(Map<String, ?> options) {
    Options named = Options.of(options, HERTZ, OptionTable.AMPLITUDE);
    return new FilterAnalysis(filter)
        .response(named.find(HERTZ).map(Numbers::toDoubles), named)
        .toTable();
  }

  /** Returns the response at a few frequencies across the band. */
  public Table response() {
    return response(Map.of());
  }

  /** Returns the poles that the quantised coefficients have. */
  public Table poles() {
    return new FilterAnalysis(filter).poles().toTable();
  }

  /** Returns each section's dead band and the largest limit cycles found, with no input. */
  public Table limitCycles() {
    return new FilterAnalysis(filter).limitCycles().toTable();
  }

  /** Returns the signal-to-noise ratio of the AVR's output, in decibels. */
  public double snr(Object signal) {
    return FilterOutput.of(filter, samples(signal)).signalToNoise();
  }

  /**
   * Returns the highest sample rate at a clock, both in hertz, from the slowest sample of noise.
   */
  public long highestRate(Number clock) {
    return FilterOutput.of(filter, filter.testSignal()).highestRate(clock.doubleValue());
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
    Options named = Options.of(options, SIGNAL, OptionTable.CLOCK, OptionTable.AMPLITUDE);
    Samples signal = named.find(SIGNAL).map(Filter::samples).orElseGet(filter::testSignal);
    return new FilterAnalysis(filter)
        .report(named.has(SIGNAL) ? "as given" : "noise", FilterOutput.of(filter, signal), named)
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
    filter.export(name, filter.testSignal(), new OutputFolder(Path.of(folder.toString()), false));
  }

  /** Gives the coefficients, the poles and any warnings. */
  @Override
  public String toString() {
    return new FilterAnalysis(filter).describe();
  }

  private static Samples samples(Object signal) {
    return (signal instanceof Signal known ? known : Signal.of(signal)).samples();
  }

  /** Reads these options, and those that every filter has. */
  private static Options options(Map<String, ?> given, Option<?>... own) {
    return Options.of(
        given,
        Stream.of(
                List.of(own),
                List.<Option<?>>of(
                    OptionTable.RATE,
                    OptionTable.WIDE,
                    OptionTable.COEFFICIENTS,
                    OptionTable.SPREAD),
                OptionTable.SETTINGS)
            .flatMap(List::stream)
            .toList());
  }

  FixedFilter fixed() {
    return filter;
  }
}
