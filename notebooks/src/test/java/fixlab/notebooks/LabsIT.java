package fixlab.notebooks;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.testkit.Bundle;
import fixlab.testkit.Command;
import fixlab.testkit.Tools;
import java.io.File;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermission;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The shipped labs, and what is made of them, with the built jar. */
@Tag("slow")
class LabsIT {
  private static final Path LABS = Tools.checkout().resolve("notebooks/labs");

  @TempDir Path folder;

  /** All pairs take a while, so here the multiplies get a budget that only allows a sample. */
  @ParameterizedTest
  @ValueSource(strings = {"multiply", "sqrt", "filter", "adc", "q15"})
  void theSolutionEarnsFullMarksAndTheStartersNone(String name) throws IOException {
    String text = Files.readString(LABS.resolve(name + "/lab.groovy"));
    Path lab =
        Files.writeString(
            folder.resolve("lab.groovy"),
            text.replace("routine 'mul88'", "routine 'mul88'; budget 2e9")
                .replace("budget 200e9", "budget 2e9"));
    Tools.program("avr-gcc");
    assertThat(Bundle.fixlab("lab", "prove", lab, LABS.resolve(name + "/solution")).output())
        .contains("the solution earns full marks, and the starters none");
  }

  @Test
  void theHandoutsNotebookRunsInJupyterAndCanBeHandedIn() throws IOException {
    Path python = Tools.python("nbclient");
    Path lab = LABS.resolve("sqrt/lab.groovy");
    Path handout = folder.resolve("handout");
    Bundle.fixlab("lab", "handout", lab, "-o", handout).output();
    Bundle.fixlab("kernel", "install", "--prefix", folder).output();
    Path notebook = handout.resolve("lab.ipynb");
    Command.of(
            python,
            "-c",
            "import json, nbformat, sys; nbformat.validate(json.load(open(sys.argv[1])))",
            notebook)
        .output();
    Files.writeString(
        notebook, Files.readString(notebook).replace("\"0\"", "\"0.7 + x * 0.3359375\""));
    Command.of(
            python,
            Tools.checkout().resolve("notebooks/src/test/python/execute.py"),
            "--update",
            notebook)
        .with("JUPYTER_PATH", folder.resolve("share/jupyter"))
        .output();
    assertThat(Files.readString(notebook)).contains("sqrt88: 0 of 9", "rough: 2 of 5 (cell)");
    assertThat(Bundle.fixlab("check", lab, handout).run().out())
        .contains("rough: 2 of 5 (lab.ipynb cell 6)");
  }

  @Test
  void theAutograderRunsAsGradescopeStartsIt() throws IOException {
    Path zip = folder.resolve("autograder.zip");
    Bundle.fixlab("lab", "gradescope", LABS.resolve("sqrt/lab.groovy"), "-o", zip).output();
    for (String part : List.of("source", "submission", "results")) {
      Files.createDirectory(folder.resolve(part));
    }
    try (FileSystem files =
        FileSystems.newFileSystem(zip, Map.of("enablePosixFileAttributes", true))) {
      for (String name : List.of("setup.sh", "run_autograder", "lab.groovy", "fixlab.jar")) {
        Files.copy(files.getPath(name), folder.resolve("source/" + name));
      }
      assertThat(Files.getPosixFilePermissions(files.getPath("run_autograder")))
          .contains(PosixFilePermission.OWNER_EXECUTE);
    }
    Files.copy(LABS.resolve("sqrt/solution/sqrt88.S"), folder.resolve("submission/sqrt88.S"));
    Command.of(Tools.program("bash"), "-n", "source/setup.sh").in(folder).output();
    Command.of(Tools.program("bash"), "source/run_autograder")
        .in(folder)
        .with("PATH", Bundle.JAVA.getParent() + File.pathSeparator + System.getenv("PATH"))
        .output();
    String sums =
        "import json; r = json.load(open('results/results.json')); print(r['score'], *(sum(t[k] for t in r['tests']) for k in ('score', 'max_score')))";
    assertThat(Command.of(Tools.python("json"), "-c", sums).in(folder).output().strip())
        .isEqualTo("10 10 15");
  }
}
