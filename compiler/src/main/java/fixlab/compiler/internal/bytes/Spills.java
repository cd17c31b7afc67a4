package fixlab.compiler.internal.bytes;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Keeps bytes on the stack through the stretches in which the registers would run out. */
final class Spills {
  /** Leaves room for a product, constants and moves. */
  private static final int MOST_LIVE = 23;

  private static final int MOST_SPILLED = 24;

  private final ByteCode code;
  private final List<ByteStep> steps;
  private final List<@Nullable ByteValue> outputs;

  /** How many bytes each step pushes; a pop counts as -1. */
  private final List<Integer> pushes;

  /** A value that no step reads from one place to before another. */
  private record Gap(ByteValue value, int from, int to) {}

  private Spills(ByteCode code, List<ByteStep> steps, List<@Nullable ByteValue> outputs) {
    this.code = code;
    this.steps = new ArrayList<>(steps);
    this.outputs = outputs;
    pushes = new ArrayList<>(Collections.nCopies(steps.size(), 0));
  }

  /**
   * Returns steps with the pushes and pops that they need, and renames outputs that come from the
   * stack.
   */
  static List<ByteStep> added(
      ByteCode code, List<ByteStep> steps, List<@Nullable ByteValue> outputs) {
    Spills spills = new Spills(code, steps, outputs);
    for (int count = 0; count < MOST_SPILLED && spills.spillOne(); ) {
      count++;
    }
    return spills.steps;
  }

  /** At the most crowded step, it takes the value that waits longest. */
  private boolean spillOne() {
    List<Gap> gaps = gaps();
    int[] live = new int[steps.size() + 2];
    for (Gap gap : gaps) {
      live[gap.from()]++;
      live[gap.to() + 1]--;
    }
    int crowded = 0;
    for (int at = 1; at < steps.size(); at++) {
      live[at] += live[at - 1];
      crowded = live[at] > live[crowded] ? at : crowded;
    }
    int peak = crowded;
    Optional<Gap> longest =
        gaps.stream()
            .filter(gap -> live[peak] > MOST_LIVE && gap.from() <= peak && peak < gap.to())
            .map(gap -> nested(gap, peak))
            .filter(gap -> gap.from() <= peak && peak < gap.to())
            .max(Comparator.comparingInt(gap -> gap.to() - gap.from()));
    longest.ifPresent(this::spill);
    return longest.isPresent();
  }

  private List<Gap> gaps() {
    List<Gap> gaps = new ArrayList<>();
    int[] since = new int[code.values()];
    for (int at = 0; at <= steps.size(); at++) {
      List<ByteStep.Slot> slots = at == steps.size() ? List.of() : steps.get(at).slots();
      for (int i = 0; i < (at == steps.size() ? outputs.size() : slots.size()); i++) {
        ByteValue value = at == steps.size() ? outputs.get(i) : slots.get(i).before();
        if (value != null && !value.isConstant() && since[value.id()] <= at) {
          gaps.add(new Gap(value, since[value.id()], at));
          since[value.id()] = at + 1;
        }
      }
      for (ByteStep.Slot slot : slots) {
        if (slot.after() != null) {
          since[slot.result().id()] = at + 1;
        }
      }
    }
    return gaps;
  }

  /**
   * Returns the longest part of a gap around a place at whose ends the stack is equally deep, and
   * between them no shallower.
   */
  private Gap nested(Gap gap, int peak) {
    int[] depth = new int[steps.size() + 1];
    IntStream.range(0, steps.size()).forEach(at -> depth[at + 1] = depth[at] + pushes.get(at));
    int level =
        Math.max(
            Arrays.stream(depth, gap.from(), peak + 1).min().orElseThrow(),
            Arrays.stream(depth, peak + 1, gap.to() + 1).min().orElseThrow());
    int from = peak + 1;
    int to = peak;
    for (int at = peak; at >= gap.from() && depth[at] >= level; at--) {
      from = depth[at] == level ? at : from;
    }
    for (int at = peak + 1; at <= gap.to() && depth[at] >= level; at++) {
      to = depth[at] == level ? at : to;
    }
    return new Gap(gap.value(), from, to);
  }

  private void spill(Gap gap) {
    ByteStep pop = code.spareStep().flags(false, false).looping(2);
    ByteStep.Slot slot = pop.write(ByteStep.ANY);
    Map<ByteValue, ByteValue> renamed = new HashMap<>(Map.of(gap.value(), slot.result()));
    steps.subList(gap.to(), steps.size()).replaceAll(step -> step.reading(renamed));
    outputs.replaceAll(value -> renamed.getOrDefault(value, value));
    steps.add(gap.to(), pop.add("pop", slot));
    pushes.add(gap.to(), -1);
    ByteStep push = code.spareStep().flags(false, false).looping(2);
    steps.add(gap.from(), push.add("push", push.read(gap.value())));
    pushes.add(gap.from(), 1);
  }
}
