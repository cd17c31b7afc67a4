package fixlab.compiler.code;

import fixlab.avrsim.call.Convention;
import fixlab.avrsim.chip.Chip;
import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Node;
import java.util.List;

/** The types of a function's arguments, in the order in which it takes them, and of its result. */
public record Signature(List<NumberType> arguments, NumberType result) {
  /** Returns the signature of a call of a user's routine. */
  public static Signature of(Node.Call call) {
    List<NumberType> types = call.formats().stream().map(NumberType::of).toList();
    return new Signature(types.subList(0, types.size() - 1), NumberType.of(call.format()));
  }

  /** Returns the signature of a graph's function, which takes these inputs. */
  public static Signature of(Graph graph, List<String> parameters) {
    return new Signature(
        parameters.stream().map(graph.typing()::of).map(NumberType::of).toList(),
        NumberType.of(graph.format()));
  }

  public List<Integer> argumentBytes() {
    return arguments.stream().map(NumberType::bytes).toList();
  }

  public boolean hasFloat() {
    return result.isFloat() || arguments.stream().anyMatch(NumberType::isFloat);
  }

  /** Returns where avr-gcc passes these values. */
  public Convention avrGcc(Chip mcu) {
    return Convention.avrGcc(mcu, argumentBytes(), result.bytes());
  }
}
