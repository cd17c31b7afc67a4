package fixlab.compiler.graph;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.word.QFormat;
import java.util.List;
import java.util.Optional;

/** A routine of the user's that expressions can call. It follows avr-gcc's convention. */
public interface UserRoutine extends UserFunction {
  /** Returns its name in expressions, which is its label. */
  String name();

  Code code();

  @Override
  default Term call(GraphBuilder graph, List<Term.Value> arguments) {
    return graph.call(this, arguments);
  }

  /**
   * Returns the formats of a call's arguments and then of its result, or refuses the call.
   *
   * @param arguments the format of each, unless it is a number
   */
  List<QFormat> formats(List<Optional<QFormat>> arguments, Arithmetic arithmetic);

  /** Returns what the user should know about a call with those formats. */
  List<String> notes(List<QFormat> formats);

  /** Returns what the user says that such a call computes, if they do. */
  Optional<Twin> twin(List<QFormat> formats, Arithmetic arithmetic);

  /** An expression, and its inputs in the order of the routine's arguments. */
  record Twin(Graph graph, List<String> parameters) {}

  /** The code of one or more functions, which can be linked at any address. */
  interface Code {
    /** Returns the chip that it was written for. */
    Chip mcu();

    /** Returns an image with this code added after it. */
    Image above(Image below);
  }
}
