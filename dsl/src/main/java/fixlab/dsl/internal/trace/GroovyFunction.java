package fixlab.dsl.internal.trace;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.compiler.graph.GraphBuilder;
import fixlab.compiler.graph.Term;
import fixlab.compiler.graph.UserFunction;
import groovy.lang.Closure;
import groovy.lang.MissingMethodException;
import java.util.List;
import java.util.concurrent.CancellationException;

/** A method or closure from a Groovy cell. A call from expression text is traced into the graph. */
public record GroovyFunction(String name, Closure<?> closure) implements UserFunction {
  @Override
  public Term call(GraphBuilder graph, List<Term.Value> arguments) {
    try {
      return Trace.run(
          graph,
          List.of(),
          trace ->
              trace.term(
                  closure.call(
                      arguments.stream().map(value -> new Traced(trace, value, null)).toArray())));
    } catch (CancellationException e) {
      throw e;
    } catch (StackOverflowError e) {
      throw new BadInputException(name + " calls itself without end", e);
    } catch (MissingMethodException e) {
      boolean own = e.getMethod().equals(name) || e.getMethod().equals("doCall");
      throw new BadInputException(
          own
              ? name
                  + " does not take "
                  + Wording.count(arguments.size(), "fixed-point argument")
                  + "; declare its parameters without types"
              : "in " + name + ": there is no function " + e.getMethod() + " for these values",
          e);
    } catch (RuntimeException | AssertionError e) {
      throw new BadInputException("in " + name + ": " + e.getMessage(), e);
    }
  }
}
