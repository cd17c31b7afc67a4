package fixlab.cli;

import fixlab.avrsim.error.BadInputException;
import fixlab.engine.command.Syntax;
import fixlab.engine.option.Option;
import fixlab.engine.option.OptionType;
import fixlab.engine.option.Options;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;

/** {@code fixlab kernel install}. */
final class InstallCommand {
  private static final Option<Boolean> USER = Option.flag("--user", "For this user; the default.");
  private static final Option<Boolean> SYS_PREFIX =
      Option.flag("--sys-prefix", "For the Python environment on the PATH.");
  private static final Option<Path> PREFIX =
      Option.of("--prefix", "DIR", OptionType.PATH, "Under DIR/share/jupyter.");

  static final ShellCommand KERNEL =
      ShellCommand.group(
          Syntax.of("kernel", "Manage the Jupyter kernel."),
          "say what to do: fixlab kernel install",
          new ShellCommand(
              Syntax.of("install", "Register the kernel fixlab with Jupyter.")
                  .with(USER, SYS_PREFIX, PREFIX),
              InstallCommand::run));

  private InstallCommand() {}

  private static boolean run(Options options, Terminal terminal) {
    if (Stream.of(options.get(USER), options.get(SYS_PREFIX), options.has(PREFIX))
            .filter(given -> given)
            .count()
        > 1) {
      throw new BadInputException("give only one of --user, --sys-prefix and --prefix");
    }
    Path root = options.get(SYS_PREFIX) ? pythonPrefix() : options.find(PREFIX).orElse(null);
    Path folder = KernelSpec.install(root == null ? userData() : root.resolve("share/jupyter"));
    terminal.print("installed the kernel " + KernelSpec.NAME + " in " + folder);
    return true;
  }

  private static Path pythonPrefix() {
    return ExternalPrograms.ask(ExternalPrograms.python(), "-c", "import sys; print(sys.prefix)")
        .map(Path::of)
        .orElseThrow(() -> new BadInputException("Python did not tell its prefix; use --prefix"));
  }

  /** Follows {@code jupyter_core.paths.jupyter_data_dir}, so that Jupyter need not be there yet. */
  private static Path userData() {
    Path home = variable("HOME").orElse(Path.of(System.getProperty("user.home")));
    Path usual;
    if (ExternalPrograms.isWindows()) {
      usual =
          variable("APPDATA")
              .map(data -> data.resolve("jupyter"))
              .orElse(home.resolve(".jupyter/data"));
    } else if (System.getProperty("os.name").startsWith("Mac")) {
      usual = home.resolve("Library/Jupyter");
    } else {
      usual = variable("XDG_DATA_HOME").orElse(home.resolve(".local/share")).resolve("jupyter");
    }
    return variable("JUPYTER_DATA_DIR").orElse(usual);
  }

  private static Optional<Path> variable(String name) {
    return Optional.ofNullable(System.getenv(name)).filter(value -> !value.isEmpty()).map(Path::of);
  }
}
