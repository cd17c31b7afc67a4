package fixlab.labs.internal.download;

import fixlab.avrsim.error.BadInputException;
import java.time.DateTimeException;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * When the work was due.
 *
 * @param offset from UTC, if one was given
 */
public record DueTime(LocalDateTime time, Optional<ZoneOffset> offset) {
  private static final Pattern FORM =
      Pattern.compile("(\\d{4}-\\d\\d-\\d\\d)[T ](\\d\\d:\\d\\d)(:\\d\\d)? ?(Z|[-+][\\d:]+)?");

  /** Reads a time. One without seconds lasts to the end of its minute, as 23:59 is meant to. */
  public static DueTime parse(String text) {
    Matcher parts = FORM.matcher(text.strip());
    String refusal = "--due takes a time such as '2026-03-02 23:59', not " + text;
    if (!parts.matches()) {
      throw new BadInputException(refusal);
    }
    try {
      return new DueTime(
          LocalDateTime.parse(
              parts.group(1) + "T" + parts.group(2) + Objects.toString(parts.group(3), ":59")),
          Optional.ofNullable(parts.group(4)).map(ZoneOffset::of));
    } catch (DateTimeException e) {
      throw new BadInputException(refusal, e);
    }
  }

  /** Returns the time on the clock that a system's download goes by. */
  LocalDateTime in(CourseSystem system) {
    return switch (system) {
      case GRADESCOPE ->
          time.minusSeconds(
              offset
                  .orElseThrow(
                      () ->
                          new BadInputException(
                              "Gradescope's times are in UTC, so give --due an offset, as '2026-03-02 23:59-05:00'"))
                  .getTotalSeconds());
      case BLACKBOARD, BRIGHTSPACE -> {
        if (offset.isPresent()) {
          throw new BadInputException(
              system + "'s times name no zone, so give --due on the site's clock, with no offset");
        }
        yield time;
      }
      case CANVAS, MOODLE, NONE ->
          throw new BadInputException(
              "there are no times in %s; leave out --due".formatted(system.layout()));
    };
  }
}
