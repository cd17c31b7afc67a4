package fixlab.labs.internal.grading;

import fixlab.labs.grade.Mark;

/**
 * How a check went.
 *
 * @param worst the most cycles of any call
 * @param spent the cycles taken from the task's budget
 * @param needs with at least this much of the budget left, the check goes just the same
 */
record CheckResult(
    Mark.Status status, long inputs, int worst, long spent, long needs, String detail) {
  static final CheckResult NOT_RUN = new CheckResult(Mark.Status.UNJUDGED, 0, 0, 0, 0, "");
}
