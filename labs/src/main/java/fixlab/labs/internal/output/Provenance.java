package fixlab.labs.internal.output;

import fixlab.avrsim.text.TextFile;
import fixlab.labs.assignment.Lab;
import fixlab.labs.grade.Grade;

/** The version and the hashes that a report names, so that a grade can be reproduced. */
final class Provenance {
  private Provenance() {}

  /** Returns fixlab's version. */
  static String version() {
    return TextFile.resource(Provenance.class, "version.txt").strip();
  }

  static String of(Lab lab) {
    return "fixlab " + version() + ", lab SHA-256 " + lab.sha256();
  }

  static String of(Lab lab, Grade grade) {
    return of(lab) + ", submission SHA-256 " + grade.sha256();
  }
}
