package fixlab.engine.filter;

import fixlab.avrsim.error.BadInputException;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.Options;
import fixlab.engine.signal.Samples;
import fixlab.fixcore.word.QFormat;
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
public record FilterDesign(List<FilterSection> sections, OptionalDouble rate, List<Double> edges) {

  private static final int MOST_SECTIONS = 16;
  private static final double NOISE = 1e-15;

  /** Checks the limits. */
  public FilterDesign {
    if (sections.isEmpty() || sections.size() > MOST_SECTIONS) {
      throw new BadInputException(
          "a filter has 1 to " + MOST_SECTIONS + " sections, not " + sections.size());
    }
    rate.ifPresent(Samples::requireRate);
  }

  /** Returns a Butterworth low-pass, for the options {@code order} and {@code rate}. */
  public static FilterDesign lowPass(double hertz, Options options) {
    OptionalDouble rate = options.number(OptionTable.RATE);
    Butterworth filter = new Butterworth();
    filter.lowPass(order(options), 1, relative(hertz, rate));
    return new FilterDesign(sections(filter, List.of(1.0, 2.0, 1.0), 0), rate, List.of(hertz));
  }

  /** Returns a Butterworth high-pass. */
  public static FilterDesign highPass(double hertz, Options options) {
    OptionalDouble rate = options.number(OptionTable.RATE);
    Butterworth filter = new Butterworth();
    filter.highPass(order(options), 1, relative(hertz, rate));
    return new FilterDesign(sections(filter, List.of(1.0, -2.0, 1.0), 0.5), rate, List.of(hertz));
  }

  /** Returns a Butterworth band-pass, which as in SciPy has twice as many poles as its order. */
  public static FilterDesign bandPass(double from, double to, Options options) {
    return band(from, to, options, true);
  }

  /** Returns a Butterworth band-stop, which also has twice as many. */
  public static FilterDesign bandStop(double from, double to, Options options) {
    return band(from, to, options, false);
  }

  private static FilterDesign band(double from, double to, Options options, boolean passes) {
    OptionalDouble rate = options.number(OptionTable.RATE);
    double low = relative(from, rate);
    double high = relative(to, rate);
    if (low >= high) {
      throw new BadInputException(
          "the band's lower edge comes first, and must lie below the upper");
    }
    double warped = Math.sqrt(StrictMath.tan(Math.PI * low) * StrictMath.tan(Math.PI * high));
    double centre = StrictMath.atan(warped) / Math.PI;
    Butterworth filter = new Butterworth();
    if (passes) {
      filter.bandPass(order(options), 1, (low + high) / 2, high - low);
    } else {
      filter.bandStop(order(options), 1, (low + high) / 2, high - low);
    }
    List<FilterSection> sections =
        passes
            ? sections(filter, List.of(1.0, 0.0, -1.0), centre)
            : sections(filter, zerosAt(centre), 0);
    return new FilterDesign(sections, rate, List.of(from, to));
  }

  /**
   * Returns a notch whose 3 dB width is its frequency over the option {@code q}, as SciPy's
   * iirnotch does after Orfanidis, Introduction to Signal Processing.
   */
  public static FilterDesign notch(double hertz, Options options) {
    OptionalDouble rate = options.number(OptionTable.RATE);
    double centre = relative(hertz, rate);
    double width = centre / options.get(OptionTable.QUALITY);
    if (!(width > 0 && width < 0.5)) {
      throw new BadInputException(
          "q is the notch's frequency over its width, which must lie above 0 and below half the rate");
    }
    double gain = 1 / (1 + StrictMath.tan(Math.PI * width));
    List<Double> zeros = zerosAt(centre);
    FilterSection section =
        FilterSection.of(zeros, List.of(1.0, gain * zeros.get(1), 2 * gain - 1)).times(gain);
    return new FilterDesign(List.of(section), rate, List.of());
  }

  /**
   * Returns the design with its gain shared among the sections, if the option {@code spread} asks.
   */
  FilterDesign spread(Options options) {
    return options.get(OptionTable.SPREAD)
        ? new FilterDesign(new Cascade(sections).spread().sections(), rate, edges)
        : this;
  }

  private static List<Double> zerosAt(double frequency) {
    return List.of(1.0, -2 * StrictMath.cos(2 * Math.PI * frequency), 1.0);
  }

  /**
   * Takes iirj's poles, and arranges them for fixed point. iirj puts all the gain into the first
   * section, whose b would then round to nothing; here each section passes the band unchanged, and
   * the one that rings most comes last.
   */
  private static List<FilterSection> sections(
      Butterworth filter, List<Double> zeros, double passed) {
    List<FilterSection> sections = new ArrayList<>();
    for (int i = 0; i < filter.getNumBiquads(); i++) {
      Biquad stage = filter.getBiquad(i);
      boolean firstOrder = stage.getA2() == 0 && Math.abs(zeros.get(1)) == 2;
      List<Double> b = firstOrder ? List.of(1.0, zeros.get(1) / 2) : zeros;
      sections.add(
          FilterSection.of(b, List.of(stage.getA0(), stage.getA1(), stage.getA2()))
              .normalised(passed));
    }
    sections.sort(Comparator.comparingDouble(FilterSection::radius));
    return sections.stream().map(FilterDesign::cleaned).toList();
  }

  /** Rounds away the last bits, or a coefficient of 0.4999999999999999 would be cut a whole LSB. */
  private static FilterSection cleaned(FilterSection section) {
    double steps = 1 << QFormat.FIX412.fractionBits();
    return section.map(
        each -> {
          double nearest = Math.rint(each * steps) / steps + 0.0;
          return Math.abs(each - nearest) < NOISE ? nearest : each;
        });
  }

  private static double relative(double hertz, OptionalDouble rate) {
    return Samples.relative(hertz, Samples.requireRate(rate));
  }

  private static int order(Options options) {
    long order = options.get(OptionTable.ORDER);
    if (order < 1 || order > MOST_SECTIONS) {
      throw new BadInputException("the order must be 1 to " + MOST_SECTIONS + ", not " + order);
    }
    return (int) order;
  }
}
