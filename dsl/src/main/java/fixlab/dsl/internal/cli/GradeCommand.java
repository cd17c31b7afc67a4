package fixlab.dsl.internal.cli;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.error.Wording;
import fixlab.dsl.internal.lab.Lab;
import fixlab.dsl.internal.lab.grading.Grade;
import fixlab.dsl.internal.lab.grading.Grader;
import fixlab.dsl.internal.lab.output.ClassFiles;
import fixlab.dsl.internal.lab.output.GradeText;
import fixlab.dsl.internal.lab.output.OutputFolder;
import fixlab.dsl.internal.lab.submission.Roster;
import fixlab.dsl.internal.request.Audience;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(name = "grade", description = "Grade a whole class.", sortOptions = false)
final class GradeCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Mixin LabArgument labFile = new LabArgument();

  @Parameters(
      index = "1",
      paramLabel = "SUBMISSIONS",
      description = "A folder with a folder or zip for each student, or one zip of those.")
  Path submissions = Path.of("");

  @Option(names = "-o", required = true, paramLabel = "DIR", description = "Where the grades go.")
  Path folder = Path.of("");

  @Mixin ForceOption replace = new ForceOption();
  @Mixin HelpOption help = new HelpOption();

  @Override
  public Integer call() throws IOException {
    Lab lab = labFile.whole();
    if (folder.toAbsolutePath().normalize().startsWith(submissions.toAbsolutePath().normalize())) {
      throw new BadInputException(
          folder + " lies among the submissions, and would be taken for a student; name another");
    }
    OutputFolder output = OutputFolder.open(folder, replace.force);
    PrintWriter err = spec.commandLine().getErr();
    try (Roster roster = Roster.open(submissions)) {
      roster
          .ignored()
          .forEach(
              name ->
                  err.println(
                      "ignored " + name + ": a student's work is a folder, a zip or a notebook"));
      err.flush();
      List<Grade> grades =
          Grader.gradeAll(
              lab, roster, Runtime.getRuntime().availableProcessors(), Audience.progress());
      output.write(ClassFiles.of(lab, grades));
      spec.commandLine().getOut().println(GradeText.ofClass(lab, grades));
      spec.commandLine().getOut().flush();
      err.println(
          "wrote the grades of " + Wording.count(grades.size(), "student") + " to " + folder);
    }
    return Commands.DONE;
  }
}
