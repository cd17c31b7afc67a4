package fixlab.dsl.internal.trace;

import fixlab.compiler.code.MachineCode;
import fixlab.compiler.graph.UserRoutine;
import fixlab.fixcore.Fix;
import fixlab.fixcore.Format;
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

  private Fix<?> run(List<Object> values) {
    function.requireArguments(values.size());
    Format format = Operators.formatOf(values).orElse(Format.FIX88);
    int[] arguments = values.stream().mapToInt(value -> Operators.bits(value, format)).toArray();
    return format.ofBits(
        MachineCode.of(function, function.code().mcu(), format, arguments.length).call(arguments));
  }
}
