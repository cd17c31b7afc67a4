package fixlab.compiler.internal.bytes;

import fixlab.compiler.internal.bytes.ByteStep.Slot;
import fixlab.fixcore.word.Bounds;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * A multiply as the sum of its bytes' products. The sum's bounds are followed, so that a carry goes
 * no further than it can reach. Products that bear on no wanted byte are dropped later, with all
 * else.
 */
final class PartialProducts {
  private final ByteCode code;
  private final Sums sums;
  private final ByteNumber a;
  private final ByteNumber b;
  private final boolean doubles;
  private final Bounds bounds;
  private final List<ByteValue> sum;

  /** Whether the top bytes count as unsigned, and a subtraction mends that. */
  private final boolean mendsSigns;

  /** Bytes whose last bit is 0, so that adding a carry to them gives none. */
  private final Set<ByteValue> even = new HashSet<>();

  private Bounds soFar = Bounds.ZERO;

  /** The product of byte i of a and byte j of b. */
  private record Partial(int i, int j, boolean doubles) {
    int place() {
      return i + j;
    }
  }

  /** Prepares the product, or with {@code fmul} twice that. */
  PartialProducts(ByteCode code, ByteNumber a, ByteNumber b, boolean doubles) {
    this.code = code;
    this.sums = new Sums(code);
    this.a = a;
    this.b = b;
    this.doubles = doubles;
    bounds = a.bounds().times(b.bounds()).shift(doubles ? 1 : 0);
    sum = new ArrayList<>(Collections.nCopies(bounds.bytes(), ByteValue.ZERO));
    mendsSigns = !doubles && (a.isSigned() || b.isSigned()) && code.choose(2) == 1;
  }

  ByteNumber sum() {
    boolean squares = a.equals(b) && !doubles && code.choose(2) == 1;
    List<Partial> partials = new ArrayList<>();
    for (int i = 0; i < a.size(); i++) {
      for (int j = squares ? i : 0; j < b.size(); j++) {
        if (!a.bytes().get(i).isZero() && !b.bytes().get(j).isZero() && i + j < sum.size()) {
          partials.add(new Partial(i, j, doubles || (squares && i < j)));
        }
      }
    }
    (partials.size() > 1 ? ordered(partials) : partials).forEach(this::add);
    if (mendsSigns) {
      mend(a, b);
      mend(b, a);
    }
    return new ByteNumber(sum, bounds);
  }

  /** Column by column needs the fewest registers; products that do not overlap need no addition. */
  private List<Partial> ordered(List<Partial> partials) {
    Comparator<Partial> byColumn = Comparator.comparingInt(Partial::place);
    Comparator<Partial> unsignedFirst =
        Comparator.comparing(each -> isSigned(a, each.i()) || isSigned(b, each.j()));
    int way = code.choose(6);
    List<Partial> sorted = new ArrayList<>(partials);
    sorted.sort(
        switch (way) {
          case 0 -> byColumn.thenComparing(unsignedFirst.reversed());
          case 1 -> byColumn.thenComparing(unsignedFirst.reversed()).thenComparingInt(Partial::j);
          case 2 -> byColumn.thenComparing(unsignedFirst);
          case 3 -> unsignedFirst.thenComparing(byColumn);
          default -> byColumn;
        });
    if (way < 4) {
      return sorted;
    }
    Set<Partial> apart = new LinkedHashSet<>();
    for (int place = way == 4 ? 0 : 1; place < sum.size(); place += 2) {
      int wanted = place;
      sorted.stream()
          .filter(each -> each.place() == wanted)
          .min(unsignedFirst)
          .ifPresent(apart::add);
    }
    List<Partial> first = new ArrayList<>(apart);
    Collections.reverse(first);
    return Stream.concat(first.stream(), sorted.stream()).distinct().toList();
  }

