package fixlab.dsl.internal.cli;

import picocli.CommandLine.Option;

/** {@code -h} and {@code --help}, for a command to mix in. */
public final class HelpOption {
  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  boolean help;
}
