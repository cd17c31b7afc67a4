package fixlab.dsl.internal.cli;

import java.util.Map;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** {@code -O}, for a command that compiles C. */
final class LevelOption {
  @Option(names = "-O", paramLabel = "0|1|2|3|s|g", description = "How C is optimised. Default: s.")
  @Nullable String level;

  /** Lets the command take {@code -O2} as avr-gcc does. */
  static final class Attached implements CommandLine.IParameterPreprocessor {
    @Override
    public boolean preprocess(
        Stack<String> words, CommandSpec command, ArgSpec argument, Map<String, Object> info) {
      words.replaceAll(word -> word.replaceFirst("^-O(?=[^=])", "-O="));
      return false;
    }
  }
}
