package fixlab.dsl.internal.graph;

import fixlab.fixcore.internal.Operation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** The nodes of a graph as expression text, for comments. A long operand becomes {@code (...)}. */
public final class Notation {
  private static final int LONGEST_OPERAND = 48;
  private static final Map<Operation, String> INFIX =
      Map.of(
          Operation.ADD, "+",
          Operation.SUBTRACT, "-",
          Operation.MULTIPLY, "*",
          Operation.DIVIDE, "/",
          Operation.SHIFT_LEFT, "<<",
          Operation.SHIFT_RIGHT, ">>");

  private final Graph graph;
  private final int longest;
  private final IntFunction<String> reference;
  private final List<String> texts = new ArrayList<>();

  public Notation(Graph graph) {
    this(graph, LONGEST_OPERAND, node -> "(...)");
  }

  /** Creates a notation in which an operand that is longer than this gives way to its reference. */
  public Notation(Graph graph, int longest, IntFunction<String> reference) {
    this.graph = graph;
    this.longest = longest;
    this.reference = reference;
    graph.nodes().forEach(node -> texts.add(spell(node)));
  }

  /** Returns the operator or the function names by which an operation is written. */
  public static List<String> spellings(Operation operation) {
    String infix = operation == Operation.NEGATE ? "-" : INFIX.get(operation);
    return infix == null ? operation.functionNames() : List.of(infix);
  }

  /** Returns whether a number is that of a node. */
  public boolean has(int node) {
    return node < texts.size();
  }

  /** Returns the subexpression at a node. */
  public String value(int node) {
    return texts.get(node);
  }

  /** Returns the result, and for a step function what each variable becomes. */
  public String whole() {
    return value(graph.result())
        + graph.state().stream()
            .map(variable -> "; next " + variable.name() + " = " + value(variable.next()))
            .collect(Collectors.joining());
  }

  /** Returns the condition of the choice at a node. */
  public String condition(int node) {
    return condition((Node.Choice) graph.nodes().get(node));
  }

  private String condition(Node.Choice choice) {
    return operand(choice.left())
        + " "
        + choice.relation().symbol()
        + " "
        + operand(choice.right());
  }

  private String spell(Node node) {
    if (node instanceof Node.Input input) {
      return input.name();
    }
    if (node instanceof Node.Constant constant) {
      return BigDecimal.valueOf(constant.exact()).stripTrailingZeros().toPlainString();
    }
    if (node instanceof Node.Choice choice) {
      return condition(choice)
          + " ? "
          + operand(choice.then())
          + " : "
          + operand(choice.otherwise());
    }
    if (node instanceof Node.Call call) {
      return call.function().name() + arguments(call);
    }
    if (node instanceof Node.Accumulate step) {
      return (step.isFirst() ? "" : "sum + ")
          + spell(step.factor())
          + " * "
          + operand(step.value());
    }
    if (node instanceof Node.Narrow) {
      return "round(sum)";
    }
    Node.Apply apply = (Node.Apply) node;
    String infix = INFIX.get(apply.operation());
    if (infix != null) {
      return operand(apply.first()) + " " + infix + " " + operand(apply.last());
    }
    return apply.operation() == Operation.NEGATE
        ? "-" + operand(apply.first())
        : apply.operation().functionNames().stream().findFirst().orElse("square")
            + arguments(apply);
  }

  private String arguments(Node node) {
    return node.operands().stream()
        .map(index -> isLong(index) ? reference.apply(index).replace("(...)", "...") : value(index))
        .collect(Collectors.joining(", ", "(", ")"));
  }

  private String operand(int index) {
    Node node = graph.nodes().get(index);
    boolean loose =
        node instanceof Node.Choice
            || (node instanceof Node.Apply apply && INFIX.containsKey(apply.operation()));
    if (isLong(index)) {
      return reference.apply(index);
    }
    return loose ? "(" + value(index) + ")" : value(index);
  }

  private boolean isLong(int index) {
    return value(index).length() > longest;
  }
}
