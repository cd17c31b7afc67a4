package fixlab.dsl.internal.cli;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.export.OutputFile;
import fixlab.dsl.internal.lab.Lab;
import fixlab.dsl.internal.lab.Points;
import fixlab.dsl.internal.lab.grading.Grade;
import fixlab.dsl.internal.lab.grading.Grader;
import fixlab.dsl.internal.lab.grading.TaskGrade;
import fixlab.dsl.internal.lab.output.GradeText;
import fixlab.dsl.internal.lab.output.Gradescope;
import fixlab.dsl.internal.lab.output.Handout;
import fixlab.dsl.internal.lab.output.OutputFolder;
import fixlab.dsl.internal.lab.submission.Submission;
import fixlab.dsl.internal.request.Audience;
import fixlab.dsl.internal.run.Sweep;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "lab",
    description = "Prove a lab, or make its handout or autograder.",
    synopsisSubcommandLabel = "COMMAND")
final class LabCommand {
  @Spec CommandSpec spec = CommandSpec.create();

  @Mixin HelpOption help = new HelpOption();

  @Command(description = "Show that the solution earns full marks, and the starters none.")
  int prove(
      @Mixin LabArgument labFile,
      @Parameters(
              index = "1",
              arity = "0..1",
              paramLabel = "SOLUTION",
              description = "Default: the folder solution beside the lab.")
          @Nullable Path solution,
      @Mixin HelpOption usage) {
    Lab lab = labFile.whole();
    Grader grader = new Grader(lab, Sweep.onAllCores(Audience.progress()));
    Grade best =
        grader.grade(
            Submission.read(solution == null ? labFile.file.resolveSibling("solution") : solution),
            List.of());
    Grade starter = grader.grade(Submission.starters(lab), List.of());
    List<String> flaws = new ArrayList<>();
    if (!best.passed()) {
      flaws.add("the solution does not earn full marks");
    }
    for (TaskGrade task : starter.tasks()) {
      if (task.points().signum() > 0) {
        flaws.add("the starter of " + task.task().id() + " earns " + Points.counted(task.points()));
      }
      if (!task.problem().isEmpty()) {
        flaws.add("the starter of " + task.task().id() + " cannot be built: " + task.problem());
      }
    }
    PrintWriter out = spec.commandLine().getOut();
    out.println(GradeText.of(lab, best));
    out.println(
        flaws.isEmpty()
            ? "the solution earns full marks, and the starters none"
            : String.join("\n", flaws));
    return flaws.isEmpty() ? Commands.DONE : Commands.CHECK_FAILED;
  }

  @Command(description = "Write the starters, a notebook and the visible checks.")
  int handout(
      @Mixin LabArgument labFile,
      @Option(
              names = "-o",
              required = true,
              paramLabel = "DIR",
              description = "A folder of its own.")
          Path folder,
      @Mixin ForceOption replace,
      @Mixin HelpOption usage)
      throws IOException {
    SortedMap<String, String> files = Handout.files(labFile.whole());
    Path solution = labFile.folder().resolve("solution");
    for (Path own : List.of(labFile.folder(), solution)) {
      if (Files.exists(folder) && Files.exists(own) && Files.isSameFile(folder, own)) {
        throw new BadInputException(
            folder + " holds the lab or its solution; give the handout a folder of its own");
      }
    }
    OutputFolder.open(folder, replace.force).write(files);
    spec.commandLine()
        .getErr()
        .println("wrote " + String.join(", ", files.keySet()) + " to " + folder);
    return Commands.DONE;
  }

  @Command(description = "Write an autograder to upload to Gradescope.")
  int gradescope(
      @Mixin LabArgument labFile,
      @Option(names = "-o", required = true, paramLabel = "OUT.zip", description = "What to write.")
          Path zip,
      @Mixin ForceOption replace,
      @Mixin HelpOption usage)
      throws URISyntaxException {
    Lab lab = labFile.whole();
    Path jar = Path.of(Main.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    if (!Files.isRegularFile(jar)) {
      throw new BadInputException(
          "an autograder carries fixlab.jar; run this command from that jar");
    }
    try {
      OutputFile.writeAll(
          List.of(OutputFile.data(zip, Gradescope.autograder(lab, labFile.file, jar))),
          replace.force);
    } catch (IOException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
    spec.commandLine().getErr().println("wrote " + zip);
    return Commands.DONE;
  }
}
