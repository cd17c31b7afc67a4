package fixlab.dsl.internal.graph;

import fixlab.fixcore.Format;
import fixlab.fixcore.Mode;
import fixlab.fixcore.internal.Arithmetic;
import java.util.List;

/**
 * A whole expression, or one step of a step function.
 *
 * @param nodes the values that the result and the state need, operands first
 * @param result the index of the result
 */
public record Graph(List<Node> nodes, Mode mode, int result, List<StateVariable> state) {
  /** Returns the names of the state's variables, in the order in which SRAM holds them. */
  public List<String> stateNames() {
    return state.stream().map(StateVariable::name).toList();
  }

  /** Returns the format of the result. */
  public Format format() {
    return nodes.get(result()).format();
  }

  /** Returns the arithmetic in which an operation of this graph is done. */
  public Arithmetic arithmetic(Node.Apply apply) {
    return new Arithmetic(apply.operandFormat(), mode);
  }

  /** Returns the calls of the user's functions. */
  public List<Node.Call> calls() {
    return nodes.stream().filter(Node.Call.class::isInstance).map(Node.Call.class::cast).toList();
  }
}
