package fixlab.dsl.internal.trace;

import fixlab.avrsim.Program;
import fixlab.avrsim.RoutineFault;
import fixlab.avrsim.internal.image.Image;
import fixlab.dsl.internal.error.CheckFailedException;
import fixlab.dsl.internal.graph.OwnFunction;
import fixlab.fixcore.Fix;
import fixlab.fixcore.Format;
import groovy.lang.Closure;
import java.util.Arrays;
import java.util.List;

/** A function of the user's in Groovy: recorded during a trace, and otherwise run on the AVR. */
public final class OwnClosure extends Closure<Object> {
  private static final long serialVersionUID = 1;

  private final transient OwnFunction function;

  public OwnClosure(OwnFunction function) {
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

  private Fix<?> run(List<Object> values) {
    function.requireArguments(values.size());
    Format format = Operators.formatOf(values).orElse(Format.FIX88);
    int[][] columns =
        values.stream()
            .map(value -> new int[] {Operators.bits(value, format)})
            .toArray(int[][]::new);
    Program program = new Program(function.code().above(Image.empty(function.code().mcu())));
    int[] result = new int[1];
    try {
      program
          .routine(function.name(), columns.length)
          .machine(1)
          .call(columns, 1, result, new int[1]);
    } catch (RoutineFault fault) {
      throw new CheckFailedException(String.valueOf(fault.getMessage()), fault);
    }
    return format.ofBits(result[0]);
  }
}
