package fixlab.dsl.internal.trace;

import fixlab.compiler.evaluate.FixedEvaluator;
import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.GraphBuilder;
import fixlab.compiler.graph.UserRoutine;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.operation.Boxes;
import groovy.lang.Closure;
import java.util.Arrays;
import java.util.List;

/** A function of the user's in Groovy: recorded during a trace, and otherwise run on the AVR. */
public final class RoutineClosure extends Closure<Object> {
  private static final long serialVersionUID = 1;

  private final transient UserRoutine function;

  public RoutineClosure(UserRoutine function) {
    super(function);
    this.function = function;
  }

  /** Groovy calls this. */
  public Object doCall(Object... arguments) {
    List<Object> values = Arrays.asList(arguments);
    if (Trace.current().isEmpty() && values.stream().noneMatch(Traced.class::isInstance)) {
      return run(values);
    }
    Trace trace = Trace.running();
    return new Traced(
        trace, trace.graph().call(function, values.stream().map(trace::term).toList()), null);
  }

  private Object run(List<Object> values) {
    GraphBuilder builder = new GraphBuilder(Arithmetic.DEFAULT);
    Graph graph =
        builder.upTo(
            builder.call(
                function, values.stream().map(value -> Trace.term(builder, value)).toList()));
    return Boxes.box(FixedEvaluator.ofConstants(graph, function.code().mcu()));
  }
}
