package fixlab.dsl.internal.lab.grading;

import fixlab.avrsim.internal.c.MissingToolException;
import fixlab.avrsim.internal.image.Image;
import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.lab.Lab;
import fixlab.dsl.internal.lab.Sha256;
import fixlab.dsl.internal.lab.Task;
import fixlab.dsl.internal.lab.submission.Answer;
import fixlab.dsl.internal.lab.submission.Answers;
import fixlab.dsl.internal.lab.submission.NotebookCell;
import fixlab.dsl.internal.lab.submission.Plain;
import fixlab.dsl.internal.lab.submission.Roster;
import fixlab.dsl.internal.lab.submission.Submission;
import fixlab.dsl.internal.run.Job;
import fixlab.dsl.internal.run.Progress;
import fixlab.dsl.internal.run.Sweep;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.FutureTask;

/** Grades submissions for one lab. Threads may share it, and their number changes no grade. */
public final class Grader {
  /** So that the last proofs of a class do not leave the other cores idle. */
  private static final int LEAST_THREADS_A_PROOF = 4;

  private final Lab lab;
  private final Sweep sweep;

  /** A class converges on the same few programs, and each needs proving once. */
  private final Map<Program, FutureTask<List<Trial.Outcome>>> trials = new ConcurrentHashMap<>();

  private record Program(String task, String flash, String data, int entry) {}

  public Grader(Lab lab, Sweep sweep) {
    this.lab = lab;
    this.sweep = sweep;
  }

  /** Returns the grades of a class, in the roster's order. */
  public static List<Grade> gradeAll(Lab lab, Roster roster, int cores, Progress progress) {
    List<String> students = roster.students();
    int threads = Math.max(Math.min(cores, LEAST_THREADS_A_PROOF), cores / students.size());
    Grader grader = new Grader(lab, new Sweep(threads, Progress.NONE));
    ExecutorService workers = Executors.newFixedThreadPool(cores);
    try {
      List<Future<Grade>> queued =
          students.stream()
              .map(student -> workers.submit(() -> grader.grade(roster.read(student), List.of())))
              .toList();
      List<Grade> grades = new ArrayList<>();
      for (Future<Grade> grade : queued) {
        grades.add(Sweep.await(grade));
        progress.update(grades.size(), students.size());
      }
      return grades;
    } finally {
      workers.shutdownNow();
      progress.end();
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
    Answers answers = new Answers(submission, running);
    return new Grade(
        submission.student(),
        submission.sha256(),
        answers.problems().stream().map(Plain::message).toList(),
        lab.tasks().stream().map(task -> grade(task, answers)).toList());
  }

  private TaskGrade grade(Task task, Answers answers) {
    Answer answer;
    try {
      answer = answers.find(task);
    } catch (BadInputException e) {
      return Marks.unjudged(task, Optional.empty(), String.valueOf(e.getMessage()));
    }
    String source = answer.source().name();
    try {
      Job job = Builds.job(task, answer, answers.submission().includes());
      return Marks.of(task, answer, outcomes(task, job), job.flashBytes());
    } catch (MissingToolException e) {
      throw new BadInputException(
          answers.submission().student() + ", " + source + ": " + e.getMessage(), e);
    } catch (CancellationException e) {
      throw e;
    } catch (BadInputException e) {
      return Marks.unjudged(task, Optional.of(answer), String.valueOf(e.getMessage()));
    } catch (RuntimeException | StackOverflowError e) {
      return Marks.unjudged(
          task,
          Optional.of(answer),
          "fixlab itself failed on "
              + source
              + " with "
              + e.getClass().getName()
              + "; ask the instructor to look at it");
    }
  }

  /** A fault is not shared, since its message names the lines of one student's file. */
  private List<Trial.Outcome> outcomes(Task task, Job job) {
    Image image = job.callee().code().image();
    Program program =
        new Program(
            task.id(), Sha256.of(image.flash()), Sha256.of(image.data()), job.callee().entry());
    FutureTask<List<Trial.Outcome>> own = new FutureTask<>(() -> Trial.run(task, job, sweep));
    FutureTask<List<Trial.Outcome>> first = trials.putIfAbsent(program, own);
    if (first != null
        && Sweep.await(first).stream()
            .noneMatch(outcome -> outcome.status() == Mark.Status.FAULT)) {
      return Sweep.await(first);
    }
    own.run();
    return Sweep.await(own);
  }
}
