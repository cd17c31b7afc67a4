package fixlab.dsl.internal.request;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.input.Grid;
import fixlab.dsl.internal.input.Input;
import fixlab.dsl.internal.run.Settings;
import fixlab.dsl.internal.signal.Samples;
import fixlab.dsl.internal.signal.SignalFile;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What feeds an expression besides its NAME=VALUES.
 *
 * @param file a file of inputs, or null
 * @param column the column to read for the one input, if not that of its name
 * @param state NAME=VALUE for each variable; any makes the expression a step function
 * @param steps how many steps to take, if not one for each value of the inputs
 */
public record Feed(
    @Nullable Path file, @Nullable String column, List<String> state, OptionalLong steps) {
  /** Nothing but NAME=VALUES. */
  public static final Feed NONE = new Feed(null, null, List.of(), OptionalLong.empty());

  /** Refuses an option without the one that it belongs to. */
  public Feed {
    if (column != null && file == null) {
      throw new BadInputException("--column chooses from a file; name one with --input");
    }
    if (steps.isPresent() && state.isEmpty()) {
      throw new BadInputException("--steps is for a step function; name its state, as --state y=0");
    }
  }

  public boolean hasState() {
    return !state.isEmpty();
  }

  /** Returns the rows of the inputs given, and of the file for those that are not. */
  Grid grid(List<Input> given, List<String> missing, Settings settings) {
    List<Input> read = new ArrayList<>();
    if (file != null) {
      if (missing.isEmpty()) {
        throw new BadInputException(
            "no input is left to read from " + file + "; leave out --input");
      }
      List<Samples> signals = SignalFile.read(file, missing, column, settings.format());
      for (int i = 0; i < missing.size(); i++) {
        read.add(new Input(missing.get(i), signals.get(i).toValues(settings.arithmetic())));
      }
    }
    if (hasState()) {
      return Grid.sequence(Stream.concat(read.stream(), given.stream()).toList(), steps);
    }
    return read.isEmpty() ? new Grid(given) : Grid.ofColumns(read, given);
  }
}
