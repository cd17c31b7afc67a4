package fixlab.compiler.graph;

import java.util.List;

/** A function that the user has defined, which expression text can call. */
public interface UserFunction {
  /** Adds a call to a graph, and returns its value. */
  Term call(GraphBuilder graph, List<Term.Value> arguments);
}
