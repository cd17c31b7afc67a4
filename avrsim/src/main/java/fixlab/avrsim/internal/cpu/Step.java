package fixlab.avrsim.internal.cpu;

/**
 * An instruction at its place in flash, reduced to one of a few kinds.
 *
 * @param to the cell that is written; what {@code a}, {@code b} and {@code k} mean is up to the
 *     kind
 * @param toHigh the cell that takes the high byte, where a word is written
 * @param flags the mask of the flags written
 * @param next the word address of the following instruction
 * @param target the word address to which a jump, call, taken branch or skip leads
 * @param penalty the cycles that a taken branch or skip adds
 */
public record Step(
    Kind kind,
    AluOperation operation,
    int to,
    int toHigh,
    int a,
    int b,
    int k,
    int flags,
    int next,
    int target,
    int cycles,
    int penalty) {

  /** What a step does. Cells are named by their index in the {@link DataSpace}. */
  public enum Kind {
    /** Applies the operation to cells a and b and the constant k. */
    COMPUTE,

    /** Copies cell a to {@code to}, and cell b to {@code toHigh}. */
    MOVE,
    /** Loads from pointer a plus k, and adds b to the pointer. */
    LOAD,
    /** Stores cell {@code to} in the same way. */
    STORE,
    /** Loads from flash in the same way. */
    LOAD_FLASH,
    /** Pushes cell a. */
    PUSH,
    POP,
    /** Goes to the target if bit k of cell a equals b. */
    BRANCH_ON_BIT,
    /** Goes to the target if cells a and b are equal. */
    BRANCH_ON_EQUAL,
    JUMP,
    CALL,
    INDIRECT_JUMP,
    INDIRECT_CALL,
    /** Returns, and sets the flags that the step writes. */
    RETURN,
    /** Cannot be run: {@link DecodedProgram#refusal} says why. */
    REFUSE
  }
}
