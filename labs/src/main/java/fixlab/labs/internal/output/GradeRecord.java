package fixlab.labs.internal.output;

import fixlab.avrsim.c.CCompiler;
import fixlab.engine.file.Json;
import fixlab.labs.assignment.Lab;
import fixlab.labs.grade.Grade;
import fixlab.labs.grade.Mark;
import fixlab.labs.grade.TaskGrade;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** All grades as JSON, for programs. Within a version, fields are only ever added. */
final class GradeRecord {
  private static final int VERSION = 1;

  private GradeRecord() {}

  static String of(Lab lab, List<Grade> grades) {
    Map<String, @Nullable Object> all =
        Json.object("format", "fixlab-grades", "version", VERSION, "fixlab", Provenance.version());
    if (grades.stream().flatMap(grade -> grade.tasks().stream()).anyMatch(TaskGrade::isC)) {
      all.put("compiler", CCompiler.version());
    }
    all.put("lab", Json.object("title", lab.title(), "sha256", lab.sha256(), "max", lab.max()));
    all.put("students", grades.stream().map(GradeRecord::student).toList());
    return Json.text(all);
  }

  private static Object student(Grade grade) {
    return Json.object(
        "student",
        grade.student(),
        "sha256",
        grade.sha256(),
        "total",
        grade.total(),
        "notes",
        grade.notes(),
        "tasks",
        grade.tasks().stream().map(GradeRecord::task).toList());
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
