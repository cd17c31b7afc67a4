package fixlab.dsl.internal.cli;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.lab.Lab;
import fixlab.dsl.internal.lab.LabFile;
import java.nio.file.Path;
import java.util.Objects;
import picocli.CommandLine.Parameters;

/** The lab file, for a command to mix in. */
final class LabArgument {
  @Parameters(index = "0", paramLabel = "LAB.groovy", description = "The lab.")
  Path file = Path.of("");

  /** Returns the lab, which must not be a handout's copy that lacks checks. */
  Lab whole() {
    Lab lab = LabFile.read(file);
    if (lab.withheld().signum() > 0) {
      throw new BadInputException(
          file + " is the students' copy, without the hidden checks; use the instructor's");
    }
    return lab;
  }

  Path folder() {
    return Objects.requireNonNull(file.toAbsolutePath().getParent());
  }
}
