package fixlab.kernel.internal.install;

import fixlab.dsl.internal.cli.HelpOption;
import fixlab.dsl.internal.error.BadInputException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "install",
    description = "Register the kernel fixlab with Jupyter.",
    sortOptions = false)
final class InstallCommand implements Runnable {
  @Spec CommandSpec spec = CommandSpec.create();

  @Option(names = "--user", description = "For this user; the default.")
  boolean user;

  @Option(names = "--sys-prefix", description = "For the Python environment on the PATH.")
  boolean sysPrefix;

  @Option(names = "--prefix", paramLabel = "DIR", description = "Under DIR/share/jupyter.")
  @Nullable Path prefix;

  @Mixin HelpOption help = new HelpOption();

  @Override
  public void run() {
    if (Stream.of(user, sysPrefix, prefix != null).filter(given -> given).count() > 1) {
      throw new BadInputException("give only one of --user, --sys-prefix and --prefix");
    }
    Path root = sysPrefix ? pythonPrefix() : prefix;
    Path folder = KernelSpec.install(root == null ? userData() : root.resolve("share/jupyter"));
    spec.commandLine()
        .getOut()
        .println("installed the kernel " + KernelSpec.NAME + " in " + folder);
  }

  private static Path pythonPrefix() {
    return Programs.ask(Programs.python(), "-c", "import sys; print(sys.prefix)")
        .map(Path::of)
        .orElseThrow(() -> new BadInputException("Python did not tell its prefix; use --prefix"));
  }

  /** Follows {@code jupyter_core.paths.jupyter_data_dir}, so that Jupyter need not be there yet. */
  private static Path userData() {
    Path home = variable("HOME").orElse(Path.of(System.getProperty("user.home")));
    Path usual;
    if (Programs.isWindows()) {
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
