package fixlab.labs.internal.output;

import fixlab.compiler.graph.Typing;
import fixlab.engine.option.Settings;
import fixlab.engine.request.RoutineOptions;
import fixlab.engine.table.Digits;
import fixlab.labs.assignment.Bonus;
import fixlab.labs.assignment.Check;
import fixlab.labs.assignment.Deliverable;
import fixlab.labs.assignment.Lab;
import fixlab.labs.assignment.Language;
import fixlab.labs.assignment.Points;
import fixlab.labs.assignment.Task;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Writes a lab file without its hidden checks. It is written from what the lab declares, not cut
 * from its text, so no comment or variable of the instructor's can slip through.
 */
public final class StudentCopy {
  private StudentCopy() {}

  public static String of(Lab lab) {
    return "// The students' copy of this lab. Grading uses the instructor's, so a change here earns nothing.\n"
        + "lab version: %s, title: %s, about: %s\n"
            .formatted(Lab.VERSION, quote(lab.title()), quote(lab.about()))
        + lab.tasks().stream().map(StudentCopy::task).collect(Collectors.joining());
  }

  private static String task(Task task) {
    Settings settings = task.settings();
    List<String> lines = new ArrayList<>();
    lines.add("about " + quote(task.about()));
    lines.add(deliverable(task.deliverable()));
    lines.add(
        "equal %s, format: '%s', rounding: '%s', overflow: '%s', mcu: '%s'%s"
            .formatted(
                quote(task.equal()),
                settings.format(),
                settings.mode().rounding(),
                settings.mode().overflow(),
                settings.mcu(),
                formats(settings.typing())));
    task.checks().stream()
        .filter(check -> !check.hidden())
        .map(StudentCopy::check)
        .forEach(lines::add);
    BigDecimal withheld =
        task.withheld()
            .add(Points.sum(task.checks().stream().filter(Check::hidden).toList(), Check::points));
    if (withheld.signum() > 0) {
      lines.add("withheld points: " + Points.text(withheld));
    }
    for (Bonus bonus : task.bonuses()) {
      lines.add(
          bonus.steps().entrySet().stream()
              .map(step -> step.getKey() + ": " + Points.text(step.getValue()))
              .collect(Collectors.joining(", ", bonus.measure() + " ", "")));
    }
    lines.add("budget " + task.budget());
    lines.add("starter " + quote(task.starter().stripTrailing()));
    return "\ntask(" + quote(task.id()) + ") {\n  " + String.join("\n  ", lines) + "\n}\n";
  }

  private static String deliverable(Deliverable deliverable) {
    String named = quote(deliverable.name()) + option("file", deliverable.file());
    if (deliverable.isExpression()) {
      return "expression " + named + option("allow", String.join(" ", deliverable.allowed()));
    }
    RoutineOptions options = deliverable.options();
    String in =
        options.in().entrySet().stream()
            .map(each -> quote(each.getKey()) + ": " + quote(each.getValue()))
            .collect(Collectors.joining(", "));
    return "routine "
        + named
        + option(
            "accept",
            deliverable.languages().stream()
                .map(Language::toString)
                .collect(Collectors.joining(" ")))
        + option("convention", options.style())
        + (in.isEmpty() ? "" : ", in: [" + in + "]")
        + option("out", options.out())
        + option("O", options.level());
  }

  private static String check(Check check) {
    return "check "
        + quote(check.inputs())
        + option("name", check.name())
        + ", points: "
        + Points.text(check.points())
        + (check.tolerance().isPresent()
            ? ", tolerance: " + Digits.full(check.tolerance().getAsDouble())
            : "")
        + (check.seed() == 0 ? "" : ", seed: " + check.seed());
  }

  private static String option(String name, @Nullable Object value) {
    return value == null ? "" : ", " + name + ": " + quote(value.toString());
  }

  private static String quote(String text) {
    String escaped = text.replace("\\", "\\\\").replace("'", "\\'");
    return text.contains("\n") ? "'''\n" + escaped + "\n'''" : "'" + escaped + "'";
  }

  private static String formats(Typing typing) {
    String inputs =
        typing.inputs().entrySet().stream()
            .map(each -> "%s: '%s'".formatted(quote(each.getKey()), each.getValue()))
            .collect(Collectors.joining(", "));
    return (inputs.isEmpty() ? "" : ", formats: [" + inputs + "]")
        + typing.result().map(format -> ", result: '" + format + "'").orElse("");
  }
}
