package fixlab.labs.internal.submission;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.text.SourceFile;
import fixlab.labs.assignment.Deliverable;
import fixlab.labs.assignment.Language;
import fixlab.labs.assignment.Task;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Finds a task's answer. An exact file name comes before a near one, and that before a notebook's
 * cell; an untouched starter comes after all of them. Between equals that differ, it does not
 * guess.
 */
public final class AnswerFinder {
  private static final int NAMES_SHOWN = 10;

  /** What a browser, a course platform or a file manager adds to the name of a second copy. */
  private static final String COPY = "(?: ?\\(\\d+\\)|[- ]\\d+|(?: -)? copy){0,3}";

  private final Submission submission;
  private final List<NotebookCell> running;
  private final List<List<NotebookCell>> notebooks = new ArrayList<>();
  private final List<String> problems;

  private enum Rank {
    RUNNING,
    EXACT,
    NEAR,
    CELL
  }

  /** Has the reason in place of its text, if it is not readable. */
  private record Candidate(Rank rank, Language language, SourceFile source, boolean isReadable) {
    String words() {
      return AnswerFinder.words(source.text());
    }
  }

  /**
   * Looks in a submission.
   *
   * @param running the cells run so far in a notebook; they stand in for any that are saved
   */
  public AnswerFinder(Submission submission, List<NotebookCell> running) {
    this.submission = submission;
    this.running = running;
    this.problems = new ArrayList<>(submission.problems());
    for (String path : submission.paths()) {
      if (running.isEmpty() && SubmittedFile.hasEnding(path, ".ipynb")) {
        try {
          notebooks.add(NotebookCell.readAll(path, submission.text(path)));
        } catch (BadInputException e) {
          problems.add(String.valueOf(e.getMessage()));
        }
      }
    }
  }

  public Submission submission() {
    return submission;
  }

  /** Returns what could not be read, and why. */
  public List<String> problems() {
    return shortened(problems.stream().distinct().toList());
  }

  /**
   * Returns a task's answer.
   *
   * @throws BadInputException with the reason, if there is none or it is not clear which
   */
  public Answer find(Task task) {
    Deliverable deliverable = task.deliverable();
    String starter = words(task.starter());
    Predicate<Candidate> isWork = each -> !each.words().isEmpty() && !each.words().equals(starter);
    List<Candidate> all = files(deliverable);
    lastCell(running, Rank.RUNNING, deliverable, isWork).ifPresent(all::add);
    notebooks.forEach(cells -> lastCell(cells, Rank.CELL, deliverable, isWork).ifPresent(all::add));
    all.sort(Comparator.comparing(Candidate::rank));
    if (all.isEmpty()) {
      throw new BadInputException(missing(deliverable));
    }
    List<Candidate> worked = all.stream().filter(isWork).toList();
    Candidate chosen = worked.isEmpty() ? all.get(0) : worked.get(0);
    List<Candidate> others =
        worked.stream().filter(each -> !each.words().equals(chosen.words())).toList();
    List<Candidate> rivals = others.stream().filter(each -> each.rank() == chosen.rank()).toList();
    String name = chosen.source().name();
    if (!rivals.isEmpty()) {
      throw new BadInputException(
          "%s could be in %s or in %s, which differ; hand in only one"
              .formatted(deliverable.name(), name, names(rivals)));
    }
    if (!chosen.isReadable()) {
      throw new BadInputException(chosen.source().text());
    }
    List<String> notes = new ArrayList<>();
    if (worked.isEmpty()) {
      notes.add(name + (chosen.words().isEmpty() ? " is empty" : " is still the starter"));
    } else if (EnumSet.of(Rank.EXACT, Rank.NEAR).contains(chosen.rank())
        && !deliverable.fileNames().contains(name)) {
      notes.add("took " + name + " for " + deliverable.places());
    }
    if (!others.isEmpty()) {
      notes.add("also found, and not graded: " + names(others));
    }
    return new Answer(chosen.language(), chosen.source(), notes);
  }

  private List<Candidate> files(Deliverable deliverable) {
    SortedMap<String, Language> found = new TreeMap<>();
    for (Language language : deliverable.languages()) {
      // Notepad adds .txt, and Windows hides that it did.
      Pattern near =
          Pattern.compile(
              "(?i)%s%s\\.(?:%s)%2$s(?:\\.(?:txt|%3$s))?"
                  .formatted(deliverable.file(), COPY, String.join("|", language.extensions())));
      submission.paths().stream()
          .filter(path -> near.matcher(path.substring(path.lastIndexOf('/') + 1)).matches())
          .forEach(path -> found.put(path, language));
    }
    String folder = commonFolder(found.keySet());
    List<Candidate> candidates = new ArrayList<>();
    found.forEach(
        (path, language) -> {
          Rank rank =
              deliverable.fileNames().contains(path.substring(folder.length()))
                  ? Rank.EXACT
                  : Rank.NEAR;
          try {
            candidates.add(
                new Candidate(rank, language, new SourceFile(path, submission.text(path)), true));
          } catch (BadInputException e) {
            candidates.add(
                new Candidate(
                    rank, language, new SourceFile(path, String.valueOf(e.getMessage())), false));
          }
        });
    return candidates;
  }

  private static String commonFolder(Set<String> paths) {
    String folder = paths.stream().findFirst().orElse("");
    for (String path : paths) {
      while (!folder.isEmpty() && !(folder.endsWith("/") && path.startsWith(folder))) {
        folder = folder.substring(0, folder.lastIndexOf('/', folder.length() - 2) + 1);
      }
    }
    return folder;
  }

  /** As in the kernel, a later cell takes over a name. */
  private static Optional<Candidate> lastCell(
      List<NotebookCell> cells, Rank rank, Deliverable deliverable, Predicate<Candidate> isWork) {
    return cells.stream()
        .filter(
            cell ->
                deliverable.languages().contains(cell.language())
                    && cell.defines(deliverable.name()))
        .map(cell -> new Candidate(rank, cell.language(), cell.source(), true))
        .reduce((earlier, later) -> isWork.test(later) ? later : earlier);
  }

  private String missing(Deliverable deliverable) {
    List<String> paths = submission.paths();
    return "there is no %s, and no notebook cell with %s; %s"
        .formatted(
            deliverable.places(),
            deliverable.name(),
            paths.isEmpty()
                ? "nothing was handed in"
                : "the files are " + String.join(", ", shortened(paths)));
  }

  private static String names(List<Candidate> candidates) {
    return String.join(
        ", ", shortened(candidates.stream().map(each -> each.source().name()).toList()));
  }

  private static List<String> shortened(List<String> names) {
    return names.size() <= NAMES_SHOWN
        ? names
        : Stream.concat(
                names.stream().limit(NAMES_SHOWN),
                Stream.of("and " + (names.size() - NAMES_SHOWN) + " more"))
            .toList();
  }

  /** Returns text without what saving it again can change. */
  private static String words(String text) {
    return text.replaceAll("[\\s\\h]+", " ").strip();
  }
}
