package fixlab.compiler.codegen;

import fixlab.avrsim.call.Convention;
import fixlab.avrsim.call.Location;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.emulator.Subroutine;
import fixlab.avrsim.load.ProgramLoader;
import fixlab.avrsim.text.Includes;
import fixlab.avrsim.text.SourceFile;
import fixlab.compiler.code.MachineCode;
import fixlab.compiler.code.Signature;
import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Node;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * An expression as assembly, to be linked and run or to be read.
 *
 * @param parameters the inputs, in the order in which the function takes them
 * @param entry the function's symbol
 * @param sources the function, then those of fixlab's routines that it calls
 * @param below the user's code that it calls, which comes first in flash
 * @param userCalls the signature of each of the user's functions in that, by its symbol
 * @param owners by the offset in words at which its code starts, each node of the graph or {@link
 *     #FRAME}
 */
public record CompiledExpression(
    Graph graph,
    List<String> parameters,
    String entry,
    List<SourceFile> sources,
    Image below,
    Map<String, Signature> userCalls,
    Map<Integer, Integer> owners) {
  /** The owner of the code that enters and leaves the function. */
  public static final int FRAME = -1;

  /** Assembles and links it. */
  public MachineCode link() {
    if (isPlainCall()) {
      return code(below, userCalls.keySet().iterator().next());
    }
    List<SourceFile> all = new ArrayList<>(sources);
    if (!graph.state().isEmpty()) {
      all.add(new SourceFile("state.S", StateBlock.definition(StateBlock.SYMBOL, graph.state())));
    }
    return code(ProgramLoader.assemble(below, all, Includes.NONE, List.of()), entry);
  }

  /** Assembles a file that {@link #assembly} gave, so that what is measured is what is shipped. */
  public MachineCode link(String name, String assembly) {
    return code(
        ProgramLoader.assemble(below.mcu(), List.of(new SourceFile(name + ".S", assembly))), name);
  }

  /** Returns one file for avr-gcc, in which the function has this name and this comment. */
  public String assembly(String name, String comment) {
    return AssemblyFile.of(name, comment, this);
  }

  /** Returns the symbol of the state in such a file. */
  public static String stateSymbol(String name) {
    return name + "_state";
  }

  Signature signature() {
    return Signature.of(graph, parameters);
  }

  /** One call on the parameters in order is the user's routine itself, and costs just that. */
  private boolean isPlainCall() {
    return graph.state().isEmpty()
        && graph.nodes().get(graph.result()) instanceof Node.Call call
        && call.operands().stream()
            .map(graph.nodes()::get)
            .toList()
            .equals(
                parameters.stream()
                    .limit(call.operands().size())
                    .map(name -> new Node.Input(graph.typing().of(name), name))
                    .toList());
  }

  private MachineCode code(Image image, String symbol) {
    // The state lies just above the variables of the user's code.
    int first = image.mcu().sramStart() + below.data().length;
    List<Location> state =
        graph.state().stream()
            .map(each -> Location.at(first + StateBlock.offset(graph.state(), each), each.bytes()))
            .toList();
    Convention convention = signature().avrGcc(image.mcu()).alsoReturning(state);
    Map<Integer, MachineCode> callees = new HashMap<>();
    userCalls.forEach(
        (label, signature) ->
            callees.put(image.address(label) / 2, MachineCode.of(image, label, signature)));
    return new MachineCode(
        new Subroutine(image, image.address(symbol), convention),
        signature(),
        image.flashBytes(),
        graph.state(),
        callees);
  }
}
