package fixlab.labs.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;

import fixlab.avrsim.error.Wording;
import fixlab.engine.file.Json;
import fixlab.labs.assignment.Lab;
import fixlab.labs.grade.Grade;
import fixlab.labs.grade.Mark;
import fixlab.labs.grade.TaskGrade;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** An autograder for Gradescope, and the {@code results.json} that it writes. */
public final class Gradescope {
  private static final String SETUP =
      """
      #!/usr/bin/env bash
      set -eu
      export DEBIAN_FRONTEND=noninteractive
      apt-get update
      apt-get install -y openjdk-17-jre-headless%s
      """;

  private static final String RUN =
      """
      #!/usr/bin/env bash
      # Gradescope starts this in /autograder.
      set -eu
      export LC_ALL=C.UTF-8
      status=0
      java -jar source/fixlab.jar check source/lab.groovy submission \\
        --gradescope results/results.json --force || status=$?
      # Status 1 only means that some points were not earned.
      [ "$status" -le 1 ] && [ -s results/results.json ]
      """;

  private Gradescope() {}

  /** Returns the zip to upload. It carries this very fixlab, so it grades as this one does. */
  public static byte[] autograder(Lab lab, Path labFile, Path jar) throws IOException {
    boolean needsC = lab.tasks().stream().anyMatch(task -> task.deliverable().needsCompiler());
    Path scratch = Files.createTempDirectory("fixlab");
    Path file = scratch.resolve("autograder.zip");
    try {
      try (FileSystem zip =
          FileSystems.newFileSystem(
              file, Map.of("create", true, "enablePosixFileAttributes", true))) {
        put(
            zip,
            "setup.sh",
            "rwxr-xr-x",
            SETUP.formatted(needsC ? " gcc-avr binutils-avr avr-libc" : "").getBytes(UTF_8));
        put(zip, "run_autograder", "rwxr-xr-x", RUN.getBytes(UTF_8));
        put(zip, "lab.groovy", "rw-r--r--", Files.readAllBytes(labFile));
        put(zip, "fixlab.jar", "rw-r--r--", Files.readAllBytes(jar));
      }
      return Files.readAllBytes(file);
    } finally {
      Files.deleteIfExists(file);
      Files.delete(scratch);
    }
  }

  /**
   * Returns a grade as {@code results.json}. What tells of a hidden check waits until grades are
   * published.
   */
  public static String results(Lab lab, Grade grade) {
    List<Object> tests = new ArrayList<>();
    List<Object> leaderboard = new ArrayList<>();
    for (int i = 0; i < grade.tasks().size(); i++) {
      TaskGrade task = grade.tasks().get(i);
      for (int j = 0; j < task.marks().size(); j++) {
        tests.add(test((i + 1) + "." + (j + 1), task, task.marks().get(j)));
      }
      task.visibleCycles()
          .ifPresent(
              cycles ->
                  leaderboard.add(
                      Json.object(
                          "name", task.task().id() + " cycles", "value", cycles, "order", "asc")));
    }
    String output =
        Stream.concat(grade.notes().stream(), Stream.of(Provenance.of(lab, grade)))
            .collect(Collectors.joining("\n"));
    return Json.text(
        Json.object(
            "score",
            grade.total(),
            "output",
            output,
            "output_format",
            "text",
            "test_output_format",
            "text",
            "test_name_format",
            "text",
            "stdout_visibility",
            "hidden",
            "tests",
            tests,
            "leaderboard",
            leaderboard));
  }

  private static Object test(String number, TaskGrade task, Mark mark) {
    String cycles =
        mark.isSecret() || task.visibleCycles().isEmpty() || !mark.status().isRight()
            ? ""
            : "\n" + Wording.count(task.visibleCycles().getAsInt(), "cycle") + " at worst";
    return Json.object(
        "number",
        number,
        "name",
        task.task().id() + ": " + mark.name(),
        "score",
        mark.points(),
        "max_score",
        mark.max(),
        "status",
        mark.passed() ? "passed" : "failed",
        "output",
        task.explain(mark) + cycles,
        "visibility",
        mark.isSecret() ? "after_published" : "visible");
  }

  private static void put(FileSystem zip, String name, String permissions, byte[] content)
      throws IOException {
    Files.setPosixFilePermissions(
        Files.write(zip.getPath(name), content), PosixFilePermissions.fromString(permissions));
  }
}
