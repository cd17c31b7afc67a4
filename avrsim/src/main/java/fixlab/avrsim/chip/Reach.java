package fixlab.avrsim.chip;

import fixlab.avrsim.isa.Flow;
import fixlab.avrsim.isa.Instruction;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The instructions that a call of one routine can come to. After a computed jump, that is all of
 * them.
 */
public final class Reach {
  private final Image image;
  private final List<Integer> entries;
  private final BitSet reached = new BitSet();

  private Reach(Image image, List<Integer> entries) {
    this.image = image;
    this.entries = entries;
  }

  /** Follows the code from a label, in any letter case. */
  public static Reach of(Image image, String routine) {
    Reach reach =
        new Reach(
            image,
            image.symbols().entrySet().stream()
                .filter(each -> each.getKey().equalsIgnoreCase(routine))
                .map(each -> each.getValue() / 2)
                .toList());
    Deque<Integer> waiting = new ArrayDeque<>(reach.entries);
    while (!waiting.isEmpty()) {
      int at = waiting.pop();
      if (at >= 0 && 2 * at < image.flashBytes() && !reach.reached.get(at)) {
        reach.reached.set(at);
        reach.successors(at).forEach(waiting::push);
      }
    }
    return reach;
  }

  public boolean contains(int byteAddress) {
    return reached.get(byteAddress / 2);
  }

  /** Returns whether these byte addresses are just one call or jump, which it never comes to. */
  public boolean isUnreachedJump(List<Integer> addresses) {
    int at = addresses.get(0) / 2;
    return !reached.get(at)
        && addresses.size() == words(at)
        && instruction(at)
            .filter(each -> Set.of(Flow.CALL, Flow.JUMP).contains(each.opcode().flow()))
            .isPresent();
  }

  /**
   * Returns the bytes of the instructions that it never comes to, if they call it, as a test driver
   * does.
   */
  public int driverBytes() {
    int[] others =
        IntStream.range(0, image.flashBytes() / 2)
            .filter(at -> !reached.get(at) && image.place(2 * at).isPresent())
            .toArray();
    boolean isDriver =
        IntStream.of(others)
            .anyMatch(
                at ->
                    instruction(at)
                        .filter(
                            each ->
                                each.opcode().flow() == Flow.CALL
                                    && entries.contains(each.target(at)))
                        .isPresent());
    return isDriver ? 2 * IntStream.of(others).map(this::words).sum() : 0;
  }

  private IntStream successors(int at) {
    int next = at + words(at);
    return instruction(at)
        .map(
            instruction ->
                switch (instruction.opcode().flow()) {
                  case NEXT -> IntStream.of(next);
                  case SKIP -> IntStream.of(next, next + words(next));
                  case BRANCH, CALL -> IntStream.of(next, instruction.target(at));
                  case JUMP -> IntStream.of(instruction.target(at));
                  case INDIRECT_JUMP, INDIRECT_CALL -> {
                    reached.set(0, image.flashBytes() / 2);
                    yield IntStream.empty();
                  }
                  case RETURN -> IntStream.empty();
                })
        .orElseGet(IntStream::empty);
  }

  private int words(int at) {
    return instruction(at).map(instruction -> instruction.opcode().words()).orElse(1);
  }

  private Optional<Instruction> instruction(int at) {
    return Instruction.decode(image.word(at), image.word(at + 1));
  }
}
