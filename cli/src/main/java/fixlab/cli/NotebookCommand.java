package fixlab.cli;

import fixlab.avrsim.error.BadInputException;
import fixlab.engine.command.Syntax;
import fixlab.engine.file.AtomicFile;
import fixlab.engine.option.Option;
import fixlab.engine.option.OptionType;
import fixlab.engine.option.Options;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * {@code fixlab notebook}. It changes nothing of the user's Jupyter: all goes in {@code .fixlab}.
 */
final class NotebookCommand {
  private static final String COPY = "fixlab-notebooks";
  private static final Option<String> PASSED_ON =
      Option.of("JUPYTER-OPTION", "", OptionType.TEXT, "").repeated();

  static final ShellCommand NOTEBOOK =
      new ShellCommand(
          Syntax.of("notebook", "Open the lecture notebooks in JupyterLab.")
              .usage("fixlab notebook [JUPYTER-OPTION]...")
              .ending("%nAny other option, such as --no-browser or --port=8890, goes to Jupyter.")
              .with(PASSED_ON),
          NotebookCommand::run);

  private NotebookCommand() {}

  private static boolean run(Options options, Terminal terminal) throws IOException {
    // The launcher names the checkout, and the wheel its lectures; a bare jar works in place.
    String lectures = System.getProperty("fixlab.lectures");
    Path home =
        Path.of(System.getProperty("fixlab.home", lectures == null ? "" : COPY)).toAbsolutePath();
    Path notebooks = lectures == null ? home.resolve("notebooks") : home;
    if (lectures != null) {
      copyLectures(Path.of(lectures), notebooks);
      terminal.tell("your copy of the lectures is in " + notebooks);
    }
    Path data = home.resolve(".fixlab/jupyter");
    KernelSpec.install(data);

    Optional<List<String>> own = usersJupyter();
    List<String> command =
        new ArrayList<>(
            own.isPresent() ? own.get() : privateJupyter(home.resolve(".fixlab/venv"), terminal));
    command.add("--MappingKernelManager.default_kernel_name=" + KernelSpec.NAME);
    command.addAll(options.all(PASSED_ON));
    ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
    builder.directory((Files.isDirectory(notebooks) ? notebooks : home).toFile());
    builder
        .environment()
        .merge(
            "JUPYTER_PATH", data.toString(), (theirs, ours) -> ours + File.pathSeparator + theirs);
    Process jupyter = builder.start();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(jupyter)));
    if (jupyter.onExit().join().exitValue() != 0) {
      throw new BadInputException("Jupyter failed; its messages are above");
    }
    return true;
  }

  /**
   * Copies each file that the target lacks, whole or not at all. The user's own stay as they are.
   */
  private static void copyLectures(Path source, Path target) throws IOException {
    try (Stream<Path> files = Files.walk(source)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = target.resolve(source.relativize(file));
        if (!Files.exists(copy)) {
          AtomicFile.createFolder(copy.resolveSibling(""));
          AtomicFile.write(copy, Files.readAllBytes(file));
        }
      }
    }
  }

  private static void stop(Process jupyter) {
    jupyter.destroy();
    jupyter.onExit().join();
  }

  private static Optional<List<String>> usersJupyter() {
    return Stream.of("jupyter-lab", "jupyter-notebook")
        .filter(program -> ExternalPrograms.ask(program, "--version").isPresent())
        .findFirst()
        .map(List::of);
  }

  private static List<String> privateJupyter(Path venv, Terminal terminal) throws IOException {
    String python =
        venv.resolve(ExternalPrograms.isWindows() ? "Scripts/python.exe" : "bin/python").toString();
    Path ready = venv.resolve("ready");
    if (!Files.exists(ready) || ExternalPrograms.ask(python, "-c", "import jupyterlab").isEmpty()) {
      String system = ExternalPrograms.python();
      terminal.tell("Jupyter is not on the PATH; installing JupyterLab in " + venv);
      if (!ExternalPrograms.perform(List.of(system, "-m", "venv", "--clear", venv.toString()))) {
        throw new BadInputException(
            "Python could not make a virtual environment; on Debian and Ubuntu, install python3-venv");
      }
      if (!ExternalPrograms.perform(
          List.of(python, "-m", "pip", "install", "--quiet", "jupyterlab", "ipywidgets"))) {
        throw new BadInputException(
            "pip could not install JupyterLab; check the network and try again");
      }
      Files.writeString(ready, "");
    }
    return List.of(python, "-m", "jupyterlab");
  }
}
