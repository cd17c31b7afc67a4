package fixlab.labs.internal.grading;

import fixlab.avrsim.c.MissingToolException;
import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.text.Includes;
import fixlab.avrsim.text.SourceFile;
import fixlab.engine.run.Job;
import fixlab.labs.assignment.Language;
import fixlab.labs.assignment.Points;
import fixlab.labs.assignment.Task;
import fixlab.labs.grade.TaskGrade;
import fixlab.labs.internal.submission.Answer;
import fixlab.labs.internal.submission.AnswerFinder;
import fixlab.labs.internal.submission.Candidate;
import fixlab.labs.internal.submission.Candidate.Rank;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.function.BiFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * Chooses what is graded for a task, by building the candidates. One that is where the task asks
 * for it wins; failing that, the one that earns most. The notes say what was passed over.
 */
final class AnswerChooser {
  private static final int MOST_BUILDS = 24;
  private static final int MOST_RIVALS = 8;
  private static final int MOST_MENDS = 8;
  private static final Pattern ABSENT_HEADER = Pattern.compile("fatal error: (.+): No such file");

  private final Task task;
  private final AnswerFinder finder;
  private final List<Candidate> all;
  private final Map<Candidate, Job> built = new LinkedHashMap<>();
  private final Map<Candidate, String> failed = new LinkedHashMap<>();
  private final Map<Candidate, String> mends = new HashMap<>();

  AnswerChooser(Task task, AnswerFinder finder) {
    this.task = task;
    this.finder = finder;
    this.all = finder.candidates(task);
  }

  /** Returns the grade, given how to mark an answer that builds. */
  TaskGrade grade(BiFunction<Answer, Job, TaskGrade> mark) {
    if (all.isEmpty()) {
      return MarkScheme.unjudged(task, Optional.empty(), finder.missing(task.deliverable()));
    }
    List<Candidate> work =
        all.stream()
            .filter(Candidate::isWork)
            .sorted(Comparator.comparing(each -> !each.isLikely()))
            .toList();
    buildBestRank(work);
    if (built.isEmpty()) {
      // A driver is no attempt at the task, so it does not hide that the starter is untouched.
      Candidate first =
          work.stream()
              .filter(Candidate::isLikely)
              .findFirst()
              .or(() -> all.stream().filter(Candidate::isLikely).findFirst())
              .orElse(all.get(0));
      if (!failed.containsKey(first)) {
        build(first);
      }
      if (built.isEmpty()) {
        return MarkScheme.unjudged(
            task, Optional.of(noted(first, Map.of())), failed.getOrDefault(first, ""));
      }
    }
    Map<Candidate, TaskGrade> grades = new LinkedHashMap<>();
    built.forEach((candidate, job) -> grades.put(candidate, mark.apply(candidate.answer(), job)));
    var best =
        grades.entrySet().stream()
            .reduce(
                (first, next) ->
                    next.getValue().points().compareTo(first.getValue().points()) > 0
                        ? next
                        : first)
            .orElseThrow();
    return best.getValue().withNotes(noted(best.getKey(), grades).notes());
  }

  private void buildBestRank(List<Candidate> work) {
    Set<String> seen = new HashSet<>();
    for (Candidate each : work) {
      boolean isRival =
          built.keySet().stream()
              .allMatch(
                  other ->
                      (other.rank() == each.rank() || other.rank().compareTo(Rank.NEAR) >= 0)
                          && other.isLikely() == each.isLikely()
                          && !other.group().equals(each.group()));
      if (isRival
          && built.size() < MOST_RIVALS
          && built.size() + failed.size() < MOST_BUILDS
          && seen.add(each.words())) {
        build(each);
        if (work.size() > 1 && isStarter(each)) {
          built.remove(each);
        }
      }
    }
  }

  /** Returns whether a candidate has been built, and to the starter's own machine code. */
  private boolean isStarter(Candidate candidate) {
    Job job = built.get(candidate);
    Language language = task.deliverable().languages().get(0);
    try {
      Answer starter = new Answer(language, new SourceFile("starter", task.starter()), List.of());
      return job != null
          && candidate.answer().language() == language
          && Arrays.equals(
              job.code().subroutine().image().flash(),
              AnswerBuilder.job(task, starter, List.of(), Includes.NONE)
                  .code()
                  .subroutine()
                  .image()
                  .flash());
    } catch (BadInputException starterDoesNotBuild) {
      return false;
    }
  }

