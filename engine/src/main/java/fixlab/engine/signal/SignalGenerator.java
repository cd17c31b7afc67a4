package fixlab.engine.signal;

import fixlab.engine.input.Values;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.Options;
import fixlab.fixcore.word.QFormat;
import java.util.OptionalDouble;

/**
 * Makes test signals that peak at 1. They are the same on every machine.
 *
 * @param rate the samples in a second, which only a sine and a chirp need
 */
public record SignalGenerator(long size, OptionalDouble rate) {

  /** Returns the generator of the options {@code samples} and {@code rate}. */
  public static SignalGenerator of(Options options) {
    options.find(OptionTable.RATE).ifPresent(Samples::requireRate);
    return new SignalGenerator(options.get(OptionTable.SAMPLES), options.number(OptionTable.RATE));
  }

  public Samples impulse() {
    return Samples.of(size, rate, n -> n == 0 ? 1 : 0);
  }

  public Samples step() {
    return Samples.of(size, rate, n -> 1);
  }

  public Samples sine(double hertz) {
    double turnsPerSample = Samples.relative(hertz, Samples.requireRate(rate));
    return Samples.of(size, rate, n -> sineOfTurns(turnsPerSample * n));
  }

  /** Returns a sine whose frequency goes in a straight line from one value to another. */
  public Samples chirp(double from, double to) {
    double start = edge(from);
    double slope = (edge(to) - start) / (double) size;
    return Samples.of(size, rate, n -> sineOfTurns((start + slope * n / 2) * n));
  }

  /** Returns white noise, uniform from -1 to 1, in finer steps than either format has. */
  public Samples noise(long seed) {
    Values bits = Values.random(QFormat.FIX88, "noise", seed, size);
    return Samples.of(size, rate, n -> Math.scalb(bits.bits(n) + 0.5, 1 - Short.SIZE));
  }

  /** A chirp may reach both ends of the band. */
  private double edge(double hertz) {
    double known = Samples.requireRate(rate);
    return hertz == 0 || hertz == known / 2 ? hertz / known : Samples.relative(hertz, known);
  }

  /** Folds the angle first, so that a zero crossing on a sample is exactly 0. */
  private static double sineOfTurns(double turns) {
    double halves = Math.rint(2 * turns);
    double sine = StrictMath.sin(Math.PI * (2 * turns - halves));
    return halves % 2 == 0 ? sine : -sine;
  }
}
