package fixlab.dsl.internal.cli;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** {@code --tolerance}, for a command that verifies. */
final class ToleranceOption {
  @Option(
      names = "--tolerance",
      paramLabel = "LSB",
      description = "Allow this error against the exact result, instead of asking for Java's bits.")
  @Nullable Double tolerance;
}
