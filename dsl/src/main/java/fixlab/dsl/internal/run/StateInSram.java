package fixlab.dsl.internal.run;

import fixlab.avrsim.Machine;
import fixlab.avrsim.internal.call.Callee;
import fixlab.avrsim.internal.call.Engine;
import fixlab.avrsim.internal.call.Location;
import fixlab.avrsim.internal.interpret.Interpreter;
import fixlab.dsl.internal.graph.StateVariable;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A step function's state on the AVR: a word for each variable, from a data address on. */
public record StateInSram(List<StateVariable> variables, int address) {
  static final StateInSram NONE = new StateInSram(List.of(), 0);

  public boolean isEmpty() {
    return variables.isEmpty();
  }

  /**
   * Returns a machine that keeps its SRAM from call to call.
   *
   * @param seen receives, for each variable, its value after each call
   */
  Machine machine(Callee callee, int[][] seen) {
    List<Location> places =
        IntStream.range(0, variables.size())
            .mapToObj(i -> Location.at(address + Short.BYTES * i, Short.BYTES))
            .toList();
    Engine engine =
        Interpreter.keepingVariables(
            new Callee(
                callee.code().image(),
                2 * callee.entry(),
                callee.convention().alsoReturning(places)));
    return (arguments, rows, results, cycles) -> {
      int[][] columns =
          Stream.concat(Stream.of(results), Arrays.stream(seen)).toArray(int[][]::new);
      engine.run(new fixlab.avrsim.internal.call.Batch(arguments, columns, cycles), 0, rows);
    };
  }
}
