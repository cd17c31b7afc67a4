package fixlab.labs.internal.download;

import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Optional;
import java.util.OptionalLong;

/**
 * One handing in.
 *
 * @param label what the report calls it; empty if the download holds only one for each student
 * @param order higher for a later one; empty if that cannot be told
 * @param isLate whether the download says so
 */
record Attempt(String label, OptionalLong order, Optional<LocalDateTime> time, boolean isLate) {
  static final Attempt ONLY = new Attempt("", OptionalLong.of(0), Optional.empty(), false);

  static Attempt at(LocalDateTime time) {
    return new Attempt(
        time.toString().replace('T', ' '),
        OptionalLong.of(time.toEpochSecond(ZoneOffset.UTC)),
        Optional.of(time),
        false);
  }

  static Attempt undated(String label) {
    return new Attempt(label, OptionalLong.empty(), Optional.empty(), false);
  }
}
