package fixlab.dsl.internal.graph;

import fixlab.fixcore.Format;
import fixlab.fixcore.Mode;
import fixlab.fixcore.internal.Arithmetic;
import java.util.List;

/**
 * A whole expression.
 *
 * @param nodes the values that the result needs, operands first and the result last
 */
public record Graph(List<Node> nodes, Mode mode) {
  /** Returns the index of the result. */
  public int result() {
    return nodes.size() - 1;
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
