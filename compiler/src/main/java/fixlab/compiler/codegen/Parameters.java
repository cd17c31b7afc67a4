package fixlab.compiler.codegen;

import fixlab.avrsim.call.Convention;
import fixlab.avrsim.chip.Chip;
import fixlab.compiler.code.Signature;
import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Node;
import fixlab.compiler.internal.bytes.Generated;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Where each word of a function's inputs arrives. */
final class Parameters {
  private static final int REGISTERS = 32;

  private final Map<Generated.Operand, Integer> inRegisters = new LinkedHashMap<>();
  private final Map<Generated.Operand, Frame.Argument> onStack = new LinkedHashMap<>();
  private final int stackBytes;

  Parameters(Graph graph, List<String> names, Chip mcu) {
    Convention convention = Signature.of(graph, names).avrGcc(mcu);
    stackBytes = convention.stackBytes();
    for (int node = 0; node < graph.nodes().size(); node++) {
      int position =
          graph.nodes().get(node) instanceof Node.Input input ? names.indexOf(input.name()) : -1;
      List<Integer> addresses =
          position < 0 ? List.of() : convention.arguments().get(position).addresses();
      for (int i = 0; i < addresses.size(); i += 2) {
        Generated.Operand word = new Generated.Operand(node, i / 2, 3);
        if (addresses.get(i) < REGISTERS) {
          inRegisters.put(word, addresses.get(i) / 2);
        } else {
          onStack.put(
              word,
              new Frame.Argument(
                  addresses.get(i) - (mcu.ramEnd() + 1 - stackBytes),
                  Math.min(2, addresses.size() - i)));
        }
      }
    }
  }

  /** Returns the pair of each word that has one. */
  Map<Generated.Operand, Integer> inRegisters() {
    return inRegisters;
  }

  Map<Generated.Operand, Frame.Argument> onStack() {
    return onStack;
  }

  int stackBytes() {
    return stackBytes;
  }
}