  /**
   * Builds a candidate as it is, or else without the headers that are not there, or with one more
   * file.
   */
  private void build(Candidate candidate) {
    Answer answer = candidate.answer();
    String first =
        candidate.problem().isEmpty() ? attempt(candidate, answer, List.of()) : candidate.problem();
    String problem = first;
    List<String> done = new ArrayList<>();
    for (Matcher absent = ABSENT_HEADER.matcher(problem);
        done.size() < MOST_MENDS && absent.find();
        absent = ABSENT_HEADER.matcher(problem)) {
      String rest =
          answer
              .source()
              .text()
              .replaceAll(
                  "(?m)^\\h*#\\h*include\\h*[\"<]" + Pattern.quote(absent.group(1)) + "[\">]", "");
      answer = new Answer(answer.language(), new SourceFile(candidate.name(), rest), List.of());
      done.add("left out " + absent.group(1) + ", which is not there");
      problem = attempt(candidate, answer, List.of());
    }
    if (candidate.isLikely() && problem.matches("(?s).*(undefined reference| is not defined).*")) {
      for (SourceFile sibling : finder.siblings(task, answer).stream().limit(MOST_MENDS).toList()) {
        if (attempt(candidate, answer, List.of(sibling)).isEmpty()) {
          done.add("linked it with " + sibling.name());
          break;
        }
      }
    }
    if (!built.containsKey(candidate)) {
      failed.put(candidate, first);
    } else if (!done.isEmpty()) {
      mends.put(candidate, String.join("; ", done));
    }
  }

  /** Returns why a candidate does not build, or nothing if it does. */
  private String attempt(Candidate candidate, Answer answer, List<SourceFile> others) {
    try {
      built.put(candidate, AnswerBuilder.job(task, answer, others, finder.submission().includes()));
      return "";
    } catch (MissingToolException e) {
      throw new BadInputException(
          finder.submission().student() + ", " + candidate.name() + ": " + e.getMessage(), e);
    } catch (BadInputException e) {
      return String.valueOf(e.getMessage());
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError e) {
      return Grader.ownFailure(candidate.answer(), e);
    }
  }

  private Answer noted(Candidate chosen, Map<Candidate, TaskGrade> grades) {
    List<String> notes = new ArrayList<>();
    boolean isCell = chosen.rank() == Rank.CELL || chosen.rank() == Rank.RUNNING;
    if (!chosen.isWork()) {
      notes.add(
          chosen.name()
              + (chosen.answer().source().text().isBlank()
                  ? " is empty"
                  : chosen.isLikely() ? TaskGrade.IS_STARTER : " holds only comments"));
    } else if (!isCell && !task.deliverable().fileNames().contains(chosen.name())) {
      notes.add("took " + chosen.name() + " for " + task.deliverable().places());
    }
    if (mends.containsKey(chosen)) {
      notes.add(mends.get(chosen));
    }
    List<String> ungraded = new ArrayList<>();
    Set<String> seen = new HashSet<>(Set.of(chosen.words()));
    for (Candidate other : all) {
      TaskGrade grade = grades.get(other);
      String failure = failed.get(other);
      if (!other.isWork()
          || other.equals(chosen)
          || (grade == null && failure == null && !seen.add(other.words()))) {
        continue;
      }
      seen.add(other.words());
      if (grade != null) {
        notes.add(
            "chose %s over %s, which earns %s"
                .formatted(chosen.name(), other.name(), Points.counted(grade.points())));
      } else if (failure != null && other.isLikely()) {
        notes.add(
            "chose %s over %s, which does not build: %s"
                .formatted(
                    chosen.name(),
                    other.name(),
                    failure.lines().limit(2).collect(Collectors.joining(" "))));
      } else if (!isCell
          || !other.group().equals(chosen.group())
          || (other.rank() == Rank.CELL && other.isLikely())) {
        ungraded.add(other.name());
      }
    }
    if (!ungraded.isEmpty()) {
      notes.add(
          "also found, and not graded: " + String.join(", ", AnswerFinder.shortened(ungraded)));
    }
    return chosen.answer().noting(notes);
  }
}
