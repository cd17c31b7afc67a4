package fixlab.labs.internal.output;

import fixlab.engine.file.Json;
import fixlab.engine.option.Settings;
import fixlab.engine.table.Digits;
import fixlab.labs.assignment.Check;
import fixlab.labs.assignment.Deliverable;
import fixlab.labs.assignment.Lab;
import fixlab.labs.assignment.Points;
import fixlab.labs.assignment.Starters;
import fixlab.labs.assignment.Task;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Makes the students' files: the lab without its hidden checks, the starters, a sheet and a
 * notebook.
 */
public final class Handout {
  private static final String LAB = "lab.groovy";
  private static final String HOW =
      """
      Work in the files or in `lab.ipynb`, and hand in the folder, a zip of it, or the notebook.
      To see your points, run `fixlab check lab.groovy` here, or a `%%avr check` cell of the notebook.
      Cycles count through `ret`. Among inputs, `0..1:0.1` goes in steps, and `random:256` is that many seeded values.""";

  private Handout() {}

  /** Returns the text of each file, by its name. */
  public static SortedMap<String, String> files(Lab lab) {
    SortedMap<String, String> files = new TreeMap<>();
    String opening = paragraphs("# " + lab.title(), lab.about(), HOW);
    List<Map<String, @Nullable Object>> cells = new ArrayList<>(List.of(markdown(opening)));
    for (Task task : lab.tasks()) {
      Deliverable deliverable = task.deliverable();
      files.put(deliverable.fileNames().get(0), task.starter());
      cells.add(markdown(sheet(task)));
      cells.add(
          code(
              "%%avr "
                  + deliverable.languages().get(0)
                  + (deliverable.isExpression() ? " " + deliverable.name() : "")
                  + "\n"
                  + task.starter().stripTrailing()));
      cells.add(code("%%avr check " + LAB + " --task " + task.id()));
    }
    files.put(LAB, StudentCopy.of(lab));
    files.put(
        "README.md",
        opening
            + "\n"
            + lab.tasks().stream()
                .map(task -> "\n" + sheet(task) + "\n")
                .collect(Collectors.joining()));
    Object kernel =
        Json.object("display_name", "fixlab (Java)", "language", "java", "name", "fixlab");
    files.put(
        "lab.ipynb",
        Json.text(
            Json.object(
                "cells",
                cells,
                "metadata",
                Json.object("kernelspec", kernel),
                "nbformat",
                4,
                "nbformat_minor",
                4)));
    return files;
  }

  private static String sheet(Task task) {
    Deliverable deliverable = task.deliverable();
    Settings settings = task.settings();
    String goal =
        "Write the %s `%s` in %s, equal to `%s` in %s (rounding: %s; overflow: %s)."
            .formatted(
                deliverable.isExpression() ? "expression" : "routine",
                deliverable.name(),
                deliverable.places().replaceAll("\\w+\\.\\w+", "`$0`"),
                task.equal(),
                Starters.formats(settings),
                settings.mode().rounding(),
                settings.mode().overflow());
    List<String> rubric = new ArrayList<>();
    BigDecimal hidden = task.withheld();
    for (Check check : task.checks()) {
      if (check.hidden()) {
        hidden = hidden.add(check.points());
      } else {
        rubric.add("- " + Points.counted(check.points()) + ": " + demand(check));
      }
    }
    if (hidden.signum() > 0) {
      rubric.add("- " + Points.counted(hidden) + ": checks that stay hidden until grading");
    }
    task.bonuses().forEach(bonus -> rubric.add("- if every check passes, " + bonus.rule()));
    return paragraphs(
        "## " + task.id() + " (" + Points.counted(task.max().add(task.withheld())) + ")",
        task.about(),
        goal
            + (deliverable.isExpression()
                ? " Use only `" + String.join(" ", deliverable.allowed()) + "`."
                : ""),
        String.join("\n", rubric));
  }

  private static String demand(Check check) {
    return (check.tolerance().isPresent()
            ? "within " + Digits.full(check.tolerance().getAsDouble()) + " LSB of the exact value"
            : "the same bits")
        + (check.inputs().isEmpty() ? " on all inputs" : " for `" + check.inputs() + "`");
  }

  private static String paragraphs(String... texts) {
    return Stream.of(texts).filter(text -> !text.isEmpty()).collect(Collectors.joining("\n\n"));
  }

  private static Map<String, @Nullable Object> markdown(String text) {
    return Json.object("cell_type", "markdown", "metadata", Map.of(), "source", lines(text));
  }

  private static Map<String, @Nullable Object> code(String text) {
    return Json.object(
        "cell_type",
        "code",
        "execution_count",
        OptionalInt.empty(),
        "metadata",
        Map.of(),
        "outputs",
        List.of(),
        "source",
        lines(text));
  }

  private static List<String> lines(String text) {
    return List.of(text.split("(?<=\n)"));
  }
}
