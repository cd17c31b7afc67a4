package fixlab.cli;

import static fixlab.engine.option.OptionTable.FORCE;
import static fixlab.labs.Workbook.LAB;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.dsl.labfile.LabFile;
import fixlab.engine.command.Syntax;
import fixlab.engine.file.OutputFolder;
import fixlab.engine.option.Option;
import fixlab.engine.option.OptionType;
import fixlab.engine.option.Options;
import fixlab.engine.table.Verdict;
import fixlab.labs.Labs;
import fixlab.labs.Workbook;
import fixlab.labs.assignment.Lab;
import fixlab.labs.grade.Grade;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;

/** The commands on labs: {@code check}, {@code grade} and {@code lab}. */
final class LabCommands {
  private static final Option<Path> SUBMISSIONS =
      Option.path(
              "SUBMISSIONS", "A folder with a folder or zip for each student, or one zip of those.")
          .required();
  private static final Option<Path> SOLUTION =
      Option.path("SOLUTION", "Default: the folder solution beside the lab.");
  private static final Option<Path> FOLDER =
      Option.of("-o", "DIR", OptionType.PATH, "Where the grades go.").required();
  private static final Option<Path> ZIP =
      Option.of("-o", "OUT.zip", OptionType.PATH, "What to write.").required();

  static final ShellCommand CHECK =
      new ShellCommand(
          Workbook.CHECK,
          (options, terminal) -> new Workbook(LabFile::read).check(options, terminal::print));

  static final ShellCommand GRADE =
      new ShellCommand(
          Syntax.of("grade", "Grade a whole class.").with(LAB, SUBMISSIONS, FOLDER, FORCE),
          LabCommands::grade);

  static final ShellCommand PREPARE =
      ShellCommand.group(
          Syntax.of("lab", "Prove a lab, or make its handout or autograder.")
              .usage("fixlab lab [-h] COMMAND"),
          "Missing required subcommand; see fixlab lab --help",
          new ShellCommand(
              Syntax.of("gradescope", "Write an autograder to upload to Gradescope.")
                  .with(LAB, FORCE, ZIP),
              LabCommands::gradescope),
          new ShellCommand(
              Syntax.of("handout", "Write the starters, a notebook and the visible checks.")
                  .with(LAB, FORCE, FOLDER.withHelp("A folder of its own.")),
              LabCommands::handout),
          new ShellCommand(
              Syntax.of("prove", "Show that the solution earns full marks, and the starters none.")
                  .with(LAB, SOLUTION),
              LabCommands::prove));

  private LabCommands() {}

  private static boolean grade(Options options, Terminal terminal) throws IOException {
    Lab lab = instructorsLab(options);
    Path submissions = options.get(SUBMISSIONS);
    Path folder = options.get(FOLDER);
    if (folder.toAbsolutePath().normalize().startsWith(submissions.toAbsolutePath().normalize())) {
      throw new BadInputException(
          folder + " lies among the submissions, and would be taken for a student; name another");
    }
    List<Grade> grades =
        Labs.gradeClass(
            lab,
            submissions,
            new OutputFolder(folder, options.get(FORCE)).requireUnchanged(),
            name ->
                terminal.tell(
                    "ignored " + name + ": a student's work is a folder, a zip or a notebook"));
    terminal.print(Labs.summary(lab, grades));
    terminal.tell(
        "wrote the grades of " + Wording.count(grades.size(), "student") + " to " + folder);
    return true;
  }

  private static boolean prove(Options options, Terminal terminal) {
    Verdict verdict =
        Labs.prove(
            instructorsLab(options),
            options.find(SOLUTION).orElse(options.get(LAB).resolveSibling("solution")));
    terminal.print(verdict.text());
    return verdict.passed();
  }

  private static boolean handout(Options options, Terminal terminal) throws IOException {
    SortedMap<String, String> files = Labs.handout(instructorsLab(options));
    Path folder = options.get(FOLDER);
    for (String name : List.of("", "solution")) {
      Path own = options.get(LAB).toAbsolutePath().resolveSibling(name);
      if (Files.exists(folder) && Files.exists(own) && Files.isSameFile(folder, own)) {
        throw new BadInputException(
            folder + " holds the lab or its solution; give the handout a folder of its own");
      }
    }
    new OutputFolder(folder, options.get(FORCE)).requireUnchanged().fill(files);
    terminal.tell("wrote " + String.join(", ", files.keySet()) + " to " + folder);
    return true;
  }

  private static boolean gradescope(Options options, Terminal terminal) throws IOException {
    byte[] zip =
        Labs.autograder(
            instructorsLab(options), options.get(LAB), RunningJar.path("an autograder"));
    OutputFolder.writeFile(options.get(ZIP), zip, options.get(FORCE));
    terminal.tell("wrote " + options.get(ZIP));
    return true;
  }

  /** Returns the lab, which must not be a handout's copy that lacks checks. */
  private static Lab instructorsLab(Options options) {
    Lab lab = LabFile.read(options.get(LAB));
    if (lab.withheld().signum() > 0) {
      throw new BadInputException(
          options.get(LAB)
              + " is the students' copy, without the hidden checks; use the instructor's");
    }
    return lab;
  }
}
