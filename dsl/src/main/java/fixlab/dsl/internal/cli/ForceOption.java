package fixlab.dsl.internal.cli;

import picocli.CommandLine.Option;

/** {@code --force}, for a command that writes files. */
final class ForceOption {
  @Option(names = "--force", description = "Replace a file even if it is not as fixlab wrote it.")
  boolean force;
}
