package fixlab.labs.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import fixlab.labs.assignment.Lab;
import fixlab.labs.grade.Grade;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Objects;

/** What, beside the submission, a grade depends on. */
final class Provenance {
  private Provenance() {}

  /** Returns fixlab's version. */
  static String version() {
    try (InputStream in =
        Objects.requireNonNull(Provenance.class.getResourceAsStream("version.txt"))) {
      return new String(in.readAllBytes(), UTF_8).strip();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  static String of(Lab lab) {
    return "fixlab " + version() + ", lab SHA-256 " + lab.sha256();
  }

  static String of(Lab lab, Grade grade) {
    return of(lab) + ", submission SHA-256 " + grade.sha256();
  }
}
