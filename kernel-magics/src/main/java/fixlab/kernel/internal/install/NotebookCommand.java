package fixlab.kernel.internal.install;

import fixlab.dsl.internal.cli.HelpOption;
import fixlab.dsl.internal.cli.Subcommand;
import fixlab.dsl.internal.error.BadInputException;
import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;
import picocli.CommandLine.Unmatched;

/**
 * {@code fixlab notebook}. It changes nothing of the user's Jupyter: all goes in {@code .fixlab}.
 */
@Command(
    name = "notebook",
    description = "Open the lecture notebooks in JupyterLab.",
    customSynopsis = "fixlab notebook [JUPYTER-OPTION]...",
    footer = "%nAny other option, such as --no-browser or --port=8890, goes to Jupyter.")
public final class NotebookCommand implements Subcommand {
  private static final String COPY = "fixlab-notebooks";

  @Spec CommandSpec spec = CommandSpec.create();
  @Unmatched List<String> jupyterOptions = new ArrayList<>();
  @Mixin HelpOption help = new HelpOption();

  @Override
  public Integer call() throws IOException {
    // The launcher names the checkout, and the wheel its lectures; a bare jar works where it is
    // run.
    String lectures = System.getProperty("fixlab.lectures");
    Path home =
        Path.of(System.getProperty("fixlab.home", lectures == null ? "" : COPY)).toAbsolutePath();
    Path notebooks = lectures == null ? home.resolve("notebooks") : home;
    if (lectures != null) {
      Lectures.copy(Path.of(lectures), notebooks);
      spec.commandLine().getErr().println("your copy of the lectures is in " + notebooks);
      spec.commandLine().getErr().flush();
    }
    Path data = home.resolve(".fixlab/jupyter");
    KernelSpec.install(data);

    Optional<List<String>> own = usersJupyter();
    List<String> command =
        new ArrayList<>(own.isPresent() ? own.get() : privateJupyter(home.resolve(".fixlab/venv")));
    command.add("--MappingKernelManager.default_kernel_name=" + KernelSpec.NAME);
    command.addAll(jupyterOptions);
    ProcessBuilder builder = new ProcessBuilder(command).inheritIO();
    builder.directory((Files.isDirectory(notebooks) ? notebooks : home).toFile());
    builder
        .environment()
        .merge(
            "JUPYTER_PATH", data.toString(), (theirs, ours) -> ours + File.pathSeparator + theirs);
    Process jupyter = builder.start();
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(jupyter)));
    return jupyter.onExit().join().exitValue() == 0 ? 0 : 2;
  }

  private static void stop(Process jupyter) {
    jupyter.destroy();
    jupyter.onExit().join();
  }

  private static Optional<List<String>> usersJupyter() {
    return Stream.of("jupyter-lab", "jupyter-notebook")
        .filter(program -> Programs.ask(program, "--version").isPresent())
        .findFirst()
        .map(List::of);
  }

  private List<String> privateJupyter(Path venv) throws IOException {
    String python =
        venv.resolve(Programs.isWindows() ? "Scripts/python.exe" : "bin/python").toString();
    Path ready = venv.resolve("ready");
    if (!Files.exists(ready) || Programs.ask(python, "-c", "import jupyterlab").isEmpty()) {
      String system = Programs.python();
      PrintWriter err = spec.commandLine().getErr();
      err.println("Jupyter is not on the PATH; installing JupyterLab in " + venv);
      err.flush();
      if (!Programs.perform(List.of(system, "-m", "venv", "--clear", venv.toString()))) {
        throw new BadInputException(
            "Python could not make a virtual environment; on Debian and Ubuntu, install python3-venv");
      }
      if (!Programs.perform(List.of(python, "-m", "pip", "install", "--quiet", "jupyterlab"))) {
        throw new BadInputException(
            "pip could not install JupyterLab; check the network and try again");
      }
      Files.writeString(ready, "");
    }
    return List.of(python, "-m", "jupyterlab");
  }
}
