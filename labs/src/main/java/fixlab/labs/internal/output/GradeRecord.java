package fixlab.labs.internal.output;

import fixlab.avrsim.c.CCompiler;
import fixlab.engine.file.Json;
import fixlab.labs.assignment.Lab;
import fixlab.labs.grade.Grade;
import fixlab.labs.grade.Mark;
import fixlab.labs.grade.TaskGrade;
import fixlab.labs.internal.download.Student;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All grades as JSON, for programs. Within a version, fields are only ever added. */
final class GradeRecord {
  private static final int VERSION = 1;

  private GradeRecord() {}

  static String of(GradedClass graded) {
    Lab lab = graded.lab();
    Map<String, @Nullable Object> all =
        Json.object("format", "fixlab-grades", "version", VERSION, "fixlab", Provenance.version());
    if (graded.grades().stream()
        .flatMap(grade -> grade.tasks().stream())
        .anyMatch(TaskGrade::isC)) {
      all.put("compiler", CCompiler.version());
    }
    all.put("lab", Json.object("title", lab.title(), "sha256", lab.sha256(), "max", lab.max()));
    if (graded.hasSystem()) {
      all.put("download", graded.roster().system().toString());
      all.put("strays", graded.roster().strays());
    }
    all.put(
        "students", graded.map((student, grade) -> student(student, grade, graded.hasSystem())));
    return Json.text(all);
  }

  private static Object student(Student student, Grade grade, boolean hasSystem) {
    Map<String, @Nullable Object> all =
        Json.object(
            "student",
            grade.student(),
            "sha256",
            grade.sha256(),
            "total",
            grade.total(),
            "notes",
            grade.notes());
    if (hasSystem) {
      all.putAll(
          Json.object(
              "name",
              student.person().name(),
              "id",
              student.systemId(),
              "handed_in",
              student.handedIn(),
              "late",
              student.isLate(),
              "earlier",
              student.earlier()));
    }
    all.put("tasks", grade.tasks().stream().map(GradeRecord::task).toList());
    return all;
  }

  private static Object task(TaskGrade grade) {
    return Json.object(
        "task",
        grade.task().id(),
        "points",
        grade.points(),
        "max",
        grade.task().max(),
        "source",
        grade.source(),
        "problem",
        grade.problem(),
        "notes",
        grade.notes(),
        "cycles",
        grade.cycles(),
        "flash_bytes",
        grade.flashBytes(),
        "marks",
        grade.marks().stream().map(GradeRecord::mark).toList());
  }

  private static Object mark(Mark mark) {
    return Json.object(
        "name",
        mark.name(),
        "status",
        mark.status(),
        "points",
        mark.points(),
        "max",
        mark.max(),
        "hidden",
        mark.isSecret(),
        "inputs",
        mark.inputs(),
        "detail",
        mark.detail());
  }
}
