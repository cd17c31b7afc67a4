package fixlab.dsl.internal.codegen;

import fixlab.avrsim.Mcu;
import fixlab.avrsim.Program;
import fixlab.avrsim.Source;
import fixlab.avrsim.internal.asm.Assembly;
import fixlab.avrsim.internal.asm.Includes;
import fixlab.avrsim.internal.image.Image;
import fixlab.dsl.internal.graph.StateVariable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * An expression as assembly.
 *
 * @param entry the function's symbol
 * @param sources the function, then the routines that it calls
 * @param below the user's code that it calls, which comes first in flash
 * @param ownCalls the symbols of the user's functions in that, each with its number of arguments
 * @param owners by the offset in words at which its code starts, each node of the graph or {@link
 *     #FRAME}; empty if the function is one routine
 * @param state the variables that it keeps in SRAM, just above those of {@code below}
 */
public record AvrFunction(
    String entry,
    List<Source> sources,
    Image below,
    Map<String, Integer> ownCalls,
    Map<Integer, Integer> owners,
    List<StateVariable> state) {
  /** The owner of the code that enters and leaves the function. */
  public static final int FRAME = -1;

  /** Returns a function that calls no code of the user's. */
  public static AvrFunction alone(String entry, List<Source> sources, Mcu mcu) {
    return new AvrFunction(entry, sources, Image.empty(mcu), Map.of(), Map.of(), List.of());
  }

  /** Assembles and links it. */
  public Program program() {
    List<Source> all = new ArrayList<>(sources);
    if (!state.isEmpty()) {
      all.add(new Source("state.S", StateBlock.definition(StateBlock.SYMBOL, state)));
    }
    return new Program(Assembly.above(below, all, Includes.NONE));
  }
}
