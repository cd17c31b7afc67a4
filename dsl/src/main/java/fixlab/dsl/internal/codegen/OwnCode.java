package fixlab.dsl.internal.codegen;

import fixlab.avrsim.Mcu;
import fixlab.avrsim.internal.image.Image;
import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.graph.Graph;
import fixlab.dsl.internal.graph.Node;
import fixlab.dsl.internal.graph.OwnFunction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The user's code that an expression calls, linked at the start of flash. */
final class OwnCode {
  private final List<OwnFunction.Code> codes;
  private final Image image;

  OwnCode(Graph graph, Mcu mcu) {
    List<OwnFunction> functions =
        graph.calls().stream().map(Node.Call::function).distinct().toList();
    codes = functions.stream().map(OwnFunction::code).distinct().toList();
    Image linked = Image.empty(mcu);
    Map<String, Integer> symbols = new HashMap<>();
    for (OwnFunction.Code code : codes) {
      linked = code.above(linked);
      symbols.putAll(linked.symbols());
      for (OwnFunction function : functions) {
        if (function.code().equals(code)) {
          Integer address = linked.symbols().get(function.name());
          if (address == null) {
            throw new BadInputException(function.name() + " is not defined for the " + mcu);
          }
          symbols.put(symbol(function), address);
        }
      }
    }
    image = linked.withSymbols(symbols);
  }

  Image image() {
    return image;
  }

  /** Returns a symbol for a function that neither fixlab's routines nor other cells have. */
  String symbol(OwnFunction function) {
    return function.name() + ".cell" + (codes.indexOf(function.code()) + 1);
  }

  /** Returns the symbol of each function that a graph calls, with the most arguments it gets. */
  Map<String, Integer> calls(Graph graph) {
    return graph.calls().stream()
        .collect(
            Collectors.toMap(
                call -> symbol(call.function()), call -> call.operands().size(), Math::max));
  }

  /** Returns whether a routine that generated code calls is the user's. */
  static boolean isOwn(String symbol) {
    return symbol.contains(".");
  }
}
