package fixlab.compiler.codegen;

import java.util.List;
import java.util.Set;

/**
 * Code that runs from top to bottom: the whole function, or one arm of a choice.
 *
 * @param unneeded values that are live at the branch only for the other arm's sake
 * @param result the value that the block yields
 * @param resultDies whether nothing after the block needs that value
 */
record Block(Set<Integer> unneeded, List<Action> steps, int result, boolean resultDies) {
  sealed interface Action {}

  /** A task, and the operands that nothing needs after it. */
  record Run(TemplateUse task, Set<Integer> dying) implements Action {}

  /** A branch on a test to one of two blocks, whose result becomes {@code value}. */
  record Fork(Run test, BranchCondition condition, Block then, Block otherwise, int value)
      implements Action {}
}
