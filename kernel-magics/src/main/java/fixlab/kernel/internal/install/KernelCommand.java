package fixlab.kernel.internal.install;

import fixlab.dsl.internal.cli.HelpOption;
import fixlab.dsl.internal.cli.Subcommand;
import fixlab.dsl.internal.error.BadInputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code fixlab kernel}. */
@Command(
    name = "kernel",
    description = "Manage the Jupyter kernel.",
    subcommands = InstallCommand.class)
public final class KernelCommand implements Subcommand {
  @Mixin HelpOption help = new HelpOption();

  @Override
  public Integer call() {
    throw new BadInputException("say what to do: fixlab kernel install");
  }
}
