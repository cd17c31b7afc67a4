package fixlab.compiler.internal.bytes;

import fixlab.compiler.internal.bytes.ByteStep.Slot;
import fixlab.fixcore.word.Bounds;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The tables that a region reads. Those with one index lie side by side, so that Z is set once and
 * moves along a row. A table leaves out the bytes that are zero in all its entries.
 */
final class FlashTables {
  private static final int Z = 30;

  private final ByteCode code;
  private final List<Rows> all = new ArrayList<>();

  FlashTables(ByteCode code) {
    this.code = code;
  }

  /** Some tables of equal length, of which each is read at most once. */
  final class Rows {
    private final int count;
    private final int width;
    private final List<IntUnaryOperator> columns = new ArrayList<>();
    private List<ByteValue> pointer;

    private Rows(int count, int width, List<ByteValue> pointer) {
      this.count = count;
      this.width = width;
      this.pointer = pointer;
    }

    /** Reads one of them, which so becomes the next in each row. */
    ByteNumber read(List<Long> entries, Bounds bounds) {
      List<ByteValue> bytes = new ArrayList<>(Collections.nCopies(bounds.bytes(), ByteValue.ZERO));
      for (int kept : keptBytes(entries, bounds)) {
        ByteStep step = code.step().flags(false, false);
        List<Slot> address =
            List.of(step.update(pointer.get(0), 1 << Z), step.update(pointer.get(1), 1 << (Z + 1)));
        if (columns.isEmpty()) {
          // The address of the first of all tables is added to this offset once there is one.
          int offset =
              all.stream()
                  .takeWhile(each -> !each.equals(this))
                  .mapToInt(each -> each.count * each.width)
                  .sum();
          step.flags(false, true)
              .add("subi", address.get(0), offset & 0xff)
              .add("sbci", address.get(1), offset >> Byte.SIZE & 0xff);
        }
        Slot slot = step.write(ByteStep.ANY);
        step.add("lpm", slot, "Z+");
        pointer = ByteStep.results(address);
        bytes.set(kept, slot.result());
        columns.add(row -> (int) (entries.get(row) >> (Byte.SIZE * kept)) & 0xff);
      }
      return new ByteNumber(bytes, bounds);
    }
  }

  /** Finds the row at an index, or at the nearest end, among so many of so many bytes. */
  Rows at(ByteNumber index, int count, int width) {
    Sums sums = new Sums(code);
    ByteNumber place =
        sums.extreme(sums.extreme(index, ByteNumber.of(0), true), ByteNumber.of(count - 1), false);
    all.add(
        new Rows(
            count, width, code.bytes(new Products(code).times(place, ByteNumber.of(width)), 2)));
    return all.get(all.size() - 1);
  }

  /** Returns which bytes of its entries a table has. */
  static List<Integer> keptBytes(List<Long> entries, Bounds bounds) {
    long any = entries.stream().mapToLong(Long::longValue).reduce(0, (a, b) -> a | b);
    return IntStream.range(0, bounds.bytes())
        .filter(i -> (any >> (Byte.SIZE * i) & 0xff) != 0)
        .boxed()
        .toList();
  }

  /** Returns all of them as they lie in flash. */
  List<Integer> bytes() {
    List<Integer> bytes = new ArrayList<>();
    for (Rows rows : all) {
      for (int i = 0; i < rows.count * rows.width; i++) {
        bytes.add(
            i % rows.width < rows.columns.size()
                ? rows.columns.get(i % rows.width).applyAsInt(i / rows.width)
                : 0);
      }
    }
    return bytes;
  }
}
