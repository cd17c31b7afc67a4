package fixlab.compiler.graph;

import java.util.List;
import java.util.Optional;

/**
 * Gives each kind of node a value in one domain: real numbers, fixed-point bits, or text. {@link
 * Graph#walk} calls one method for each node, with what it returned for the node's operands.
 */
public interface Meaning<V> {
  V input(Node.Input node);

  V constant(Node.Constant node);

  /** An operation with one operand gets it twice. */
  V apply(Node.Apply node, V first, V last);

  V choose(Node.Choice node, V left, V right, V then, V otherwise);

  /** The first product of a sum has no {@code sum} before it. */
  V accumulate(Node.Accumulate node, V value, Optional<V> sum);

  V lookUp(Node.Lookup node, V index);

  V narrow(Node.Narrow node, V sum);

  V call(Node.Call node, List<V> arguments);
}
