package fixlab.labs;

import static java.nio.charset.StandardCharsets.UTF_8;

import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.parse.Parser;
import fixlab.engine.command.Syntax;
import fixlab.engine.file.OutputFolder;
import fixlab.engine.option.Option;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.OptionType;
import fixlab.engine.option.Options;
import fixlab.engine.run.Sweep;
import fixlab.labs.assignment.Lab;
import fixlab.labs.assignment.Language;
import fixlab.labs.grade.Grade;
import fixlab.labs.internal.grading.AnswerBuilder;
import fixlab.labs.internal.grading.Grader;
import fixlab.labs.internal.output.GradeText;
import fixlab.labs.internal.output.Gradescope;
import fixlab.labs.internal.submission.NotebookCell;
import fixlab.labs.internal.submission.Submission;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A student's work in progress: the files beside the lab, and the answers that a notebook has run.
 * {@code fixlab check} and {@code %%avr check} grade it.
 */
public final class Workbook {
  /** The lab file, as every command on labs takes it. */
  public static final Option<Path> LAB = Option.path("LAB.groovy", "The lab.").required();

  private static final Option<Path> ANSWERS =
      Option.path("ANSWERS", "A folder, a zip or a notebook. Default: the lab's folder.");
  private static final Option<String> TASK =
      Option.of("--task", "ID", OptionType.TEXT, "Only this task.");
  private static final Option<Path> RESULTS =
      Option.of("--gradescope", "FILE", OptionType.PATH, "Also write Gradescope's results.json.");

  /** The words of {@link #check}. */
  public static final Syntax CHECK =
      Syntax.of("check", "Check your answers to a lab.")
          .with(LAB, ANSWERS, TASK, RESULTS, OptionTable.FORCE);

  private final Function<Path, Lab> labReader;
  private final Set<NotebookCell> cells = Collections.synchronizedSet(new LinkedHashSet<>());

  /** Starts with no cells. A lab file is Groovy, so the caller says how to read one. */
  public Workbook(Function<Path, Lab> labReader) {
    this.labReader = labReader;
  }

  /**
   * Remembers a cell that is about to run, if it can be an answer, even one that will fail. That is
   * all the work of a {@code %%avr expr} cell, for which it returns the words to show.
   */
  public Optional<String> note(String text) {
    Optional<NotebookCell> cell = NotebookCell.parse("cell", text);
    cell.ifPresent(cells::remove);
    cell.ifPresent(cells::add);
    return cell.filter(each -> each.language().equals(Optional.of(Language.EXPRESSION)))
        .map(Workbook::expression);
  }

  /** Tells the points, and returns whether they are all. */
  public boolean check(Options options, Consumer<String> tell) {
    Lab whole = labReader.apply(options.get(LAB));
    Lab lab = options.find(TASK).map(whole::only).orElse(whole);
    Path answers =
        options.find(ANSWERS).orElse(options.get(LAB).toAbsolutePath().resolveSibling(""));
    Grade grade =
        new Grader(lab, Sweep.onAllCores()).grade(Submission.read(answers), List.copyOf(cells));
    tell.accept(GradeText.of(lab, grade));
    options
        .find(RESULTS)
        .ifPresent(
            file ->
                OutputFolder.writeFile(
                    file,
                    Gradescope.results(lab, grade).getBytes(UTF_8),
                    options.get(OptionTable.FORCE)));
    return grade.passed();
  }

  private static String expression(NotebookCell cell) {
    if (!cell.line().matches("\\w+")) {
      throw new BadInputException(
          "%%avr expr takes the name that the task gives, and the expression below it");
    }
    String expression = AnswerBuilder.withoutComments(cell.source().text());
    Parser.check(expression, Parser.inputs(expression));
    return "noted " + cell.line();
  }
}
