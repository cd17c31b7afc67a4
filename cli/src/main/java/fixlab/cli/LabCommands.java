package fixlab.cli;

import static fixlab.engine.option.OptionTable.FORCE;
import static fixlab.labs.Workbook.LAB;

import fixlab.avrsim.error.BadInputException;
import fixlab.dsl.labfile.LabFile;
import fixlab.engine.command.Syntax;
import fixlab.engine.file.OutputFolder;
import fixlab.engine.option.Option;
import fixlab.engine.option.OptionType;
import fixlab.engine.option.Options;
import fixlab.engine.table.Verdict;
import fixlab.labs.ClassGrading;
import fixlab.labs.Labs;
import fixlab.labs.Workbook;
import fixlab.labs.assignment.Lab;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SortedMap;

/** The commands on labs: {@code check}, {@code grade} and {@code lab}. */
final class LabCommands {
  private static final Option<Path> SOLUTION =
      Option.path("SOLUTION", "Default: the folder solution beside the lab.");
  private static final Option<Path> FOLDER =
      Option.of("-o", "DIR", OptionType.PATH, "A folder of its own.").required();
  private static final Option<Path> ZIP =
      Option.of("-o", "OUT.zip", OptionType.PATH, "What to write.").required();

  static final ShellCommand CHECK =
      new ShellCommand(
          Workbook.CHECK,
          (options, terminal) -> new Workbook(LabFile::read).check(options, terminal::print));

  static final ShellCommand GRADE = new ShellCommand(ClassGrading.SYNTAX, LabCommands::grade);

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
                  .with(LAB, FORCE, FOLDER),
              LabCommands::handout),
          new ShellCommand(
              Syntax.of("prove", "Show that the solution earns full marks, and the starters none.")
                  .with(LAB, SOLUTION),
              LabCommands::prove));

  private LabCommands() {}

  private static boolean grade(Options options, Terminal terminal) throws IOException {
    ClassGrading.run(instructorsLab(options), options, terminal::print, terminal::tell);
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
    SortedMap<String, byte[]> files = Labs.handout(instructorsLab(options));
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
