package fixlab.dsl.internal.cli;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.filter.Design;
import fixlab.dsl.internal.filter.Section;
import fixlab.dsl.internal.parse.Literals;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options that say which filter to build. */
final class DesignOptions {
  @Option(
      names = "--b",
      paramLabel = "B0,B1,B2",
      description = "A section's numerator; repeat for a cascade.")
  List<String> numerators = new ArrayList<>();

  @Option(names = "--a", paramLabel = "A0,A1,A2", description = "Its denominator; none for a FIR.")
  List<String> denominators = new ArrayList<>();

  @Option(names = "--lowpass", paramLabel = "HZ", description = "A Butterworth low-pass.")
  @Nullable Double lowPass;

  @Option(names = "--highpass", paramLabel = "HZ", description = "A Butterworth high-pass.")
  @Nullable Double highPass;

  @Option(names = "--bandpass", paramLabel = "HZ,HZ", description = "A Butterworth band-pass.")
  @Nullable String band;

  @Option(names = "--order", paramLabel = "N", description = "Its order. Default: 2.")
  @Nullable Integer order;

  @Option(names = "--wide", description = "Sum the products in 32 bits, and round once.")
  boolean wide;

  /** Returns the numbers in a list, which may be pasted from SciPy or MATLAB. */
  static List<Double> numbers(String option, String text) {
    String bare = text.strip().replaceFirst("(?s)^\\[(.*)]$", "$1").strip();
    List<Double> numbers = new ArrayList<>();
    for (String item : bare.split(bare.contains(",") ? "," : "\\s+", -1)) {
      if (!item.strip().matches("[-+]?" + Literals.DECIMAL)
          || Double.isInfinite(Double.parseDouble(item))) {
        throw new BadInputException(
            "%s: '%s' is not a number; write decimals between commas, as 1,-1.5,0.625"
                .formatted(option, item));
      }
      numbers.add(Double.valueOf(item));
    }
    return numbers;
  }

  Design design(OptionalDouble rate) {
    long designs = Stream.of(lowPass, highPass, band).filter(Objects::nonNull).count();
    if (designs + Math.min(1, numerators.size()) != 1) {
      throw new BadInputException(
          "name one filter: --b with --a, or --lowpass, --highpass or --bandpass");
    }
    if (!denominators.isEmpty() && denominators.size() != numerators.size()) {
      throw new BadInputException("give one --a for each --b; that of a FIR section is 1");
    }
    int poles = Objects.requireNonNullElse(order, Design.DEFAULT_ORDER);
    if (lowPass != null) {
      return Design.lowPass(lowPass, poles, rate);
    }
    if (highPass != null) {
      return Design.highPass(highPass, poles, rate);
    }
    if (band != null) {
      List<Double> edges = numbers("--bandpass", band);
      if (edges.size() != 2) {
        throw new BadInputException("--bandpass takes two frequencies, as 300,3000");
      }
      return Design.bandPass(edges.get(0), edges.get(1), poles, rate);
    }
    if (order != null) {
      throw new BadInputException("coefficients have an order of their own; leave out --order");
    }
    return new Design(
        IntStream.range(0, numerators.size()).mapToObj(this::section).toList(), rate, List.of());
  }

  private Section section(int index) {
    return Section.of(
        numbers("--b", numerators.get(index)),
        denominators.isEmpty() ? List.of(1.0) : numbers("--a", denominators.get(index)));
  }
}
