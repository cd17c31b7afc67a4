package fixlab.cli;

import fixlab.avrsim.error.BadInputException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;

/** The jar that fixlab runs from, of which a kernel and an autograder each carry a copy. */
final class RunningJar {
  private RunningJar() {}

  static Path path(String carrier) {
    Path jar =
        Path.of(
            URI.create(
                RunningJar.class.getProtectionDomain().getCodeSource().getLocation().toString()));
    if (!Files.isRegularFile(jar)) {
      throw new BadInputException(carrier + " carries fixlab.jar; run this command from that jar");
    }
    return jar;
  }
}
