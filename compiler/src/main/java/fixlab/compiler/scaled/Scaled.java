package fixlab.compiler.scaled;

import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.word.Bounds;
import fixlab.fixcore.word.QFormat;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.BinaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * A value in an algorithm: a whole number of units, each worth 2^-places, and how it is computed.
 * Arithmetic is exact at any size; only {@link #floor} and {@link #wrap} lose bits. Operations on
 * constants are folded. Two values are equal only if they are one object.
 */
public final class Scaled {
  private final Kind kind;
  private final List<Scaled> operands;
  private final Bounds bounds;
  private final int places;
  private final int dropped;
  private final List<Long> entries;
  private final @Nullable Call call;

  /** What is done to the operands' units. Those of a sum or a comparison have equal places. */
  public enum Kind {
    INPUT,
    CONSTANT,
    SUM,
    DIFFERENCE,
    /** Without the dropped bits. */
    PRODUCT,
    /** The same value with other places, rounded down. */
    SHIFTED,
    /** The same units with other places. */
    MOVED,
    /** The low bits that its bounds have. */
    WRAPPED,
    /** As {@link #WRAPPED}, of a value that needs no wrapping wherever it is used. */
    CONFINED,
    /** The low bytes that its bounds have, where it is known to lie within them. */
    NARROWED,
    MAGNITUDE,
    LEAST,
    GREATEST,
    /** The third operand if the first is less than the second, and else the fourth. */
    CHOICE,
    /** Of a table, or its nearest end. */
    ENTRY,
    /**
     * In the bytes of the operand's bounds, not counting the last bit; the dropped bits of the
     * count are 0.
     */
    LEADING_ZEROS,
    /**
     * As {@link #DOUBLED}, by the leading zeros of a value that is no smaller. It drops whole
     * bytes.
     */
    NORMALISED,
    /** The first operand times 2 to the second, without the dropped bits. */
    DOUBLED,
    CALL
  }

  /**
   * One of the expression's operations that has no exact result, with its formats and its Java twin
   * for columns.
   */
  public record Call(
      Operation operation,
      List<QFormat> operands,
      QFormat format,
      BinaryOperator<long[]> twin,
      Cost cost) {}

  private Scaled(
      Kind kind,
      List<Scaled> operands,
      Bounds bounds,
      int places,
      int dropped,
      List<Long> entries,
      @Nullable Call call) {
    this.kind = kind;
    this.operands = operands;
    this.bounds = bounds;
    this.places = places;
    this.dropped = dropped;
    this.entries = entries;
    this.call = call;
  }

  public static Scaled input(Bounds bounds, int places) {
    return of(Kind.INPUT, bounds, places, 0);
  }

  public static Scaled constant(BigInteger units, int places) {
    return of(Kind.CONSTANT, Bounds.of(units), places, 0);
  }

  public static Scaled constant(long units, int places) {
    return constant(BigInteger.valueOf(units), places);
  }

  /** Returns the constant of so many places that is nearest to a number. */
  public static Scaled nearest(double number, int places) {
    return ofUnits(Math.rint(Math.scalb(number, places)), places);
  }

  /** Returns a constant whose units are a whole number of any size. */
  public static Scaled ofUnits(double units, int places) {
    return constant(new BigDecimal(units).toBigInteger(), places);
  }

  private static Scaled of(Kind kind, Bounds bounds, int places, int dropped, Scaled... operands) {
    return new Scaled(kind, List.of(operands), bounds, places, dropped, List.of(), null).folded();
  }

  private Scaled folded() {
    if (kind == Kind.CONSTANT
        || !(bounds.isOneNumber()
            || (!operands.isEmpty() && operands.stream().allMatch(Scaled::isConstant)))) {
      return this;
    }
    return constant(
        bounds.isOneNumber()
            ? bounds.least()
            : Algorithm.exactly(this, operands.stream().map(Scaled::units).toList()),
        places);
  }

  public Kind kind() {
    return kind;
  }

  public List<Scaled> operands() {
    return operands;
  }

  public Scaled operand(int index) {
    return operands.get(index);
  }

  /** Returns the least and the most of its units. */
  public Bounds bounds() {
    return bounds;
  }

  public int places() {
    return places;
  }

  /** Returns how many low bits of the exact result it leaves out; if negative, it appends zeros. */
  public int dropped() {
    return dropped;
  }

  public List<Long> entries() {
    return entries;
  }

  public Call call() {
    return Objects.requireNonNull(call);
  }

  public boolean isConstant() {
    return kind == Kind.CONSTANT;
  }

  public boolean isZero() {
    return bounds.equals(Bounds.ZERO);
  }

  /** Returns a constant's units. */
  public BigInteger units() {
    return bounds.least();
  }

  /** Returns a constant's value. */
  public double value() {
    return Math.scalb(units().doubleValue(), -places);
  }

  /** Returns the least n for which no magnitude exceeds 2^n. */
  public int wholeBits() {
    return bounds.abs().most().subtract(BigInteger.ONE).bitLength() - places;
  }

  public Scaled plus(Scaled other) {
    return isZero() ? other : other.isZero() ? this : aligned(Kind.SUM, other, Bounds::plus);
  }

  public Scaled minus(Scaled other) {
    return other.isZero() ? this : aligned(Kind.DIFFERENCE, other, (a, b) -> a.plus(b.negate()));
  }

  public Scaled negate() {
    return constant(0, places).minus(this);
  }

  public Scaled times(Scaled other) {
    if (isConstant() && !other.isConstant()) {
      return other.times(this);
    }
    if (other.isConstant() && other.units().abs().bitCount() == 1) {
      Scaled moved = doubled(other.units().getLowestSetBit() - other.places);
      return other.bounds.isSigned() ? moved.negate() : moved;
    }
    Bounds product = equals(other) ? bounds.abs().times(bounds.abs()) : bounds.times(other.bounds);
    return of(Kind.PRODUCT, product, places + other.places, 0, this, other);
  }

  /** Returns this times a power of two, which only moves the point. */
  public Scaled doubled(int times) {
    Scaled source = kind == Kind.MOVED ? operand(0) : this;
    return source.places == places - times
        ? source
        : of(Kind.MOVED, bounds, places - times, 0, source);
  }

  /** Returns this times 2 to a whole number that is not negative. */
  public Scaled doubled(Scaled times) {
    Bounds all = bounds.union(bounds.shift(times.bounds.most().intValueExact()));
    return times.isConstant()
        ? doubled(times.units().intValueExact()).floor(places)
        : of(Kind.DOUBLED, all, places, 0, this, times);
  }

  /** Returns this with so many places, rounded down. */
  public Scaled floor(int wanted) {
    int count = places - wanted;
    if (count == 0) {
      return this;
    }
    if (count > 0 && (kind == Kind.PRODUCT || kind == Kind.DOUBLED || kind == Kind.SHIFTED)) {
      return kind == Kind.SHIFTED
          ? operand(0).floor(wanted)
          : of(kind, bounds.shift(-count), wanted, dropped + count, operand(0), operand(1));
    }
    return of(Kind.SHIFTED, bounds.shift(-count), wanted, count, this);
  }

  /** Returns this with no more places than these. */
  public Scaled truncated(int most) {
    return floor(Math.min(places, most));
  }

  /** Returns the number that so many of its low bits make. */
  public Scaled wrap(boolean signed, int bits) {
    Bounds low = bits <= 0 ? Bounds.ZERO : Bounds.ofBits(signed, bits);
    return low.contains(bounds) ? this : of(Kind.WRAPPED, low, places, 0, this);
  }

  /**
   * Returns this in so many unsigned bytes, which hold it wherever it is used. Elsewhere it is
   * garbage of that size.
   */
  public Scaled confined(int bytes) {
    Bounds all = Bounds.ofBits(false, Byte.SIZE * bytes);
    return of(Kind.CONFINED, all.contains(bounds) ? bounds : all, places, 0, this);
  }

  /** Returns this less its floor. */
  public Scaled fraction() {
    return wrap(false, places);
  }

  /**
   * Returns this value, of which it is known that its units lie within these wherever it is used.
   */
  public Scaled within(Bounds known) {
    return known.contains(bounds) ? this : of(Kind.NARROWED, bounds.clamp(known), places, 0, this);
  }

  /** As {@link #within(Bounds)}, for the values from one number to another. */
  public Scaled within(double least, double most) {
    return within(
        ofUnits(Math.floor(Math.scalb(least, places)), places)
            .bounds
            .union(ofUnits(Math.ceil(Math.scalb(most, places)), places).bounds));
  }

  public Scaled abs() {
    return !bounds.isSigned()
        ? this
        : bounds.most().signum() <= 0
            ? negate()
            : of(Kind.MAGNITUDE, bounds.abs(), places, 0, this);
  }

  public Scaled min(Scaled other) {
    return isAtMost(other)
        ? this
        : other.isAtMost(this) ? other : aligned(Kind.LEAST, other, Bounds::min);
  }

  public Scaled max(Scaled other) {
    return other.isAtMost(this)
        ? this
        : isAtMost(other) ? other : aligned(Kind.GREATEST, other, Bounds::max);
  }

  /** Returns this with its units clamped. */
  public Scaled clamp(Bounds limits) {
    return max(constant(limits.least(), places)).min(constant(limits.most(), places));
  }

  /** Returns {@code this < other ? then : otherwise}. */
  public Scaled ifBelow(Scaled other, Scaled then, Scaled otherwise) {
    int compared = Math.max(places, other.places);
    int chosen = Math.max(then.places, otherwise.places);
    Scaled left = floor(compared);
    Scaled right = other.floor(compared);
    if (right.isAtMost(left) || left.bounds.most().compareTo(right.bounds.least()) < 0) {
      return (right.isAtMost(left) ? otherwise : then).floor(chosen);
    }
    Scaled yes = then.floor(chosen);
    Scaled no = otherwise.floor(chosen);
    return of(Kind.CHOICE, yes.bounds.union(no.bounds), chosen, 0, left, right, yes, no);
  }

  /** Returns {@code this < 0 ? then : otherwise}. */
  public Scaled ifNegative(Scaled then, Scaled otherwise) {
    return ifBelow(constant(0, places), then, otherwise);
  }

  /** Returns the entry at this index, a whole number, of a table of units with so many places. */
  public Scaled entryOf(List<Long> table, int entryPlaces) {
    Bounds all = Bounds.of(Collections.min(table), Collections.max(table));
    return new Scaled(Kind.ENTRY, List.of(this), all, entryPlaces, 0, table, null).folded();
  }

  /**
   * Returns how often this, which is not negative, can be doubled within its bytes, in whole steps
   * of 1, 2 or 4. For 0 it is as for one unit.
   */
  public Scaled leadingZeros(int step) {
    int width = Byte.SIZE * bounds.bytes();
    Bounds zeros =
        Bounds.of(
            (width - Math.max(1, bounds.bits())) & -step,
            (width - Math.max(1, bounds.least().bitLength())) & -step);
    return of(Kind.LEADING_ZEROS, zeros, 0, Integer.numberOfTrailingZeros(step), this);
  }

  /**
   * Returns this times 2 to some leading zeros of so many bytes, as a fraction of those, in its top
   * bytes.
   */
  public Scaled normalised(Scaled zeros, int bytes, int kept) {
    int dropped = Byte.SIZE * (bytes - kept);
    return zeros.isConstant()
        ? doubled(places + zeros.units().intValue() - Byte.SIZE * bytes).floor(Byte.SIZE * kept)
        : of(
            Kind.NORMALISED,
            Bounds.ofBits(false, Byte.SIZE * kept),
            Byte.SIZE * kept,
            dropped,
            this,
            zeros);
  }

  /** Returns the result of a call, whose operands have its formats' places. */
  public static Scaled of(Call call, List<Scaled> operands) {
    return new Scaled(
            Kind.CALL,
            operands,
            call.format().bounds(),
            call.format().fractionBits(),
            0,
            List.of(),
            call)
        .folded();
  }

  private boolean isAtMost(Scaled other) {
    int finer = Math.max(places, other.places);
    return bounds
            .most()
            .shiftLeft(finer - places)
            .compareTo(other.bounds.least().shiftLeft(finer - other.places))
        <= 0;
  }

  private Scaled aligned(Kind how, Scaled other, BinaryOperator<Bounds> result) {
    int finer = Math.max(places, other.places);
    Scaled a = floor(finer);
    Scaled b = other.floor(finer);
    return of(how, result.apply(a.bounds, b.bounds), finer, 0, a, b);
  }
}
