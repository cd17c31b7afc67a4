package fixlab.compiler.code;

import fixlab.avrsim.call.CallBatch;
import fixlab.avrsim.call.ExecutionEngine;
import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.emulator.Subroutine;
import fixlab.compiler.graph.Node;
import fixlab.compiler.graph.StateVariable;
import fixlab.compiler.graph.UserRoutine;
import java.util.List;
import java.util.Map;

/**
 * Code under test, whether a compiled expression or a user's routine. Tables, proofs, traces and
 * grades all call it through this one form.
 *
 * @param subroutine the image, the entry and the calling convention
 * @param flashBytes the size of the function and of all that it calls
 * @param state the variables that it keeps in SRAM; a call returns them after its result
 * @param callees the user's routines that an expression calls, by their word addresses
 */
public record MachineCode(
    Subroutine subroutine,
    Signature signature,
    int flashBytes,
    List<StateVariable> state,
    Map<Integer, MachineCode> callees) {
  /** Describes a routine that stands alone. */
  public MachineCode(Subroutine subroutine, Signature signature, int flashBytes) {
    this(subroutine, signature, flashBytes, List.of(), Map.of());
  }

  /** Returns the function at a label, which follows avr-gcc's convention. */
  public static MachineCode of(Image image, String label, Signature signature) {
    Subroutine subroutine =
        new Subroutine(image, image.address(label), signature.avrGcc(image.mcu()));
    return new MachineCode(subroutine, signature, image.flashBytes());
  }

  /** Links the routine of a notebook's cell by itself, for a call. */
  public static MachineCode of(Node.Call call, Chip mcu) {
    UserRoutine routine = call.function();
    return of(routine.code().above(Image.empty(mcu)), routine.name(), Signature.of(call));
  }

  public NumberType result() {
    return signature.result();
  }

  /** Returns an engine for one thread, and for about this many calls. */
  public ExecutionEngine engine(long expectedCalls) {
    return state.isEmpty() ? subroutine.engine(expectedCalls) : subroutine.engineKeepingVariables();
  }

  /** Makes one call, and returns the bits of its result. */
  public int call(int... arguments) {
    CallBatch batch = CallBatch.single(1 + state.size(), arguments);
    engine(1).run(batch, 0, 1);
    return batch.results()[0][0];
  }
}
