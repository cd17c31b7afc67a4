package fixlab.cli;

import static fixlab.engine.option.OptionTable.COLUMN;
import static fixlab.engine.option.OptionTable.FORMAT;
import static fixlab.engine.option.OptionTable.INPUT;
import static fixlab.engine.option.OptionTable.ORDER;
import static fixlab.engine.option.OptionTable.RATE;
import static fixlab.engine.option.OptionTable.SAMPLES;
import static fixlab.engine.option.OptionTable.SEED;
import static fixlab.engine.option.OptionTable.WIDE;
import static fixlab.engine.option.OptionType.NUMBER;
import static fixlab.engine.option.OptionType.TEXT;

import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.parse.Literals;
import fixlab.engine.filter.CoefficientFile;
import fixlab.engine.filter.Factoring;
import fixlab.engine.filter.FilterDesign;
import fixlab.engine.filter.FilterSection;
import fixlab.engine.option.Option;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.OptionType;
import fixlab.engine.option.Options;
import fixlab.engine.signal.Samples;
import fixlab.engine.signal.SignalFile;
import fixlab.engine.signal.SignalGenerator;
import fixlab.engine.table.Digits;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The filter and the signal that the options of {@code fixlab filter} name. */
record FilterWords(Options options, Terminal terminal) {
  private static final String KINDS = "impulse, step, noise, sine:HZ or chirp:HZ,HZ";
  private static final Option<String> B =
      Option.of("--b", "B0,B1,B2", TEXT, "A section's numerator; repeat for a cascade.").repeated();
  private static final Option<String> A =
      Option.of("--a", "A0,A1,A2", TEXT, "Its denominator; none for a FIR.").repeated();
  private static final Option<Double> LOWPASS =
      Option.of("--lowpass", "HZ", NUMBER, "A Butterworth low-pass.");
  private static final Option<Double> HIGHPASS =
      Option.of("--highpass", "HZ", NUMBER, "A Butterworth high-pass.");
  private static final Option<String> BANDPASS =
      Option.of("--bandpass", "HZ,HZ", TEXT, "A Butterworth band-pass.");
  private static final Option<String> BANDSTOP =
      Option.of("--bandstop", "HZ,HZ", TEXT, "A Butterworth band-stop.");
  private static final Option<Double> NOTCH = Option.of("--notch", "HZ", NUMBER, "A notch.");
  private static final Option<Path> FROM =
      Option.of(
          "--from",
          "FILE",
          OptionType.PATH,
          "SciPy's or MATLAB's b and a, or sos: text, .npy, .npz or .mat.");
  private static final Option<String> SIGNAL =
      Option.of("--signal", "KIND", TEXT, "Or: " + KINDS + ". Default: noise.").orElse("noise");
  private static final Option<Double> SCALE =
      Option.of("--scale", "K", NUMBER, "Multiply the signal by K, and divide for --wav.")
          .orElse(1.0);

  static final List<Option<?>> OPTIONS =
      List.of(
          B,
          A,
          LOWPASS,
          HIGHPASS,
          BANDPASS,
          BANDSTOP,
          NOTCH,
          FROM,
          ORDER,
          OptionTable.QUALITY,
          OptionTable.SPREAD,
          WIDE,
          OptionTable.COEFFICIENTS,
          INPUT.withHelp("A CSV or WAV file."),
          COLUMN.withHelp("Its column or channel. Default: x, or the only one."),
          SIGNAL,
          SAMPLES,
          SCALE,
          RATE);

  /** Returns the filter, for a signal of this rate. */
  FilterDesign design(OptionalDouble rate) {
    List<String> b = options.all(B);
    List<String> a = options.all(A);
    if (Stream.of(B, FROM, LOWPASS, HIGHPASS, BANDPASS, BANDSTOP, NOTCH)
            .filter(options::has)
            .count()
        != 1) {
      throw new BadInputException(
          "name one filter: --b with --a, --from a file, --lowpass, --highpass, --bandpass, --bandstop or --notch");
    }
    if (options.has(OptionTable.QUALITY) && !options.has(NOTCH)) {
      throw new BadInputException("--q is for --notch; leave it out");
    }
    if (!a.isEmpty() && a.size() != b.size()) {
      throw new BadInputException("give one --a for each --b; that of a FIR section is 1");
    }
    Options rated = rate.isPresent() ? options.with(RATE, rate.getAsDouble()) : options;
    if (Stream.of(B, FROM, NOTCH).noneMatch(options::has)) {
      return butterworth(rated);
    }
    if (options.has(ORDER)) {
      throw new BadInputException(
          "coefficients and a notch have an order of their own; leave out --order");
    }
    if (options.has(NOTCH)) {
      return FilterDesign.notch(options.get(NOTCH), rated);
    }
    if (options.has(FROM)) {
      return new FilterDesign(
          CoefficientFile.read(options.get(FROM), terminal::tell), rate, List.of());
    }
    List<FilterSection> sections =
        IntStream.range(0, b.size())
            .mapToObj(
                i ->
                    Factoring.sections(
                        numbers(B, b.get(i)), numbers(A, a.isEmpty() ? "1" : a.get(i))))
            .flatMap(List::stream)
            .toList();
    return new FilterDesign(sections, rate, List.of());
  }

