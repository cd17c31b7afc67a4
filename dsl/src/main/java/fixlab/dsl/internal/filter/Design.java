package fixlab.dsl.internal.filter;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.signal.Samples;
import fixlab.fixcore.Format;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import uk.me.berndporr.iirj.Biquad;
import uk.me.berndporr.iirj.Butterworth;

/**
 * A filter in real numbers.
 *
 * @param rate the samples in a second, if that is known
 * @param edges the -3 dB frequencies that it was designed for, in hertz
 */
public record Design(List<Section> sections, OptionalDouble rate, List<Double> edges) {
  /** The order of a Butterworth filter unless that is said. */
  public static final int DEFAULT_ORDER = 2;

  private static final int MOST_SECTIONS = 16;
  private static final double NOISE = 1e-15;

  /** Checks the limits. */
  public Design {
    if (sections.isEmpty() || sections.size() > MOST_SECTIONS) {
      throw new BadInputException(
          "a filter has 1 to " + MOST_SECTIONS + " sections, not " + sections.size());
    }
    rate.ifPresent(Samples::requireRate);
  }

  /** Returns a Butterworth low-pass. */
  public static Design lowPass(double hertz, long order, OptionalDouble rate) {
    Butterworth filter = new Butterworth();
    filter.lowPass(checked(order), 1, relative(hertz, rate));
    return new Design(sections(filter, List.of(1.0, 2.0, 1.0), 0), rate, List.of(hertz));
  }

  /** Returns a Butterworth high-pass. */
  public static Design highPass(double hertz, long order, OptionalDouble rate) {
    Butterworth filter = new Butterworth();
    filter.highPass(checked(order), 1, relative(hertz, rate));
    return new Design(sections(filter, List.of(1.0, -2.0, 1.0), 0.5), rate, List.of(hertz));
  }

  /** Returns a Butterworth band-pass, which as in SciPy has twice as many poles as its order. */
  public static Design bandPass(double from, double to, long order, OptionalDouble rate) {
    double low = relative(from, rate);
    double high = relative(to, rate);
    if (low >= high) {
      throw new BadInputException(
          "the band's lower edge comes first, and must lie below the upper");
    }
    Butterworth filter = new Butterworth();
    filter.bandPass(checked(order), 1, (low + high) / 2, high - low);
    double warped = Math.sqrt(StrictMath.tan(Math.PI * low) * StrictMath.tan(Math.PI * high));
    List<Section> sections =
        sections(filter, List.of(1.0, 0.0, -1.0), StrictMath.atan(warped) / Math.PI);
    return new Design(sections, rate, List.of(from, to));
  }

  /**
   * Takes iirj's poles, and arranges them for fixed point. iirj puts all the gain into the first
   * section, whose b would then round to nothing; here each section passes the band unchanged, and
   * the one that rings most comes last.
   */
  private static List<Section> sections(Butterworth filter, List<Double> zeros, double passed) {
    List<Section> sections = new ArrayList<>();
    for (int i = 0; i < filter.getNumBiquads(); i++) {
      Biquad stage = filter.getBiquad(i);
      boolean firstOrder = stage.getA2() == 0 && zeros.get(1) != 0;
      List<Double> b = firstOrder ? List.of(1.0, zeros.get(1) / 2) : zeros;
      sections.add(
          Section.of(b, List.of(stage.getA0(), stage.getA1(), stage.getA2())).normalised(passed));
    }
    sections.sort(Comparator.comparingDouble(Section::radius));
    return sections.stream().map(Design::cleaned).toList();
  }

  /** Rounds away the last bits, or a coefficient of 0.4999999999999999 would be cut a whole LSB. */
  private static Section cleaned(Section section) {
    double steps = 1 << Format.FIX412.fractionBits();
    return section.map(
        each -> {
          double nearest = Math.rint(each * steps) / steps + 0.0;
          return Math.abs(each - nearest) < NOISE ? nearest : each;
        });
  }

  private static double relative(double hertz, OptionalDouble rate) {
    return Samples.relative(hertz, Samples.requireRate(rate));
  }

  private static int checked(long order) {
    if (order < 1 || order > MOST_SECTIONS) {
      throw new BadInputException("the order must be 1 to " + MOST_SECTIONS + ", not " + order);
    }
    return (int) order;
  }
}
