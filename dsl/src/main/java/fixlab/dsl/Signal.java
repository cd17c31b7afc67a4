package fixlab.dsl;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.error.Wording;
import fixlab.dsl.internal.export.WavFile;
import fixlab.dsl.internal.request.Options;
import fixlab.dsl.internal.signal.Generator;
import fixlab.dsl.internal.signal.Samples;
import fixlab.dsl.internal.signal.SignalFile;
import fixlab.dsl.internal.table.Digits;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;

/**
 * Real samples, as the input of a {@link Filter}, a step function or any expression. Immutable.
 *
 * <pre>{@code
 * def x = Signal.sine(50, rate: 8000, samples: 400) + Signal.noise(samples: 400) * 0.1
 * def voice = Signal.read('voice.wav')
 * }</pre>
 *
 * <p>A generated signal peaks at 1. It takes the options {@code samples} (1,000 by default) and
 * {@code rate}, in hertz.
 */
public final class Signal implements Iterable<Double>, Samples.Holder {
  private static final String GENERATED = "samples rate";

  private final Samples samples;

  Signal(Samples samples) {
    this.samples = samples;
  }

  /** Returns a 1 and then zeros. */
  public static Signal impulse(Map<String, ?> options) {
    return new Signal(generator(new Options(options, GENERATED)).impulse());
  }

  /** Returns a 1 and then 999 zeros. */
  public static Signal impulse() {
    return impulse(Map.of());
  }

  /** Returns all ones. */
  public static Signal step(Map<String, ?> options) {
    return new Signal(generator(new Options(options, GENERATED)).step());
  }

  /** Returns 1,000 ones. */
  public static Signal step() {
    return step(Map.of());
  }

  /** Returns a sine that starts at 0. */
  public static Signal sine(Map<String, ?> options, Number hertz) {
    return new Signal(generator(new Options(options, GENERATED)).sine(hertz.doubleValue()));
  }

  /** Returns a sine whose frequency changes linearly. */
  public static Signal chirp(Map<String, ?> options, Number fromHertz, Number toHertz) {
    return new Signal(
        generator(new Options(options, GENERATED))
            .chirp(fromHertz.doubleValue(), toHertz.doubleValue()));
  }

  /** Returns uniform white noise, which depends only on the option {@code seed}. */
  public static Signal noise(Map<String, ?> options) {
    Options named = new Options(options, GENERATED + " seed");
    return new Signal(generator(named).noise(named.whole("seed", 0)));
  }

  /** Returns 1,000 samples of noise. */
  public static Signal noise() {
    return noise(Map.of());
  }

  /** Returns the numbers of a list or of a table's column, at the option {@code rate}. */
  public static Signal of(Map<String, ?> options, Object values) {
    List<Double> numbers = Options.numbers(values);
    return withRate(
        Samples.of(numbers.size(), OptionalDouble.empty(), numbers::get),
        new Options(options, "rate"));
  }

  /** Returns the numbers of a list or of a table's column. */
  public static Signal of(Object values) {
    return of(Map.of(), values);
  }

  /**
   * Reads a WAV or CSV file. The option {@code column} names or numbers a column or a channel,
   * {@code rate} sets the sample rate, and {@code format} says what raw bits stand for.
   */
  public static Signal read(Map<String, ?> options, Object file) {
    Options named = new Options(options, "column rate format");
    String column = named.get("column").map(Object::toString).orElse(null);
    return withRate(
        SignalFile.read(Path.of(file.toString()), column, named.settings().format()), named);
  }

  /** Reads a mono WAV file, or a CSV file's column x or only column. */
  public static Signal read(Object file) {
    return read(Map.of(), file);
  }

  /**
   * Writes a 16-bit WAV file, and warns if a sample beyond -1 to 1 is clipped. Without {@code
   * force: true} it replaces only a file that fixlab wrote.
   */
  public void save(Map<String, ?> options, Object file) {
    new WavFile(Path.of(file.toString()), new Options(options, "force").isOn("force"))
        .write(samples)
        .ifPresent(warning -> System.err.println("warning: " + warning));
  }

  /** Writes a 16-bit WAV file. */
  public void save(Object file) {
    save(Map.of(), file);
  }

  /** Returns the sum of two signals of one length. */
  public Signal plus(Signal other) {
    OptionalDouble rate = samples.rate().isPresent() ? samples.rate() : other.samples.rate();
    if (other.size() != size()
        || (other.samples.rate().isPresent() && !other.samples.rate().equals(rate))) {
      throw new BadInputException(
          "only signals of one length and rate add up, not " + this + " and " + other);
    }
    return new Signal(Samples.of(size(), rate, n -> samples.get(n) + other.samples.get(n)));
  }

  /** Returns this signal with an offset. */
  public Signal plus(Number offset) {
    return new Signal(
        Samples.of(size(), samples.rate(), n -> samples.get(n) + offset.doubleValue()));
  }

  /** Returns this signal scaled. */
  public Signal multiply(Number factor) {
    return new Signal(samples.times(factor.doubleValue()));
  }

  /** Returns how many samples there are. */
  public int size() {
    return samples.size();
  }

  /** Returns the sample rate in hertz, which must be known. */
  public double getRate() {
    return Samples.requireRate(samples.rate());
  }

  @Override
  public Iterator<Double> iterator() {
    return IntStream.range(0, size()).mapToDouble(samples::get).iterator();
  }

  /** Not for users: the result's type is internal and may change. */
  @Override
  public Samples samples() {
    return samples;
  }

  @Override
  public String toString() {
    return Wording.count(size(), "sample")
        + (samples.rate().isPresent() ? " at " + Digits.full(getRate()) + " Hz" : "");
  }

  private static Generator generator(Options options) {
    options.number("rate").ifPresent(Samples::requireRate);
    return new Generator(options.whole("samples", Generator.DEFAULT_SIZE), options.number("rate"));
  }

  private static Signal withRate(Samples samples, Options options) {
    OptionalDouble rate = options.number("rate");
    return new Signal(rate.isPresent() ? samples.at(rate.getAsDouble()) : samples);
  }
}
