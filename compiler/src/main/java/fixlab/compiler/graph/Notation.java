package fixlab.compiler.graph;

import fixlab.fixcore.operation.Operation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.Collectors;

/** The nodes of a graph as expression text, for comments. A long operand becomes {@code (...)}. */
public final class Notation {
  private static final int LONGEST_OPERAND = 48;
  private static final Map<Operation, String> INFIX =
      Map.of(
          Operation.ADD,
          "+",
          Operation.SUBTRACT,
          "-",
          Operation.MULTIPLY,
          "*",
          Operation.DIVIDE,
          "/",
          Operation.SHIFT_LEFT,
          "<<",
          Operation.SHIFT_RIGHT,
          ">>",
          Operation.REMAINDER,
          "%",
          Operation.AND,
          "&",
          Operation.OR,
          "|");
  private static final Map<Operation, String> PREFIX =
      Map.of(Operation.NEGATE, "-", Operation.COMPLEMENT, "~");

  private static final int SHOWN_ENTRIES = 4;

  private final Graph graph;
  private final int longest;
  private final IntFunction<String> reference;
  private final List<Spelled> texts;

  private record Spelled(int node, String text, boolean needsBrackets) {}

  public Notation(Graph graph) {
    this(graph, LONGEST_OPERAND, node -> "(...)");
  }

  /** Creates a notation in which an operand that is longer than this gives way to its reference. */
  public Notation(Graph graph, int longest, IntFunction<String> reference) {
    this.graph = graph;
    this.longest = longest;
    this.reference = reference;
    this.texts = graph.walk(new Speller());
  }

  /** Returns the operator or the function names by which an operation is written. */
  public static List<String> spellings(Operation operation) {
    String infix = PREFIX.getOrDefault(operation, INFIX.get(operation));
    return infix == null ? operation.functionNames() : List.of(infix);
  }

  /** Returns whether a number is that of a node. */
  public boolean has(int node) {
    return node < texts.size();
  }

  /** Returns the node of a number that counts through all nodes several times. */
  public int nodeOf(int number) {
    return number % texts.size();
  }

  /** Returns the subexpression at a node. */
  public String value(int node) {
    return texts.get(node).text();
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
    Node.Choice choice = (Node.Choice) graph.nodes().get(node);
    return condition(choice, texts.get(choice.left()), texts.get(choice.right()));
  }

  /** Spells each node, given the texts of its operands. */
  private final class Speller implements Meaning<Spelled> {
    private int next;

    @Override
    public Spelled input(Node.Input node) {
      return plain(node.name());
    }

    @Override
    public Spelled constant(Node.Constant node) {
      return plain(number(node));
    }

    @Override
    public Spelled apply(Node.Apply node, Spelled first, Spelled last) {
      Operation operation = node.operation();
      boolean namesFormat =
          operation == Operation.FIX
              || operation == Operation.REINTERPRET
              || (operation.takesFormat()
                  && !node.format().equals(node.firstFormat())
                  && !node.format().equals(node.lastFormat()));
      Spelled spelled;
      if (INFIX.containsKey(operation) && !namesFormat) {
        spelled =
            new Spelled(
                next++, operand(first) + " " + INFIX.get(operation) + " " + operand(last), true);
      } else if (PREFIX.containsKey(operation)) {
        spelled = plain(PREFIX.get(operation) + operand(first));
      } else {
        List<Spelled> arguments =
            new ArrayList<>(
                List.of(first, last)
                    .subList(0, operation.hasPlainOperand() ? 1 : node.operands().size()));
        if (namesFormat) {
          arguments.add(new Spelled(next, node.format().toString(), false));
        }
        spelled = function(operation.functionName(), arguments);
      }
      return node.wraps() && operation != Operation.REINTERPRET
          ? new Spelled(spelled.node(), "wrap(" + spelled.text() + ")", false)
          : spelled;
    }

    @Override
    public Spelled lookUp(Node.Lookup node, Spelled index) {
      String end = node.entries().size() > SHOWN_ENTRIES ? ", ...][" : "][";
      return plain(
          node.entries().stream()
                  .limit(SHOWN_ENTRIES)
                  .map(Notation::number)
                  .collect(Collectors.joining(", ", "[", end))
              + (isLong(index) ? operand(index) : index.text())
              + "]");
    }

    @Override
    public Spelled choose(
        Node.Choice node, Spelled left, Spelled right, Spelled then, Spelled otherwise) {
      return new Spelled(
          next++,
          condition(node, left, right) + " ? " + operand(then) + " : " + operand(otherwise),
          true);
    }

    @Override
    public Spelled accumulate(Node.Accumulate node, Spelled value, Optional<Spelled> sum) {
      return plain(
          (sum.isEmpty() ? "" : "sum + ") + number(node.factor()) + " * " + operand(value));
    }

    @Override
    public Spelled narrow(Node.Narrow node, Spelled sum) {
      return plain("round(sum)");
    }

    @Override
    public Spelled call(Node.Call node, List<Spelled> arguments) {
      return function(node.function().name(), arguments);
    }

    private Spelled function(String name, List<Spelled> arguments) {
      return plain(
          arguments.stream()
              .map(each -> isLong(each) ? operand(each).replace("(...)", "...") : each.text())
              .collect(Collectors.joining(", ", name + "(", ")")));
    }

    private Spelled plain(String text) {
      return new Spelled(next++, text, false);
    }
  }

  private String condition(Node.Choice choice, Spelled left, Spelled right) {
    return operand(left) + " " + choice.relation().symbol() + " " + operand(right);
  }

  private String operand(Spelled operand) {
    if (isLong(operand)) {
      return reference.apply(operand.node());
    }
    return operand.needsBrackets() ? "(" + operand.text() + ")" : operand.text();
  }

  private boolean isLong(Spelled operand) {
    return operand.text().length() > longest;
  }

  static String number(Node.Constant constant) {
    if (constant.exact() == Math.PI) {
      return "pi";
    }
    return BigDecimal.valueOf(constant.exact()).stripTrailingZeros().toPlainString();
  }
}
