package fixlab.engine.request;

import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Node;
import fixlab.compiler.graph.Typing;
import fixlab.compiler.graph.UserFunction;
import fixlab.compiler.parse.Parser;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A formula as text, which may call the functions of a notebook's cells. */
public record ExpressionText(String text, Map<String, UserFunction> functions) implements Formula {
  public ExpressionText(String text) {
    this(text, Map.of());
  }

  /** Returns whether it has a statement of a step function. */
  public boolean assigns() {
    return text.matches("(?s).*(?<![=!<>])=(?!=).*|.*(<<|>>)=.*");
  }

  @Override
  public List<String> names(boolean isStepFunction) {
    return Parser.names(text, isStepFunction);
  }

  @Override
  public Parsed parse(
      List<String> given, Map<String, Node.Constant> state, Typing typing, boolean addsInputs) {
    Stream<String> more = addsInputs ? names(!state.isEmpty()).stream() : Stream.of();
    List<String> inputs =
        Stream.concat(
                given.stream(),
                more.filter(name -> !state.containsKey(name) && !Parser.isConstant(name)))
            .distinct()
            .toList();
    Graph graph =
        state.isEmpty()
            ? Parser.parse(text, inputs, functions, typing)
            : Parser.parseSteps(text, inputs, state, functions, typing);
    return new Parsed(text, graph, inputs);
  }
}
