package fixlab.labs.internal.grading;

import static java.nio.charset.StandardCharsets.UTF_8;

import fixlab.avrsim.chip.Image;
import fixlab.compiler.parse.Parser;
import fixlab.engine.file.Sha256;
import fixlab.engine.option.Settings;
import fixlab.engine.run.Job;
import fixlab.fixcore.Mode;
import fixlab.labs.assignment.Check;
import fixlab.labs.assignment.Starters;
import fixlab.labs.assignment.Task;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Hashes of what the result of a check depends on. They are the same in every run. */
final class Fingerprints {
  private Fingerprints() {}

  /** Returns the hash of an answer's machine code, its variables and the types that it takes. */
  static String ofProgram(Job job) {
    Image image = job.code().subroutine().image();
    return of(
        Sha256.of(image.flash()),
        Sha256.of(image.data()),
        new TreeSet<>(image.unset().bytes()),
        image.unset().advice(),
        job.code().subroutine().entry(),
        job.code().signature());
  }

  /** Returns the hash of what a check runs and expects. Its name and points are not part of it. */
  static String ofCheck(Task task, Check check) {
    Settings settings = task.settings();
    return of(
        task.equal(),
        Starters.formats(settings),
        settings.mode(),
        settings.mcu(),
        task.deliverable().options(),
        CheckRunner.sampleCycles(task),
        check.grid().names(),
        check.inputs(),
        check.seed(),
        check.tolerance());
  }

  /** Returns the hash of fixlab's own code, which can change while its version number does not. */
  static String ofFixlab() {
    List<String> hashes = new ArrayList<>();
    for (String place :
        Stream.of(Mode.class, Image.class, Parser.class, Job.class, Fingerprints.class)
            .map(type -> type.getProtectionDomain().getCodeSource().getLocation().toString())
            .distinct()
            .toList()) {
      try (Stream<Path> files = Files.walk(Path.of(new URI(place)))) {
        for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
          hashes.add(Sha256.of(Files.readAllBytes(file)));
        }
      } catch (IOException | URISyntaxException e) {
        throw new IllegalStateException("fixlab cannot read its own code at " + place, e);
      }
    }
    return of(hashes);
  }

  static String of(Object... parts) {
    return Sha256.of(
        Stream.of(parts).map(String::valueOf).collect(Collectors.joining("\0")).getBytes(UTF_8));
  }
}
