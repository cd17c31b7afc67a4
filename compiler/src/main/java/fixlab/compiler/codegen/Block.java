package fixlab.compiler.codegen;

import java.util.List;
import java.util.Set;

/**
 * Code that runs from top to bottom: the whole function, or one arm of a choice.
 *
 * @param unneeded values that are live at the branch only for the other arm's sake
 * @param result the words that the block yields
 * @param dying those of them that nothing after the block needs
 */
record Block(Set<Integer> unneeded, List<Action> steps, List<Integer> result, Set<Integer> dying) {
  sealed interface Action {}

  /** A task, and the operands and results that nothing needs after it. */
  record Run(TemplateUse task, Set<Integer> dying) implements Action {}

  /** A branch on a test to one of two blocks, whose result becomes the {@code values} of a node. */
  record Fork(
      Run test,
      BranchCondition condition,
      Block then,
      Block otherwise,
      int node,
      List<Integer> values)
      implements Action {}
}
