package fixlab.engine.internal.parse;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.compiler.graph.Node;
import fixlab.engine.input.Grid;
import fixlab.engine.input.Input;
import fixlab.engine.input.Values;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The initial state of a step function. */
final class InitialState {
  /** The most variables: a quarter of the AVR's SRAM. */
  private static final int MAX_VARIABLES = 256;

  private InitialState() {}

  /** Returns each variable's one value by its name, which none of the inputs may have. */
  static Map<String, Node.Constant> of(List<Input> variables, List<String> inputs) {
    if (variables.isEmpty()) {
      return Map.of();
    }
    if (variables.size() > MAX_VARIABLES) {
      throw new BadInputException(
          "the state takes 1 to "
              + MAX_VARIABLES
              + " variables, not "
              + Wording.count(variables.size()));
    }
    Map<String, Node.Constant> state = new LinkedHashMap<>();
    for (Input variable : variables) {
      Values values = variable.values();
      if (values.size() != 1) {
        throw new BadInputException(
            "the state " + variable.name() + " takes one value, the one it starts with");
      }
      state.put(
          variable.name(),
          new Node.Constant(values.format().word(values.bits(0)), values.decimal(0)));
    }
    for (String input : inputs) {
      if (state.containsKey(input)) {
        throw new BadInputException(input + " is both an input and state; rename one");
      }
    }
    List<String> all = Stream.concat(inputs.stream(), variables.stream().map(Input::name)).toList();
    Grid.requireDistinctNames(all);
    if (all.stream().anyMatch(Input.STEP::equalsIgnoreCase)) {
      throw new BadInputException(Input.STEP + " is a column of the table; choose another name");
    }
    return state;
  }
}
