package fixlab.labs.internal.grading;

import fixlab.avrsim.chip.Image;
import fixlab.avrsim.error.BadInputException;
import fixlab.engine.file.Sha256;
import fixlab.engine.run.Job;
import fixlab.engine.run.Progress;
import fixlab.engine.run.Sweep;
import fixlab.labs.assignment.Lab;
import fixlab.labs.assignment.Task;
import fixlab.labs.grade.Grade;
import fixlab.labs.grade.Mark;
import fixlab.labs.grade.TaskGrade;
import fixlab.labs.internal.submission.Answer;
import fixlab.labs.internal.submission.AnswerFinder;
import fixlab.labs.internal.submission.NotebookCell;
import fixlab.labs.internal.submission.Roster;
import fixlab.labs.internal.submission.SafeText;
import fixlab.labs.internal.submission.Submission;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.FutureTask;

/** Grades submissions for one lab. Threads may share it, and their number changes no grade. */
public final class Grader {
  /** So that the last proofs of a class do not leave the other cores idle. */
  private static final int LEAST_THREADS_A_PROOF = 4;

  private final Lab lab;
  private final Sweep sweep;

  /** A class converges on the same few programs, and each needs proving once. */
  private final Map<Fingerprint, FutureTask<List<CheckRunner.CheckResult>>> resultsByProgram =
      new ConcurrentHashMap<>();

  private record Fingerprint(
      String task, String flash, String data, Image.Unset unset, int entry) {}

  public Grader(Lab lab, Sweep sweep) {
    this.lab = lab;
    this.sweep = sweep;
  }

  /** Returns the grades of a class, in the roster's order. */
  public static List<Grade> gradeAll(Lab lab, Roster roster, int cores, Progress progress) {
    List<String> students = roster.students();
    int threads = Math.max(Math.min(cores, LEAST_THREADS_A_PROOF), cores / students.size());
    Grader grader = new Grader(lab, new Sweep(threads, Progress.NONE));
    return new Sweep(cores, progress)
        .map(students, student -> grader.grade(roster.read(student), List.of()));
  }

  /**
   * Returns one student's grade.
   *
   * @param running the cells run so far, if the student is asking from a notebook
   * @throws BadInputException if an answer is in C and avr-gcc is missing, which must cost no
   *     points
   */
  public Grade grade(Submission submission, List<NotebookCell> running) {
    AnswerFinder answers = new AnswerFinder(submission, lab, running);
    return new Grade(
        submission.student(),
        submission.sha256(),
        answers.problems().stream().map(SafeText::message).toList(),
        lab.tasks().stream()
            .map(
                task ->
                    new AnswerChooser(task, answers)
                        .grade((answer, job) -> mark(task, answer, job)))
            .toList());
  }

  static String ownFailure(Answer answer, Throwable error) {
    return "fixlab itself failed on %s with %s; ask the instructor to look at it"
        .formatted(answer.source().name(), error.getClass().getName());
  }

  private TaskGrade mark(Task task, Answer answer, Job job) {
    try {
      return MarkScheme.of(task, answer, outcomes(task, job), job.code().flashBytes());
    } catch (CancellationException e) {
      throw e;
    } catch (BadInputException e) {
      return MarkScheme.unjudged(task, Optional.of(answer), String.valueOf(e.getMessage()));
    } catch (RuntimeException | StackOverflowError e) {
      return MarkScheme.unjudged(task, Optional.of(answer), ownFailure(answer, e));
    }
  }

  /** A fault is not shared, since its message names the lines of one student's file. */
  private List<CheckRunner.CheckResult> outcomes(Task task, Job job) {
    Image image = job.code().subroutine().image();
    Fingerprint program =
        new Fingerprint(
            task.id(),
            Sha256.of(image.flash()),
            Sha256.of(image.data()),
            image.unset(),
            job.code().subroutine().entry());
    FutureTask<List<CheckRunner.CheckResult>> own =
        new FutureTask<>(() -> CheckRunner.run(task, job, sweep));
    FutureTask<List<CheckRunner.CheckResult>> first = resultsByProgram.putIfAbsent(program, own);
    if (first != null
        && Sweep.await(first).stream()
            .noneMatch(outcome -> outcome.status() == Mark.Status.FAULT)) {
      return Sweep.await(first);
    }
    own.run();
    return Sweep.await(own);
  }
}
