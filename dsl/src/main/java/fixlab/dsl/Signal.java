package fixlab.dsl;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.engine.input.Numbers;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.Options;
import fixlab.engine.request.Workspace;
import fixlab.engine.signal.Samples;
import fixlab.engine.signal.SignalFile;
import fixlab.engine.signal.SignalGenerator;
import fixlab.engine.table.Digits;
import java.nio.file.Path;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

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
public final class Signal implements Iterable<Double> {

  private final Samples samples;

  Signal(Samples samples) {
    this.samples = samples;
  }

  /** Returns a 1 and then zeros. */
  public static Signal impulse(Map<String, ?> options) {
    return new Signal(generator(options).impulse());
  }

  /** Returns a 1 and then 999 zeros. */
  public static Signal impulse() {
    return impulse(Map.of());
  }

  /** Returns all ones. */
  public static Signal step(Map<String, ?> options) {
    return new Signal(generator(options).step());
  }

  /** Returns 1,000 ones. */
  public static Signal step() {
    return step(Map.of());
  }

  /** Returns a sine that starts at 0. */
  public static Signal sine(Map<String, ?> options, Number hertz) {
    return new Signal(generator(options).sine(hertz.doubleValue()));
  }

  /** Returns a sine whose frequency changes linearly. */
  public static Signal chirp(Map<String, ?> options, Number fromHertz, Number toHertz) {
    return new Signal(generator(options).chirp(fromHertz.doubleValue(), toHertz.doubleValue()));
  }

  /** Returns uniform white noise, which depends only on the option {@code seed}. */
  public static Signal noise(Map<String, ?> options) {
    Options named = Options.of(options, OptionTable.SAMPLES, OptionTable.RATE, OptionTable.SEED);
    return new Signal(SignalGenerator.of(named).noise(named.get(OptionTable.SEED)));
  }

  /** Returns 1,000 samples of noise. */
  public static Signal noise() {
    return noise(Map.of());
  }

  /** Returns the numbers of a list or of a table's column, at the option {@code rate}. */
  public static Signal of(Map<String, ?> options, Object values) {
    List<Double> numbers = Numbers.toDoubles(values);
    return withRate(
        Samples.of(numbers.size(), OptionalDouble.empty(), numbers::get),
        Options.of(options, OptionTable.RATE));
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
    Options named = Options.of(options, OptionTable.COLUMN, OptionTable.RATE, OptionTable.FORMAT);
    String column = named.find(OptionTable.COLUMN).orElse(null);
    return withRate(
        SignalFile.read(
            Path.of(file.toString()),
            column,
            named.get(OptionTable.FORMAT),
            Workspace.SHELL.notes()),
        named);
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
    boolean force = Options.of(options, OptionTable.FORCE).get(OptionTable.FORCE);
    SignalFile.write(Path.of(file.toString()), samples, force)
        .ifPresent(warning -> Workspace.SHELL.notes().accept("warning: " + warning));
  }

  /** Writes a 16-bit WAV file. */
  public void save(Object file) {
    save(Map.of(), file);
  }

  /** Returns the sum of two signals of one length. */
  public Signal plus(Signal other) {
    Samples timed =
        samples.hasStatedRate() || other.samples.rate().isEmpty() ? samples : other.samples;
    if (other.size() != size()
        || (other.samples.hasStatedRate() && !other.samples.rate().equals(timed.rate()))) {
      throw new BadInputException(
          "only signals of one length and rate add up, not " + this + " and " + other);
    }
    return new Signal(timed.like(n -> samples.get(n) + other.samples.get(n)));
  }

  /** Returns this signal with an offset. */
  public Signal plus(Number offset) {
    return new Signal(samples.like(n -> samples.get(n) + offset.doubleValue()));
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
    return samples.iterator();
  }

  Samples samples() {
    return samples;
  }

  @Override
  public String toString() {
    return Wording.count(size(), "sample")
        + (samples.rate().isPresent() ? " at " + Digits.full(getRate()) + " Hz" : "");
  }

  private static SignalGenerator generator(Map<String, ?> options) {
    return SignalGenerator.of(Options.of(options, OptionTable.SAMPLES, OptionTable.RATE));
  }

  private static Signal withRate(Samples samples, Options options) {
    OptionalDouble rate = options.number(OptionTable.RATE);
    return new Signal(rate.isPresent() ? samples.at(rate.getAsDouble()) : samples);
  }
}
