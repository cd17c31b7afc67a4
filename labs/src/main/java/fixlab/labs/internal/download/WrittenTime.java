package fixlab.labs.internal.download;

import fixlab.labs.internal.submission.SafeText;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads a time as a site's language puts it in a file's name: {@code Mar 2, 2026 205 PM}, {@code 2
 * mars 2026 14 h 05}, {@code 2026-03-02 1405}. What could mean two times is not read.
 */
final class WrittenTime {
  /** How the months begin in English, French, Spanish, Portuguese, Dutch and German. */
  private static final List<String> MONTHS =
      List.of(
          "jan|ene",
          "feb|fev",
          "mar|maa|mrt|mrz",
          "apr|avr|abr",
          "may|mai|mei",
          "jun|juin",
          "jul|juil",
          "aug|aou|ago",
          "sep|set",
          "oct|okt|out",
          "nov",
          "dec|dez|dic");

  private static final String CLOCK =
      " (?<hour>\\d\\d?)(?: h | )?(?<minute>\\d\\d)(?: (?:h|uhr|(?<half>[ap]) ?m))?";
  private static final List<Pattern> FORMS =
      Stream.of(
              "(?<month>[a-z]+) (?<day>\\d\\d?) (?<year>\\d{4})",
              "(?<day>\\d\\d?) (?:de |er )?(?<month>[a-z]+) (?:de )?(?<year>\\d{4})",
              "(?<year>\\d{4}) (?<month>\\d\\d?) (?<day>\\d\\d?)")
          .map(date -> Pattern.compile(date + CLOCK))
          .toList();

  private WrittenTime() {}

  static Optional<LocalDateTime> parse(String text) {
    String words =
        SafeText.withoutAccents(text.toLowerCase(Locale.ROOT))
            .replaceAll("(?<=\\d)(?=\\p{L})|(?<=\\p{L})(?=\\d)", " ")
            .replaceAll("[^\\p{L}\\d]+", " ")
            .strip();
    return FORMS.stream()
        .map(form -> form.matcher(words))
        .filter(Matcher::matches)
        .findFirst()
        .flatMap(WrittenTime::time);
  }

  private static Optional<LocalDateTime> time(Matcher parts) {
    String month = parts.group("month");
    String half = parts.group("half");
    int hour = Integer.parseInt(parts.group("hour"));
    try {
      return Optional.of(
          LocalDateTime.of(
              Integer.parseInt(parts.group("year")),
              month.matches("\\d+")
                  ? Integer.parseInt(month)
                  : IntStream.rangeClosed(1, MONTHS.size())
                      .filter(number -> month.matches("(?:" + MONTHS.get(number - 1) + ").*"))
                      .findFirst()
                      .orElse(0),
              Integer.parseInt(parts.group("day")),
              half == null ? hour : hour % 12 + (half.equals("p") ? 12 : 0),
              Integer.parseInt(parts.group("minute"))));
    } catch (DateTimeException noSuchTime) {
      return Optional.empty();
    }
  }
}
