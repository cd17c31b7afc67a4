package fixlab.avrsim.internal.translate.ir;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Statements that run in order, and where control goes next. A program is a list of blocks, which
 * name each other by position and start at the first.
 *
 * @param condition chooses between the two successors; without one they are the same
 */
public record BasicBlock(
    List<Statement> statements, @Nullable IntCondition condition, int ifTrue, int ifFalse) {

  /** The successor that ends a run. The rows before {@link Variables#ROW} are done. */
  public static final int STOP = -1;

  /** The successor that ends a run because that row needs the interpreter. */
  public static final int HAND_BACK = -2;

  /** Returns the blocks to which control can go, without the two ends. */
  public List<Integer> successors() {
    if (ifTrue < 0 || ifTrue == ifFalse) {
      return ifFalse < 0 ? List.of() : List.of(ifFalse);
    }
    return ifFalse < 0 ? List.of(ifTrue) : List.of(ifTrue, ifFalse);
  }

  /** Returns a block that goes on as this one does, after other statements. */
  public BasicBlock with(List<Statement> others) {
    return new BasicBlock(others, condition, ifTrue, ifFalse);
  }
}
