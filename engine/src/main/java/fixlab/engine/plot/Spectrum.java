package fixlab.engine.plot;

import fixlab.avrsim.error.BadInputException;
import java.util.Arrays;
import java.util.OptionalDouble;
import org.apache.commons.math3.transform.DftNormalization;
import org.apache.commons.math3.transform.FastFourierTransformer;
import org.apache.commons.math3.transform.TransformType;

/** The amplitude of each frequency in some samples, in decibels; a sine that peaks at 1 is 0 dB. */
final class Spectrum {
  static final String LEVEL = "amplitude (dB)";

  /** How far below the highest peak a plot reaches; the window's own side lobes lie lower. */
  static final double DEPTH = 140;

  private static final double KAISER_BETA = 20;
  private static final int LEAST_SAMPLES = 16;

  /** Zeros after the samples bring a peak's top within 0.1 dB of a bin. */
  private static final int PADDING = 2;

  private Spectrum() {}

  /** Returns the spectrum as a table, in hertz if the rate is known. */
  static PlotData of(String label, double[] samples, OptionalDouble rate) {
    int size = samples.length;
    if (size < LEAST_SAMPLES || !Arrays.stream(samples).allMatch(Double::isFinite)) {
      throw new BadInputException(
          "a spectrum takes " + LEAST_SAMPLES + " or more samples, with none missing");
    }
    int bins = PADDING * Integer.highestOneBit(2 * size - 1);
    double[][] parts = new double[2][bins];
    double[] weights = new double[size];
    double mean = 0;
    double sum = 0;
    for (int i = 0; i < size; i++) {
      double place = 2.0 * i / (size - 1) - 1;
      double weight = bessel(KAISER_BETA * Math.sqrt(Math.max(0, 1 - place * place)));
      weights[i] = weight;
      sum += weight;
      mean += weight * samples[i];
    }
    // An offset is one line at 0 Hz; through the window it would be a hump of twice its height.
    mean /= sum;
    for (int i = 0; i < size; i++) {
      parts[0][i] = weights[i] * (samples[i] - mean);
    }
    FastFourierTransformer.transformInPlace(
        parts, DftNormalization.STANDARD, TransformType.FORWARD);
    double[] frequencies = new double[bins / 2 + 1];
    double[] levels = new double[frequencies.length];
    for (int i = 0; i < levels.length; i++) {
      frequencies[i] = rate.orElse(1) * i / bins;
      levels[i] = decibels(2 * StrictMath.hypot(parts[0][i], parts[1][i]) / sum);
    }
    levels[0] = decibels(Math.abs(mean));
    return PlotData.of(label, axis(rate), frequencies, LEVEL, levels);
  }

  static String axis(OptionalDouble rate) {
    return rate.isPresent() ? "frequency (Hz)" : "frequency (fraction of the sample rate)";
  }

  /** Returns a gain in decibels; nothing at all is far below any plot, and no gap in its line. */
  static double decibels(double gain) {
    return 20 * StrictMath.log10(Math.max(gain, 1e-30));
  }

  /** The modified Bessel function of order 0, by its series. */
  private static double bessel(double x) {
    double sum = 1;
    double term = 1;
    for (int k = 1; term > sum * 1e-16; k++) {
      term *= x * x / (4.0 * k * k);
      sum += term;
    }
    return sum;
  }
}
