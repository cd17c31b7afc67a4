package fixlab.compiler.graph;

/**
 * A variable of a step function. The graph reads it as the input of its name.
 *
 * @param initial its value before the first step
 * @param next the node of its value after a step
 */
public record StateVariable(String name, Node.Constant initial, int next) {
  public int bytes() {
    return initial.format().bytes();
  }
}
