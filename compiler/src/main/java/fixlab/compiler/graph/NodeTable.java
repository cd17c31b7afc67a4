package fixlab.compiler.graph;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.fixcore.word.QFormat;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeSet;
import java.util.stream.Stream;

/** The nodes of a graph that is being built. Each exists once, however often it is asked for. */
final class NodeTable {
  private final List<Node> nodes = new ArrayList<>();
  private final Map<Node, Integer> indices = new HashMap<>();

  /** The node that each call of {@link #add} gave, old or new. */
  private final List<Integer> history = new ArrayList<>();

  Term.Value add(Node node) {
    Integer known = indices.get(node);
    if (known != null) {
      history.add(known);
      return new Term.Value(known);
    }
    if (nodes.size() == GraphBuilder.MAX_NODES) {
      throw new BadInputException(
          "the expression has more than "
              + Wording.count(GraphBuilder.MAX_NODES)
              + " operations, inputs and numbers, which is the limit");
    }
    history.add(nodes.size());
    indices.put(node, nodes.size());
    nodes.add(node);
    return new Term.Value(nodes.size() - 1);
  }

  Node node(Term value) {
    return nodes.get(((Term.Value) value).index());
  }

  boolean shareFormat(List<? extends Term> terms) {
    return terms.stream()
            .filter(Term.Value.class::isInstance)
            .map(term -> node(term).format())
            .distinct()
            .count()
        <= 1;
  }

  /** Returns the narrowest wide format that holds a value: for a constant, just that one. */
  QFormat exactFormat(Term.Value value) {
    return node(value) instanceof Node.Constant constant
        ? constant.word().widened().format()
        : node(value).format().widened();
  }

  List<Node.Constant> constantArms(Node.Choice choice) {
    return Stream.of(choice.then(), choice.otherwise())
        .map(nodes::get)
        .filter(Node.Constant.class::isInstance)
        .map(Node.Constant.class::cast)
        .toList();
  }

  /** Returns a point in time, for {@link #wrap}. */
  int mark() {
    return history.size();
  }

  /** Returns a value with the overflow meant in all operations that were asked for since a mark. */
  Term wrap(Term term, int mark) {
    Map<Integer, Integer> wrapped = new HashMap<>();
    for (int index : new TreeSet<>(history.subList(mark, history.size()))) {
      Node node = nodes.get(index).renumbered(old -> wrapped.getOrDefault(old, old));
      wrapped.put(index, add(node instanceof Node.Apply apply ? apply.wrapping() : node).index());
    }
    if (term instanceof Term.Value value
        && node(value).format().isWide()
        && wrapped.getOrDefault(value.index(), value.index()) == value.index()) {
      throw new BadInputException(
          "a wide value never overflows; name the format to wrap in, as wrap(fix(a + b, u0:16))");
    }
    return term instanceof Term.Value value
        ? new Term.Value(wrapped.getOrDefault(value.index(), value.index()))
        : term;
  }

  /** Returns whether a node is a constant that is zero both as bits and as given, or as neither. */
  boolean isPlainConstant(int index) {
    return nodes.get(index) instanceof Node.Constant constant
        && (constant.units() == 0) == (constant.number().signum() == 0);
  }

  boolean isZero(int index) {
    return ((Node.Constant) nodes.get(index)).units() == 0;
  }

  List<Node> all() {
    return List.copyOf(nodes);
  }

  /** Returns the graph of the nodes that a result and a state need. */
  Graph needed(Typing typing, int result, List<StateVariable> state, List<Runnable> rowChecks) {
    BitSet needed = new BitSet();
    needed.set(result);
    state.forEach(variable -> needed.set(variable.next()));
    int last = needed.length() - 1;
    for (int i = last; i >= 0; i = needed.previousSetBit(i - 1)) {
      nodes.get(i).operands().forEach(needed::set);
    }
    int[] renumbering = new int[last + 1];
    List<Node> kept = new ArrayList<>();
    for (int i = needed.nextSetBit(0); i >= 0; i = needed.nextSetBit(i + 1)) {
      renumbering[i] = kept.size();
      kept.add(nodes.get(i).renumbered(old -> renumbering[old]));
    }

    List<StateVariable> variables =
        state.stream()
            .map(old -> new StateVariable(old.name(), old.initial(), renumbering[old.next()]))
            .toList();
    return new Graph(List.copyOf(kept), typing, renumbering[result], variables, rowChecks);
  }
}
