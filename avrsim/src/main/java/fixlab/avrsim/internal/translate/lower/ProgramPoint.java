package fixlab.avrsim.internal.translate.lower;

import fixlab.avrsim.internal.cpu.Cell;
import java.util.ArrayList;
import java.util.List;

/**
 * An instruction as reached through certain calls. Each point is lowered by itself, which inlines
 * the calls. The calls serve only to keep facts apart: a return goes where the stack says.
 *
 * <p>Points are ordered as in a listing with every call replaced by the code it calls.
 *
 * @param calls the return address of each call, outermost first
 * @param pc a word address, or {@link Cell#CALLER}
 */
record ProgramPoint(List<Integer> calls, int pc) implements Comparable<ProgramPoint> {
  static final ProgramPoint RETURNED = new ProgramPoint(List.of(), Cell.CALLER);

  /** Where the row has been checked and stored. */
  static final ProgramPoint DONE = new ProgramPoint(List.of(), Cell.CALLER + 1);

  ProgramPoint jump(int target) {
    return new ProgramPoint(calls, target);
  }

  /** Recursion comes back to the points that it has, and so do calls past a depth. */
  ProgramPoint call(int target, int returnAddress, int depth) {
    List<Integer> deeper = new ArrayList<>(before(returnAddress));
    if (deeper.size() < depth) {
      deeper.add(returnAddress);
    }
    return new ProgramPoint(List.copyOf(deeper), target);
  }

  /** Returns the point after a return or an indirect jump. */
  ProgramPoint leave(int target) {
    return target == Cell.CALLER ? RETURNED : new ProgramPoint(before(target), target);
  }

  @Override
  public int compareTo(ProgramPoint other) {
    int shared = Math.min(calls.size(), other.calls.size());
    for (int level = 0; level <= shared; level++) {
      int order = Integer.compare(address(level), other.address(level));
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(other.calls.size(), calls.size());
  }

  private int address(int level) {
    return level < calls.size() ? calls.get(level) : pc;
  }

  private List<Integer> before(int returnAddress) {
    int level = calls.indexOf(returnAddress);
    return level < 0 ? calls : calls.subList(0, level);
  }
}
