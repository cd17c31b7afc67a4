package fixlab.engine.request;

import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Node;
import fixlab.compiler.graph.Typing;
import java.util.List;
import java.util.Map;

/** An expression as the user wrote it: as text, or as a Groovy closure. */
public non-sealed interface Formula extends CodeSource {
  /**
   * A formula as a graph.
   *
   * @param title what a table calls it
   * @param inputs those that it was given, and any that it added
   */
  record Parsed(String title, Graph graph, List<String> inputs) {}

  /** Returns the inputs that it reads, as far as they are known before it is parsed. */
  default List<String> names(boolean isStepFunction) {
    return List.of();
  }

  /**
   * Returns its graph.
   *
   * @param state the first value of each variable; any makes it a step function
   * @param addsInputs whether a name that means nothing else is a further input, and no error
   */
  Parsed parse(
      List<String> inputs, Map<String, Node.Constant> state, Typing typing, boolean addsInputs);
}
