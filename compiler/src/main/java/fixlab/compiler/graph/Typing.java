package fixlab.compiler.graph;

import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.word.QFormat;
import java.util.Map;
import java.util.Optional;

/**
 * The formats that are given for an expression, and its mode.
 *
 * @param arithmetic the format of numbers and of the other inputs, and the mode of every operation
 * @param inputs the formats of inputs and of state, by name
 * @param result the format to which the result is converted
 * @param isReal whether it is a formula of real numbers, in which no format means anything
 */
public record Typing(
    Arithmetic arithmetic, Map<String, QFormat> inputs, Optional<QFormat> result, boolean isReal) {
  /** For a graph that will only be evaluated exactly, so that its numbers need fit nothing. */
  public static final Typing REAL =
      new Typing(Arithmetic.DEFAULT, Map.of(), Optional.empty(), true);

  public Typing(Arithmetic arithmetic, Map<String, QFormat> inputs, Optional<QFormat> result) {
    this(arithmetic, inputs, result, false);
  }

  public Typing(Arithmetic arithmetic) {
    this(arithmetic, Map.of(), Optional.empty());
  }

  public QFormat of(String input) {
    return inputs.getOrDefault(input, arithmetic.format());
  }
}
