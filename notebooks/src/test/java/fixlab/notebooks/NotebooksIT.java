package fixlab.notebooks;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.Gson;
import fixlab.testkit.Bundle;
import fixlab.testkit.Command;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Executes the lectures in real Jupyter. {@code -Dupdate} saves their new outputs. */
@Tag("slow")
class NotebooksIT {
  private static final Path FOLDER = Tools.checkout().resolve("notebooks");

  @TempDir static Path prefix;

  @BeforeAll
  static void install() {
    Bundle.fixlab("kernel", "install", "--prefix", prefix).output();
  }

  static List<String> lectures() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files
          .map(file -> file.getFileName().toString())
          .filter(name -> name.matches("\\d.*\\.ipynb"))
          .sorted()
          .toList();
    }
  }

  private static Command execute(Path notebook, boolean update) {
    List<Object> words =
        new ArrayList<>(
            List.of(
                Tools.python("nbclient"), FOLDER.resolve("src/test/python/execute.py"), notebook));
    if (update) {
      words.add("--update");
    }
    boolean proves = notebook.endsWith("02-multiply.ipynb");
    return Command.of(words.toArray())
        .with("JDK_JAVA_OPTIONS", proves ? "" : Bundle.BRIEF)
        .with("JUPYTER_PATH", prefix.resolve("share/jupyter"));
  }

  @ParameterizedTest
  @MethodSource("lectures")
  void aLectureGivesTheOutputsThatItIsSavedWith(String name) {
    Command.Result result = execute(FOLDER.resolve(name), Boolean.getBoolean("update")).run();

    assertThat(result.status()).as(result.out() + result.err()).isZero();
  }

  @Test
  void withoutAvrGccALectureRunsAndSaysWhatNeedsIt() {
    Command.Result result =
        execute(FOLDER.resolve("04-square-root.ipynb"), false).with("PATH", prefix).run();
    assertThat(result.status()).as(result.out() + result.err()).isZero();
  }

  /** Inkscape is not there to convert an SVG, so LaTeX needs each plot as a PDF. */
  @ParameterizedTest
  @CsvSource({"html, html, <img", "slides, slides.html, <section", "latex, tex, \\adjustimage"})
  void nbconvertHandsOutEveryLecture(String form, String ending, String part) throws IOException {
    Tools.program("pandoc");
    List<Object> words =
        new ArrayList<>(
            List.of(
                Tools.python("nbconvert"),
                "-m",
                "nbconvert",
                "--to",
                form,
                "--output-dir",
                prefix));
    words.addAll(lectures());

    Command.of(words.toArray()).in(FOLDER).output();

    assertThat(lectures()).hasSize(11);
    for (String name : lectures().subList(1, 11)) {
      assertThat(prefix.resolve(name.replace("ipynb", ending)))
          .content()
          .contains(part, "Exercises")
          .doesNotContain("attachment:");
    }
  }

  @Test
  void papermillSetsALecturesParameters() {
    Path copy = prefix.resolve("cutoff-400.ipynb");
    Command.of(
            Tools.python("papermill"),
            "-m",
            "papermill",
            "-l",
            ".net-csharp",
            "-p",
            "cutoff",
            400,
            "06-filters.ipynb",
            copy)
        .in(FOLDER)
        .with("JDK_JAVA_OPTIONS", Bundle.BRIEF)
        .with("JUPYTER_PATH", prefix.resolve("share/jupyter"))
        .output();

    assertThat(copy).content().contains("var cutoff = 400;", "b = 0.0200834, 0.0401667");
  }

  @Test
  void theManualsCellsRun() throws IOException {
    List<Map<String, ?>> cells =
        Page.all().stream()
            .flatMap(page -> page.blocks("cell").stream())
            .map(
                block ->
                    block
                        .code()
                        .replace(
                            "notebooks/examples/mul88.S",
                            "'" + FOLDER.resolve("examples/mul88.S") + "'"))
            .<Map<String, ?>>map(
                code ->
                    Map.of(
                        "cell_type",
                        "code",
                        "metadata",
                        Map.of(),
                        "execution_count",
                        1,
                        "outputs",
                        List.of(),
                        "source",
                        code))
            .toList();
    Map<String, ?> metadata =
        Map.of("kernelspec", Map.of("name", "fixlab", "display_name", "fixlab"));
    Path notebook =
        Files.writeString(
            prefix.resolve("manual.ipynb"),
            new Gson()
                .toJson(
                    Map.of(
                        "nbformat", 4, "nbformat_minor", 4, "metadata", metadata, "cells", cells)));

    execute(notebook, true).output();
    assertThat(notebook)
        .content()
        .contains("0xfe0a", "image/svg+xml", "all 65,536 inputs agree")
        .doesNotContain("stderr");
  }

  @Test
  void aChangedOutputIsNoticed() throws IOException {
    Path notebook =
        Files.writeString(
            prefix.resolve("stale.ipynb"),
            """
            {"nbformat": 4, "nbformat_minor": 4,
             "metadata": {"kernelspec": {"name": "fixlab", "display_name": "fixlab"}},
             "cells": [{"cell_type": "code", "metadata": {}, "execution_count": 1,
                        "source": "%avr --csv 1 + 2",
                        "outputs": [{"output_type": "stream", "name": "stdout", "text": "4"}]}]}
            """);

    Command.Result result = execute(notebook, false).run();

    assertThat(result.status()).isEqualTo(1);
    assertThat(result.out()).contains("the output changed", "\n-4\n", "\n+3,3,3,0x0300");
  }
}
