package fixlab.avrsim.call;

import fixlab.avrsim.chip.Chip;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The convention of CodeVisionAVR as of the course page: arguments on a second stack, to which Y
 * points, and the result in r31:r30.
 */
public final class CodeVision {
  /** The low register of Y. */
  public static final int Y = 28;

  /** Room on the data stack below the arguments, for the routine's own use. */
  private static final int FREE_BYTES = 256;

  private static final List<Integer> RESULT = List.of(30, 31, 22, 23);

  /** The compiler has its global and local register variables here. */
  private static final List<Integer> KEPT = IntStream.rangeClosed(2, 21).boxed().toList();

  private CodeVision() {}

  /**
   * Returns the convention for arguments and a result of these sizes in bytes. The first argument
   * is pushed first, so the last lies at Y+0. The routine takes them all off again.
   */
  public static Convention convention(Chip mcu, List<Integer> argumentBytes, int resultBytes) {
    int top = mcu.ramEnd() + 1;
    int y = top;
    List<Location> arguments = new ArrayList<>();
    for (int bytes : argumentBytes) {
      y -= bytes;
      arguments.add(Location.at(y, bytes));
    }
    Location result = new Location(RESULT.subList(0, resultBytes));
    return new Convention(
        arguments, List.of(result), KEPT, pointer(y), pointer(top), top - y + FREE_BYTES);
  }

  private static Map<Integer, Integer> pointer(int address) {
    return Map.of(Y, address & 0xff, Y + 1, address >> Byte.SIZE);
  }
}
