package fixlab.compiler.graph;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Replaces the calls of the user's functions with their twins, so that Java can evaluate them. */
public final class TwinSubstitution {
  private final Graph graph;
  private final GraphBuilder builder;

  private TwinSubstitution(Graph graph) {
    this.graph = graph;
    this.builder = new GraphBuilder(graph.typing());
  }

  /** Returns the graph without calls, or nothing if a function has no twin. */
  public static Optional<Graph> substitute(Graph graph) {
    if (graph.calls().isEmpty()) {
      return Optional.of(graph);
    }
    TwinSubstitution twins = new TwinSubstitution(graph);
    return graph.calls().stream().allMatch(call -> twins.twin(call).isPresent())
        ? Optional.of(twins.whole())
        : Optional.empty();
  }

  private Graph whole() {
    List<Integer> indices = copy(graph, Map.of());
    Map<String, Node.Constant> initial = new LinkedHashMap<>();
    Map<String, Term> next = new HashMap<>();
    for (StateVariable variable : graph.state()) {
      initial.put(variable.name(), variable.initial());
      next.put(variable.name(), new Term.Value(indices.get(variable.next())));
    }
    return builder.build(new Term.Value(indices.get(graph.result())), initial, next);
  }

  /** Adds the nodes of a graph, with these for its inputs, and returns their new indices. */
  private List<Integer> copy(Graph source, Map<String, Integer> arguments) {
    List<Integer> indices = new ArrayList<>();
    for (Node old : source.nodes()) {
      Node node = old.renumbered(indices::get);
      Integer argument = node instanceof Node.Input input ? arguments.get(input.name()) : null;
      if (argument != null) {
        indices.add(argument);
      } else {
        indices.add(node instanceof Node.Call call ? expand(call) : builder.add(node).index());
      }
    }
    return indices;
  }

  private int expand(Node.Call call) {
    UserRoutine.Twin twin = twin(call).orElseThrow();

    Map<String, Integer> arguments = new HashMap<>();
    for (int i = 0; i < call.operands().size(); i++) {
      arguments.put(twin.parameters().get(i), call.operands().get(i));
    }
    return copy(twin.graph(), arguments).get(twin.graph().result());
  }

  private Optional<UserRoutine.Twin> twin(Node.Call call) {
    return call.function().twin(call.formats(), graph.typing().arithmetic());
  }
}
