package fixlab.labs.internal.grading;

import fixlab.avrsim.error.BadInputException;
import fixlab.engine.run.Job;
import fixlab.engine.run.Progress;
import fixlab.engine.run.Sweep;
import fixlab.labs.assignment.Check;
import fixlab.labs.assignment.Lab;
import fixlab.labs.assignment.Task;
import fixlab.labs.grade.Grade;
import fixlab.labs.grade.TaskGrade;
import fixlab.labs.internal.download.Student;
import fixlab.labs.internal.submission.Answer;
import fixlab.labs.internal.submission.AnswerFinder;
import fixlab.labs.internal.submission.NotebookCell;
import fixlab.labs.internal.submission.SafeText;
import fixlab.labs.internal.submission.Submission;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;

/** Grades submissions for one lab. Threads may share it, and their number changes no grade. */
public final class Grader {
  /** So that the last proofs of a class do not leave the other cores idle. */
  private static final int LEAST_THREADS_A_PROOF = 4;

  private final Lab lab;
  private final Sweep sweep;

  private final ResultStore results;

  public Grader(Lab lab, Sweep sweep) {
    this(lab, sweep, ResultStore.inMemory());
  }

  private Grader(Lab lab, Sweep sweep, ResultStore results) {
    this.lab = lab;
    this.sweep = sweep;
    this.results = results;
  }

  /** Returns the grades of a class, in its order. Each submission is read when its turn comes. */
  public static List<Grade> gradeAll(
      Lab lab, List<Student> students, ResultStore results, Progress progress) {
    int cores = Runtime.getRuntime().availableProcessors();
    int threads = Math.max(Math.min(cores, LEAST_THREADS_A_PROOF), cores / students.size());
    Grader grader = new Grader(lab, new Sweep(threads, Progress.NONE), results);
    try {
      return new Sweep(cores, progress)
          .map(students, student -> grader.grade(student.read(), List.of()));
    } catch (ResultStore.UnwritableException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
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
    String files = submission.sha256();
    return new Grade(
        submission.student(),
        files,
        answers.problems().stream().map(SafeText::message).toList(),
        lab.tasks().stream()
            .map(
                task ->
                    new AnswerChooser(task, answers)
                        .grade((answer, job) -> mark(task, answer, job, files)))
            .toList());
  }

  static String ownFailure(Answer answer, Throwable error) {
    return "fixlab itself failed on %s with %s; ask the instructor to look at it"
        .formatted(answer.source().name(), error.getClass().getName());
  }

  private TaskGrade mark(Task task, Answer answer, Job job, String files) {
    try {
      String program = Fingerprints.ofProgram(job);
      List<CheckResult> outcomes =
          outcomes(
              task,
              job,
              program,
              Fingerprints.of(files, task.id(), answer.source().name(), answer.source().text()));
      return MarkScheme.of(task, answer, outcomes, job.code().flashBytes(), program);
    } catch (CancellationException | ResultStore.UnwritableException e) {
      throw e;
    } catch (BadInputException e) {
      return MarkScheme.unjudged(task, Optional.of(answer), String.valueOf(e.getMessage()));
    } catch (RuntimeException | StackOverflowError e) {
      return MarkScheme.unjudged(task, Optional.of(answer), ownFailure(answer, e));
    }
  }

  private List<CheckResult> outcomes(Task task, Job job, String program, String source) {
    List<CheckResult> outcomes = new ArrayList<>();
    for (Check check : task.checks()) {
      long left = task.budget() - outcomes.stream().mapToLong(CheckResult::spent).sum();
      outcomes.add(
          results.get(
              Fingerprints.ofCheck(task, check) + program,
              left,
              source,
              () -> CheckRunner.run(task, check, job, left, sweep)));
    }
    return outcomes;
  }
}
