package fixlab.labs.internal.output;

import fixlab.labs.assignment.Lab;
import fixlab.labs.grade.Grade;
import fixlab.labs.grade.Remark;
import fixlab.labs.grade.TaskGrade;
import fixlab.labs.internal.download.CourseSystem;
import fixlab.labs.internal.download.Roster;
import fixlab.labs.internal.download.Student;
import fixlab.labs.internal.gradebook.Gradebook;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * All that grading a class has found.
 *
 * @param grades in the order of the roster's students
 */
public record GradedClass(
    Lab lab, Roster roster, List<Grade> grades, Optional<Gradebook.Filled> gradebook) {
  /** Returns whether the download was a course system's, which tells more than an id. */
  boolean hasSystem() {
    return roster.system() != CourseSystem.NONE;
  }

  /** Returns what each student with their grade gives. */
  <T> List<T> map(BiFunction<Student, Grade, T> each) {
    return IntStream.range(0, grades.size())
        .mapToObj(i -> each.apply(roster.students().get(i), grades.get(i)))
        .toList();
  }

  /** Returns all students' grades on the task at an index. */
  List<TaskGrade> onTask(int index) {
    return grades.stream().map(grade -> grade.tasks().get(index)).toList();
  }

  /** Returns all that a person should look at, student by student. */
  List<Remark> remarks() {
    List<Remark> all = new ArrayList<>();
    roster.strays().forEach(name -> all.add(new Remark(Remark.Kind.STRAY, "", name)));
    roster
        .absent()
        .forEach(
            what ->
                all.add(
                    new Remark(
                        Remark.Kind.UNREADABLE,
                        "",
                        what + " is not in the download, and has no grade")));
    map(GradedClass::remarks).forEach(all::addAll);
    gradebook.ifPresent(filled -> all.addAll(filled.remarks()));
    return all;
  }

  private static List<Remark> remarks(Student student, Grade grade) {
    List<Remark> all = new ArrayList<>();
    Function<Remark.Kind, Consumer<String>> as =
        kind -> text -> all.add(new Remark(kind, student.id(), text));
    student.lateness().ifPresent(as.apply(Remark.Kind.LATE));
    student.history().ifPresent(as.apply(Remark.Kind.EARLIER));
    student.doubts().forEach(as.apply(Remark.Kind.DOUBT));
    grade.notes().forEach(as.apply(Remark.Kind.UNREADABLE));
    for (TaskGrade task : grade.tasks()) {
      String id = task.task().id();
      if (!task.problem().isEmpty()) {
        all.add(new Remark(Remark.Kind.NOT_RUN, student.id(), id, gist(task.problem())));
      }
      task.notes().stream()
          .filter(
              note ->
                  note.startsWith("chose ")
                      || (note.startsWith("also found")
                          && task.points().compareTo(task.task().max()) < 0))
          .forEach(note -> all.add(new Remark(Remark.Kind.CHOICE, student.id(), id, note)));
    }
    return all;
  }

  /** The first line of a message, unless that only announces the others. */
  private static String gist(String problem) {
    String first = problem.lines().findFirst().orElse("");
    return first.endsWith(":") ? first + " cannot be built" : first;
  }
}