  private void add(Partial partial) {
    Bounds product =
        bounds(a, partial.i()).times(bounds(b, partial.j())).shift(partial.doubles() ? 1 : 0);
    int place = partial.place();
    soFar = soFar.plus(product.shift(Byte.SIZE * place).union(Bounds.ZERO));
    int end = soFar.isSigned() ? sum.size() : Math.min(sum.size(), soFar.bytes());
    List<ByteValue> bytes = new ArrayList<>(multiply(partial));
    if (!product.isSigned() && product.bytes() == 1) {
      bytes.set(1, ByteValue.ZERO);
    }
    // The carry is bit 16 of the product: its sign, or the bit that fmul shifted out.
    if (place + 2 < end && (product.isSigned() || product.bytes() > 2)) {
      int reach = !product.isSigned() && even.contains(sum.get(place + 2)) ? place + 3 : end;
      List<ByteValue> upper = sum.subList(place + 2, reach);
      List<ByteValue> zeros = Collections.nCopies(upper.size(), ByteValue.ZERO);
      Collections.copy(
          upper,
          product.isSigned() ? sums.subtract(upper, zeros, true) : sums.add(upper, zeros, true));
    }
    bytes.addAll(Collections.nCopies(sum.size(), ByteValue.ZERO));
    List<ByteValue> part = sum.subList(Math.min(place, end), end);
    Collections.copy(part, sums.add(part, bytes, false));
  }

  private List<ByteValue> multiply(Partial partial) {
    boolean swaps = isSigned(b, partial.j()) && !isSigned(a, partial.i());
    ByteValue x = swaps ? b.bytes().get(partial.j()) : a.bytes().get(partial.i());
    ByteValue y = swaps ? a.bytes().get(partial.i()) : b.bytes().get(partial.j());
    int signs = (isSigned(a, partial.i()) ? 1 : 0) + (isSigned(b, partial.j()) ? 1 : 0);
    if (signs == 0 && !partial.doubles() && y.equals(ByteValue.of(1))) {
      return List.of(x, ByteValue.ZERO);
    }
    List<ByteValue> product = List.of(code.newValue(), code.newValue());
    String mnemonic = (partial.doubles() ? "f" : "") + List.of("mul", "mulsu", "muls").get(signs);
    int registers =
        partial.doubles() || signs == 1
            ? ByteStep.R16_TO_R23
            : signs == 2 ? ByteStep.UPPER : ByteStep.ANY;
    ByteStep step = instruction(code.step(), mnemonic, x, y, registers, product);
    if (partial.doubles()) {
      even.add(product.get(0));
    } else {
      // Signs make no difference to the low byte.
      step.orElse(
          new ByteStep.Fallback(
              instruction(code.spareStep(), "mul", x, y, ByteStep.ANY, product),
              product.get(1),
              false));
    }
    return product;
  }

  private static ByteStep instruction(
      ByteStep step,
      String mnemonic,
      ByteValue x,
      ByteValue y,
      int registers,
      List<ByteValue> product) {
    step.slot(null, product.get(0), 1);
    step.slot(null, product.get(1), 1 << 1);
    return step.add(mnemonic, step.slot(x, null, registers), step.slot(y, null, registers));
  }

  /** Where a factor is negative, its top bit has counted 256 times too much of the other. */
  private void mend(ByteNumber factor, ByteNumber other) {
    if (!factor.isSigned() || factor.size() >= sum.size()) {
      return;
    }
    List<ByteValue> upper = sum.subList(factor.size(), sum.size());
    if (factor.isConstant()) {
      Collections.copy(upper, sums.subtract(upper, other.bytes(), false));
      return;
    }
    for (int i = other.lowZeros(); i < upper.size(); i++) {
      boolean borrows = i > other.lowZeros();
      ByteValue byteOfOther = other.bytes().get(i);
      ByteStep step = code.step().flags(borrows, true);
      Slot slot =
          step.update(upper.get(i), byteOfOther.isConstant() ? ByteStep.UPPER : ByteStep.ANY);
      step.add("sbrc", step.read(factor.top()), 7);
      step.add(
          (borrows ? "sbc" : "sub") + (byteOfOther.isConstant() ? "i" : ""),
          slot,
          byteOfOther.isConstant() ? byteOfOther.id() : step.read(byteOfOther));
      upper.set(i, slot.result());
    }
  }

  private boolean isSigned(ByteNumber number, int index) {
    return number.isSigned() && index == number.size() - 1 && !mendsSigns;
  }

  private Bounds bounds(ByteNumber number, int index) {
    ByteValue value = number.bytes().get(index);
    if (index == number.size() - 1 && !(number.isSigned() && mendsSigns)) {
      return number.bounds().shift(-Byte.SIZE * index);
    }
    return value.isConstant() ? Bounds.of(value.id(), value.id()) : Bounds.ofBits(false, Byte.SIZE);
  }
}
