package fixlab.compiler.internal.bytes;

import fixlab.fixcore.word.Bounds;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Shifts by a known count. Whole bytes only change their names. */
record Shifter(ByteCode code) {
  private static final int NIBBLE = 4;

  /** Returns a number times a power of two; with a negative count, rounded down. */
  ByteNumber shift(ByteNumber number, int count) {
    Bounds bounds = number.bounds().shift(count);
    return new ByteNumber(
        number.isConstant() ? List.of() : window(number, -count, bounds.bytes()), bounds);
  }

  /** Returns so many bytes of a number, from a bit on. Below bit 0 it has zeros. */
  List<ByteValue> window(ByteNumber number, int from, int count) {
    int offset = Math.floorMod(from, Byte.SIZE);
    if (offset == 0) {
      return slice(number, from / Byte.SIZE, count);
    }
    int way = code.choose(3);
    if (way == 2 && offset > NIBBLE) {
      ByteNumber wider =
          ByteNumber.of(byNibble(number, from + NIBBLE - offset, count + 1), number.isSigned());
      Bounds bounds = number.bounds().shift(offset - NIBBLE - from);
      return rightward(
          bounds.bytes() > count ? wider : new ByteNumber(wider.bytes(), bounds),
          offset - NIBBLE,
          count);
    }
    if (way == 2 && offset == NIBBLE) {
      return byNibble(number, from, count);
    }
    if (way == 2 && from < 0) {
      return leftward(
          ByteNumber.of(byNibble(number, from + NIBBLE - offset, count), false),
          offset - NIBBLE,
          count);
    }
    return (offset <= NIBBLE) == (way == 0)
        ? rightward(number, from, count)
        : leftward(number, from, count);
  }

  private List<ByteValue> slice(ByteNumber number, int first, int count) {
    List<ByteValue> bytes = code.bytes(number, Math.max(0, first + count));
    return new ArrayList<>(
        IntStream.range(first, first + count)
            .mapToObj(i -> i < 0 ? ByteValue.ZERO : bytes.get(i))
            .toList());
  }

  /** Takes the bytes around the window, and moves their bits down. */
  private List<ByteValue> rightward(ByteNumber number, int from, int count) {
    int first = Math.floorDiv(from, Byte.SIZE);
    List<ByteValue> bytes = slice(number, first, count + 1);
    // Bytes above the number's own stay as they are, and so do all but one of the zeros below it.
    int top = Math.min(count, number.size() - 1 - first);
    int lowest = Math.max(0, number.lowZeros() - first - 1);
    for (int round = Math.floorMod(from, Byte.SIZE); round > 0; round--) {
      for (int i = top; i >= lowest; i--) {
        bytes.set(i, code.apply(i < top ? "ror" : number.isSigned() ? "asr" : "lsr", bytes.get(i)));
      }
    }
    return bytes.subList(0, count);
  }

  /** Takes the bytes around the window, and moves their bits up. */
  private List<ByteValue> leftward(ByteNumber number, int from, int count) {
    int first = Math.floorDiv(from, Byte.SIZE);
    List<ByteValue> bytes = slice(number, first, count + 1);
    int extension = number.size() - first;
    int lowest = Math.max(0, number.lowZeros() - first);
    for (int round = 0;
        round < Byte.SIZE - Math.floorMod(from, Byte.SIZE) && extension > 0;
        round++) {
      for (int i = lowest; i <= Math.min(count, extension); i++) {
        // The first bit to leave the number is its sign.
        boolean isSign = i == extension && round == 0 && number.isSigned();
        bytes.set(
            i, isSign ? code.spreadCarry() : code.apply(i == lowest ? "lsl" : "rol", bytes.get(i)));
      }
    }
    return bytes.subList(1, count + 1);
  }

  /** Each byte is half of one swapped byte and half of the next. */
  private List<ByteValue> byNibble(ByteNumber number, int from, int count) {
    Sums sums = new Sums(code);
    List<ByteValue> swapped =
        slice(number, Math.floorDiv(from, Byte.SIZE), count + 1).stream()
            .map(each -> each.isZero() ? each : code.apply("swap", each))
            .toList();
    List<ByteValue> bytes = new ArrayList<>(swapped.subList(0, count));
    // Each byte is built in the register of the half that is not needed again.
    boolean isLeftward = from < 0;
    for (int n = 0; n < count; n++) {
      int i = isLeftward ? count - 1 - n : n;
      ByteValue spent = swapped.get(isLeftward ? i + 1 : i);
      ByteValue kept = swapped.get(isLeftward ? i : i + 1);
      int mask = isLeftward ? 0xf0 : 0x0f;
      bytes.set(
          i,
          spent.isZero()
              ? sums.logic("and", kept, ByteValue.of(~mask))
              : sums.logic(
                  "eor",
                  sums.logic("and", sums.logic("eor", spent, kept), ByteValue.of(mask)),
                  kept));
    }
    return bytes;
  }
}
