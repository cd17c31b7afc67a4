package fixlab.engine.signal;

import fixlab.engine.table.Digits;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The times of a CSV file's samples, which give the sample rate if they are evenly spaced. */
final class CsvTimes {
  private static final String UNITS =
      "s|secs?|seconds?|ms|millis|milliseconds?|[uµμ]s|micros|microseconds?|ns";
  private static final Pattern HEADING =
      Pattern.compile(
          "(?i)(?:# ?)?(?:t|time|time ?stamp|zeit|temps|x-axis|("
              + UNITS
              + "))(?:[ _/]*[(\\[]?("
              + UNITS
              + ")[)\\]]?)?");

  /** How far from its place a time may lie, as a part of a step. */
  private static final double JITTER = 0.3;

  private static final int MOST_DIGITS = 9;

  private final int column;
  private final String heading;
  private final String unit;
  private final DoubleStream.Builder times = DoubleStream.builder();
  private String note = "";

  private CsvTimes(int column, String heading, String unit) {
    this.column = column;
    this.heading = heading;
    this.unit = unit.toLowerCase(Locale.ROOT);
  }

  /** Returns the first column that is headed as times are. */
  static Optional<CsvTimes> in(CsvHeader header) {
    for (int i = 0; i < header.headings().size(); i++) {
      String below = header.units().cell(i).replaceAll("[()\\[\\]]", "");
      // A scope heads its times X, and tells them by their unit.
      boolean isAxis = i == 0 && below.matches("(?i)seconds?");
      Matcher form = HEADING.matcher(isAxis ? "t" : header.heading(i));
      if (form.matches() && !header.heading(i).matches("(?i)s|ms|us|ns")) {
        String unit =
            Stream.of(form.group(2), form.group(1), below)
                .filter(each -> each != null && each.matches("(?i)" + UNITS))
                .findFirst()
                .orElse("");
        return Optional.of(new CsvTimes(i, header.heading(i), unit));
      }
    }
    return Optional.empty();
  }

  int column() {
    return column;
  }

  void add(CsvText.Row row) {
    String cell = row.cell(column);
    times.add(CsvText.isNumber(cell) && !CsvText.isBits(cell) ? CsvText.number(cell) : Double.NaN);
  }

  /** Returns the rate, with no more digits than the times bear out. */
  OptionalDouble rate() {
    double[] all = times.build().toArray();
    int steps = all.length - 1;
    double step = (all[steps] - all[0]) / steps;
    double off =
        IntStream.rangeClosed(0, steps)
            .mapToDouble(i -> Math.abs(all[i] - all[0] - i * step))
            .max()
            .orElse(0);
    String source = "column " + CsvSamples.quoted(heading);
    if (!(step > 0 && off <= JITTER * step)) {
      note = "no sample rate from " + source + ", whose times are not evenly spaced";
      return OptionalDouble.empty();
    }
    // Loggers count in milliseconds or microseconds, and call that the time too.
    if (unit.isEmpty() && step >= 1) {
      note = "no sample rate from " + source + ", which names no unit, as time (ms) would";
      return OptionalDouble.empty();
    }
    double rate =
        (unit.matches("ms|milli.*")
                ? 1e3
                : unit.matches("[uµμ]s|micro.*") ? 1e6 : unit.equals("ns") ? 1e9 : 1)
            / step;
    double slack = rate * (2 * off / (steps * step) + 1e-9);
    double round =
        IntStream.rangeClosed(1, MOST_DIGITS)
            .mapToDouble(digits -> new BigDecimal(rate, new MathContext(digits)).doubleValue())
            .filter(each -> Math.abs(each - rate) <= slack)
            .findFirst()
            .orElse(rate);
    note = Digits.full(round) + " Hz from " + source + (unit.isEmpty() ? ", as seconds" : "");
    return OptionalDouble.of(round);
  }

  /** Returns what {@link #rate} has found, in words. */
  String note() {
    return "took " + note;
  }
}
