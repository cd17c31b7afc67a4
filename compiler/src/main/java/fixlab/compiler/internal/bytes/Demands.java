package fixlab.compiler.internal.bytes;

import fixlab.compiler.internal.bytes.ByteStep.Slot;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Steps with what they start from and must end with, and what each value's later uses would like.
 *
 * @param inputs the value in each register at the start, or null
 * @param outputs the bytes of each word of the result, the low one first; null where none is wanted
 * @param targets the pair for each of those words
 * @param isBound whether they must end there, and not only had better
 * @param uses by value, how many slots and outputs read it
 * @param wanted by value, the registers that would serve all those
 * @param homes by value, the register of the output that it becomes, or -1
 */
@SuppressWarnings("ArrayRecordComponent") // The arrays are tables by value, and are never compared.
record Demands(
    List<ByteStep> steps,
    @Nullable ByteValue[] inputs,
    List<@Nullable ByteValue> outputs,
    List<Integer> targets,
    boolean isBound,
    int[] uses,
    int[] wanted,
    int[] homes) {

  static Demands of(
      List<ByteStep> steps,
      int values,
      @Nullable ByteValue[] inputs,
      List<@Nullable ByteValue> outputs,
      List<Integer> targets,
      boolean isBound) {
    int[] uses = new int[values];
    int[] wanted = new int[values];
    int[] homes = new int[values];
    Arrays.fill(wanted, ByteStep.ANY);
    Arrays.fill(homes, -1);
    for (int i = 0; i < outputs.size(); i++) {
      ByteValue output = outputs.get(i);
      if (output != null) {
        uses[output.id()]++;
        homes[output.id()] = output.isConstant() ? -1 : 2 * targets.get(i / 2) + i % 2;
      }
    }
    for (int i = steps.size() - 1; i >= 0; i--) {
      for (Slot slot : steps.get(i).slots()) {
        ByteValue before = slot.before();
        ByteValue after = slot.after();
        if (before != null) {
          int id = before.id();
          uses[id]++;
          wanted[id] = narrowed(slot.registers(), wanted[id]);
          if (after != null && !before.isConstant()) {
            wanted[id] = narrowed(wanted[id], wanted[after.id()]);
            homes[id] = homes[id] < 0 ? homes[after.id()] : homes[id];
          }
        }
      }
    }
    return new Demands(steps, inputs, outputs, targets, isBound, uses, wanted, homes);
  }

  private static int narrowed(int registers, int preferred) {
    return (registers & preferred) == 0 ? registers : registers & preferred;
  }
}