  Samples signal() {
    if (scale() == 0) {
      throw new BadInputException("--scale cannot be 0");
    }
    options.find(RATE).ifPresent(Samples::requireRate);
    return options.find(INPUT).map(this::read).orElseGet(this::generated).times(scale());
  }

  /**
   * Returns whether the signal is generated at no stated scale, and so is made to suit the format.
   */
  boolean isFitted() {
    return !options.has(INPUT) && !options.has(SCALE) && !options.get(FORMAT).hasRoutines();
  }

  String signalName() {
    String source = options.find(INPUT).map(Path::toString).orElse(options.get(SIGNAL));
    if (isFitted()) {
      return source + " over half the range";
    }
    return scale() == 1 ? source : source + " times " + Digits.full(scale());
  }

  double scale() {
    return options.get(SCALE);
  }

  private static FilterDesign butterworth(Options options) {
    if (!options.has(BANDPASS) && !options.has(BANDSTOP)) {
      return options.has(LOWPASS)
          ? FilterDesign.lowPass(options.get(LOWPASS), options)
          : FilterDesign.highPass(options.get(HIGHPASS), options);
    }
    Option<String> band = options.has(BANDPASS) ? BANDPASS : BANDSTOP;
    List<Double> edges = numbers(band, options.get(band));
    if (edges.size() != 2) {
      throw new BadInputException(band.spelling() + " takes two frequencies, as 300,3000");
    }
    return options.has(BANDPASS)
        ? FilterDesign.bandPass(edges.get(0), edges.get(1), options)
        : FilterDesign.bandStop(edges.get(0), edges.get(1), options);
  }

  private Samples read(Path file) {
    if (options.has(SIGNAL) || options.has(SAMPLES)) {
      throw new BadInputException(
          "--signal and --samples generate a signal; leave them out, or --input");
    }
    Samples samples =
        SignalFile.read(
            file, options.find(COLUMN).orElse(null), options.get(FORMAT), terminal::tell);
    if (options.has(RATE)
        && samples.hasStatedRate()
        && !options.number(RATE).equals(samples.rate())) {
      throw new BadInputException(
          file
              + " is sampled at "
              + Digits.full(samples.rate().getAsDouble())
              + " Hz; leave out --rate");
    }
    return options.find(RATE).map(samples::at).orElse(samples);
  }

  private Samples generated() {
    if (options.has(COLUMN)) {
      throw new BadInputException("--column chooses from a file; name one with --input");
    }
    SignalGenerator generator = SignalGenerator.of(options);
    String[] parts = options.get(SIGNAL).split(":", 2);
    List<Double> hertz = parts.length == 1 ? List.of() : numbers(SIGNAL, parts[1]);
    return switch (parts[0].toLowerCase(Locale.ROOT) + "/" + hertz.size()) {
      case "impulse/0" -> generator.impulse();
      case "step/0" -> generator.step();
      case "noise/0" -> generator.noise(options.get(SEED));
      case "sine/1" -> generator.sine(hertz.get(0));
      case "chirp/2" -> generator.chirp(hertz.get(0), hertz.get(1));
      default ->
          throw new BadInputException("--signal takes " + KINDS + ", not " + options.get(SIGNAL));
    };
  }

  /** Returns the numbers in a list, which may be pasted from SciPy or MATLAB. */
  private static List<Double> numbers(Option<?> option, String text) {
    String bare = text.strip().replaceFirst("(?s)^\\[(.*)]$", "$1").strip();
    List<Double> numbers = new ArrayList<>();
    for (String item : bare.split(bare.contains(",") ? "," : "\\s+", -1)) {
      if (!item.strip().matches("[-+]?" + Literals.DECIMAL)
          || Double.isInfinite(Double.parseDouble(item))) {
        throw new BadInputException(
            "%s: '%s' is not a number; write decimals between commas, as 1,-1.5,0.625"
                .formatted(option.spelling(), item));
      }
      numbers.add(Double.valueOf(item));
    }
    return numbers;
  }
}
