package fixlab.dsl.internal.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.export.OutputFile;
import fixlab.dsl.internal.lab.Lab;
import fixlab.dsl.internal.lab.LabFile;
import fixlab.dsl.internal.lab.grading.Grade;
import fixlab.dsl.internal.lab.grading.Grader;
import fixlab.dsl.internal.lab.output.GradeText;
import fixlab.dsl.internal.lab.output.Gradescope;
import fixlab.dsl.internal.lab.submission.NotebookCell;
import fixlab.dsl.internal.lab.submission.Submission;
import fixlab.dsl.internal.request.Audience;
import fixlab.dsl.internal.run.Progress;
import fixlab.dsl.internal.run.Sweep;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "check", description = "Check your answers to a lab.", sortOptions = false)
final class CheckCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Mixin LabArgument labFile = new LabArgument();

  @Parameters(
      index = "1",
      arity = "0..1",
      paramLabel = "ANSWERS",
      description = "A folder, a zip or a notebook. Default: the lab's folder.")
  @Nullable Path answers;

  @Option(names = "--task", paramLabel = "ID", description = "Only this task.")
  @Nullable String task;

  @Option(
      names = "--gradescope",
      paramLabel = "FILE",
      description = "Also write Gradescope's results.json.")
  @Nullable Path results;

  @Mixin ForceOption replace = new ForceOption();
  @Mixin HelpOption help = new HelpOption();

  @Override
  public Integer call() {
    return run(List.of(), Audience.progress(), spec.commandLine().getOut()::println)
        ? Commands.DONE
        : Commands.CHECK_FAILED;
  }

  /** Tells the points, and returns whether they are all. */
  boolean run(List<NotebookCell> running, Progress progress, Consumer<String> tell) {
    Lab lab = task == null ? LabFile.read(labFile.file) : LabFile.read(labFile.file).only(task);
    Grade grade =
        new Grader(lab, Sweep.onAllCores(progress))
            .grade(Submission.read(answers == null ? labFile.folder() : answers), running);
    tell.accept(GradeText.of(lab, grade));
    if (results != null) {
      try {
        OutputFile.writeAll(
            List.of(OutputFile.data(results, Gradescope.results(lab, grade).getBytes(UTF_8))),
            replace.force);
      } catch (IOException e) {
        throw new BadInputException(String.valueOf(e.getMessage()), e);
      }
    }
    return grade.passed();
  }
}
