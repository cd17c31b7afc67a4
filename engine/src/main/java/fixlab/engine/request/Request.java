package fixlab.engine.request;

import fixlab.avrsim.error.BadInputException;
import fixlab.engine.option.Option;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.Options;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a user asks the engine. The shell, {@code %avr}, Groovy and a lab all build this record.
 *
 * @param code what runs on the AVR
 * @param against what that should compute, if not simply what it says. For an expression outside a
 *     proof it is a real formula
 * @param state the variables of a step function
 * @param workspace where an input that is not given may be found
 */
public record Request(
    CodeSource code,
    Optional<Formula> against,
    List<InputSource> inputs,
    Optional<List<InputSource>> state,
    Options options,
    Workspace workspace) {
  /** Refuses an option without the one that it belongs to. */
  public Request {
    if (options.has(OptionTable.COLUMN) && !options.has(OptionTable.INPUT)) {
      throw new BadInputException("--column chooses from a file; name one with --input");
    }
  }

  /** Creates a request with no state, outside any notebook. */
  public Request(
      CodeSource code, Optional<Formula> against, List<InputSource> inputs, Options options) {
    this(code, against, inputs, Optional.empty(), options, Workspace.SHELL);
  }

  /** Returns this request with one more option. */
  public <T> Request with(Option<T> option, T value) {
    return new Request(code, against, inputs, state, options.with(option, value), workspace);
  }

  /** Returns this request with further inputs. */
  public Request plus(List<InputSource> more) {
    return new Request(
        code,
        against,
        Stream.concat(inputs.stream(), more.stream()).toList(),
        state,
        options,
        workspace);
  }

  /** Returns this request with another formula for what it should compute. */
  public Request against(Formula formula) {
    return new Request(code, Optional.of(formula), inputs, state, options, workspace);
  }

  /** Returns whether its rows are calls in sequence on one machine. */
  public boolean isSequence() {
    return state.isPresent() || options.has(OptionTable.STEPS);
  }

  /** Returns the inputs that its formulas are known to read. */
  public List<String> names() {
    return Stream.concat(
            Stream.of(code).filter(Formula.class::isInstance).map(Formula.class::cast),
            against.stream())
        .flatMap(formula -> formula.names(!state.orElse(List.of()).isEmpty()).stream())
        .distinct()
        .toList();
  }
}
