package fixlab.labs.internal.submission;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.text.SourceFile;
import fixlab.labs.assignment.Deliverable;
import fixlab.labs.assignment.Lab;
import fixlab.labs.assignment.Language;
import fixlab.labs.assignment.Task;
import fixlab.labs.internal.submission.Candidate.Rank;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the files and cells of a submission that may hold a task's answer. */
public final class AnswerFinder {
  private static final int NAMES_SHOWN = 10;

  /** What a compiler makes of an answer, and what only talks about one. */
  private static final Pattern NO_SOURCE =
      Pattern.compile("(?i).*\\.(?:md|groovy|html?|lst|lss|map|log|hex|elf|o|i)");

  private final Submission submission;
  private final Lab lab;
  private final List<NotebookCell> running;
  private final Map<String, List<NotebookCell>> notebooks = new LinkedHashMap<>();
  private final List<String> files = new ArrayList<>();
  private final List<String> problems;

  /**
   * Looks in a submission.
   *
   * @param running the cells run so far in a notebook; they stand in for any that are saved
   */
  public AnswerFinder(Submission submission, Lab lab, List<NotebookCell> running) {
    this.submission = submission;
    this.lab = lab;
    this.running = running;
    this.problems = new ArrayList<>(submission.problems());
    for (String path : submission.paths()) {
      boolean isNamedSo = SubmittedFile.hasEnding(path, ".ipynb");
      if (!isNamedSo
          && text(path)
              .filter(text -> text.stripLeading().startsWith("{") && text.contains("\"cell_type\""))
              .isEmpty()) {
        files.add(path);
      } else if (running.isEmpty()) {
        try {
          notebooks.put(path, NotebookCell.readAll(path, submission.text(path)));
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
   * Returns a task's candidates by rank. As in the kernel, a notebook's later cell comes before an
   * earlier.
   */
  public List<Candidate> candidates(Task task) {
    List<Candidate> all = new ArrayList<>();
    addCells(task, "", running, Rank.RUNNING, all);
    notebooks.forEach((path, cells) -> addCells(task, path, cells, Rank.CELL, all));
    List<String> named =
        files.stream().filter(path -> isNamedFor(task.deliverable(), path)).toList();
    String folder = commonFolder(files);
    for (String path : files) {
      boolean isExact =
          path.startsWith(folder)
              && task.deliverable().fileNames().contains(path.substring(folder.length()));
      if (!NO_SOURCE.matcher(path).matches()) {
        addFile(
            task, path, isExact ? Rank.EXACT : named.contains(path) ? Rank.NEAR : Rank.OTHER, all);
      }
    }
    all.sort(Comparator.comparing(Candidate::rank));
    return all;
  }

  /** Returns the other files in an answer's language, which may define what it calls. */
  public List<SourceFile> siblings(Task task, Answer answer) {
    return files.stream()
        .filter(
            path ->
                !path.equals(answer.source().name())
                    && language(path).equals(Optional.of(answer.language())))
        .flatMap(path -> text(path).map(text -> new SourceFile(path, text)).stream())
        .filter(
            file ->
                !Code.seemsToDefine(
                    answer.language(),
                    Code.words(answer.language(), file.text()),
                    task.deliverable().name()))
        .toList();
  }

  /** Returns why there is nothing to grade. */
  public String missing(Deliverable deliverable) {
    List<String> paths = submission.paths();
    return "there is no %s, and no notebook cell with %s; %s"
            .formatted(
                deliverable.places(),
                deliverable.name(),
                paths.isEmpty()
                    ? "nothing was handed in"
                    : "the files are " + String.join(", ", shortened(paths)))
        + (paths.stream().anyMatch(path -> path.matches("(?i).*\\.(rar|7z|tar|t?gz|xz|bz2)"))
            ? "; only zips are opened"
            : "");
  }

  public static List<String> shortened(List<String> names) {
    return names.size() <= NAMES_SHOWN
        ? names
        : Stream.concat(
                names.stream().limit(NAMES_SHOWN),
                Stream.of("and " + (names.size() - NAMES_SHOWN) + " more"))
            .toList();
  }

  private void addCells(
      Task task, String notebook, List<NotebookCell> cells, Rank rank, List<Candidate> all) {
    Deliverable deliverable = task.deliverable();
    for (int i = cells.size() - 1; i >= 0; i--) {
      NotebookCell cell = cells.get(i);
      boolean isExpression = cell.language().equals(Optional.of(Language.EXPRESSION));
      if (deliverable.isExpression()
          ? isExpression && cell.line().equalsIgnoreCase(deliverable.name())
          : !isExpression) {
        candidate(
                task,
                cell.language().isPresent() ? rank : Rank.OTHER,
                notebook,
                cell.language(),
                cell.source())
            .filter(
                each ->
                    each.isLikely()
                        || (cell.language().isPresent()
                            && Code.mentions(each.words(), deliverable.name())))
            .ifPresent(all::add);
      }
    }
  }

  private void addFile(Task task, String path, Rank rank, List<Candidate> all) {
    Optional<Language> language = language(path);
    boolean isExpected =
        rank != Rank.OTHER && language.filter(task.deliverable()::accepts).isPresent();
    try {
      // An expression has no name of its own, so only its file's can tell.
      if (isExpected || !task.deliverable().isExpression()) {
        candidate(
                task,
                rank,
                path,
                language,
                new SourceFile(path, NotebookCell.withoutMagic(submission.text(path))))
            .filter(each -> isExpected || each.isLikely())
            .ifPresent(all::add);
      }
    } catch (BadInputException e) {
      if (isExpected) {
        all.add(
            new Candidate(
                rank,
                path,
                new Answer(language.orElseThrow(), new SourceFile(path, ""), List.of()),
                path,
                true,
                true,
                String.valueOf(e.getMessage())));
      }
    }
  }

  /**
   * Takes a text for the language that it is labelled with, unless it looks right only in another.
   */
  private static Optional<Candidate> candidate(
      Task task, Rank rank, String group, Optional<Language> labelled, SourceFile source) {
    Deliverable deliverable = task.deliverable();
    String starter = Code.words(deliverable.languages().get(0), task.starter());
    List<Candidate> readings = new ArrayList<>();
    for (Language language :
        Stream.concat(
                deliverable.languages().stream(), labelled.filter(deliverable::accepts).stream())
            .distinct()
            .toList()) {
      boolean isLabelled = labelled.equals(Optional.of(language));
      if (isLabelled || Code.mentions(source.text(), deliverable.name())) {
        String words = Code.words(language, source.text());
        boolean isLikely =
            deliverable.isExpression() || Code.seemsToDefine(language, words, deliverable.name());
        if (isLabelled || isLikely) {
          readings.add(
              isLabelled ? 0 : readings.size(),
              new Candidate(
                  rank,
                  group,
                  new Answer(language, source, List.of()),
                  words,
                  !words.isEmpty() && !words.equals(starter),
                  isLikely,
                  ""));
        }
      }
    }
    return readings.stream()
        .filter(Candidate::isLikely)
        .findFirst()
        .or(() -> readings.stream().findFirst());
  }

  /** Returns whether a file has a task's name in its own, and not as part of another task's. */
  private boolean isNamedFor(Deliverable deliverable, String path) {
    String name = path.substring(path.lastIndexOf('/') + 1);
    return Code.mentions(name, deliverable.file())
        && lab.tasks().stream()
            .map(task -> task.deliverable().file())
            .noneMatch(
                other ->
                    other.length() > deliverable.file().length()
                        && Code.mentions(other, deliverable.file())
                        && Code.mentions(name, other));
  }

  /** Notepad adds .txt, and Windows hides that it did; so an earlier ending counts first. */
  private static Optional<Language> language(String path) {
    List<String> endings =
        Stream.of(path.substring(path.lastIndexOf('/') + 1).split("\\.", -1)).skip(1).toList();
    return endings.stream()
        .flatMap(
            ending ->
                Stream.of(Language.values())
                    .filter(
                        language ->
                            language.extensions().stream()
                                .anyMatch(
                                    each -> ending.matches("(?i)" + each + "(?![a-z0-9]).*"))))
        .findFirst();
  }

  private Optional<String> text(String path) {
    try {
      return Optional.of(submission.text(path));
    } catch (BadInputException noText) {
      return Optional.empty();
    }
  }

  private static String commonFolder(List<String> paths) {
    String folder = paths.stream().findFirst().orElse("");
    for (String path : paths) {
      while (!folder.isEmpty() && !(folder.endsWith("/") && path.startsWith(folder))) {
        folder = folder.substring(0, folder.lastIndexOf('/', folder.length() - 2) + 1);
      }
    }
    return folder;
  }
}
