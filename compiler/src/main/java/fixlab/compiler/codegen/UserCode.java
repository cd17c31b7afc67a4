package fixlab.compiler.codegen;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.code.Signature;
import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Node;
import fixlab.compiler.graph.UserRoutine;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The user's code that an expression calls, linked at the start of flash. */
final class UserCode {
  private final List<UserRoutine.Code> codes;
  private final Image image;

  UserCode(Graph graph, Chip mcu) {
    List<UserRoutine> functions =
        graph.calls().stream().map(Node.Call::function).distinct().toList();
    codes = functions.stream().map(UserRoutine::code).distinct().toList();
    Image linked = Image.empty(mcu);
    Map<String, Integer> symbols = new HashMap<>();
    for (UserRoutine.Code code : codes) {
      linked = code.above(linked);
      symbols.putAll(linked.symbols());
      for (UserRoutine function : functions) {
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
  String symbol(UserRoutine function) {
    return function.name() + ".cell" + (codes.indexOf(function.code()) + 1);
  }

  /** Returns the symbol of each function that a graph calls, with its longest signature. */
  Map<String, Signature> calls(Graph graph) {
    return graph.calls().stream()
        .collect(
            Collectors.toMap(
                call -> symbol(call.function()),
                Signature::of,
                (a, b) -> bytes(a) < bytes(b) ? b : a));
  }

  private static int bytes(Signature signature) {
    return signature.argumentBytes().stream().mapToInt(Integer::intValue).sum();
  }

  /** Returns whether a routine that generated code calls is the user's. */
  static boolean isOwn(String symbol) {
    return symbol.contains(".");
  }
}
