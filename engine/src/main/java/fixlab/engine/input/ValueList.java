package fixlab.engine.input;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.compiler.graph.Decimals;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.Word;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Values that are named one by one. */
public final class ValueList implements Values {
  /** The most values in a list or a stepped range. */
  public static final int MAX_SIZE = 1 << 21;

  private final Arithmetic arithmetic;
  private int[] bits = new int[8];
  private double[] given = new double[8];
  private int size;

  /** The few values that their doubles do not tell, by index. */
  private final Map<Long, BigDecimal> longDecimals = new HashMap<>();

  public ValueList(Arithmetic arithmetic) {
    this.arithmetic = arithmetic;
  }

  /** Adds a number, rounded as the arithmetic rounds. */
  public ValueList add(BigDecimal number) {
    double value = number.doubleValue();
    add(arithmetic.toBits(number), value);
    if (!Decimals.survives(number, value)) {
      longDecimals.put(size - 1L, number);
    }
    return this;
  }

  /** Adds a sample, rounded as the arithmetic rounds. */
  public ValueList add(double sample) {
    return add(arithmetic.toBits(sample), sample + 0.0);
  }

  public ValueList add(Word value) {
    return add(value.bits(), value.doubleValue());
  }

  private ValueList add(int raw, double value) {
    if (size == MAX_SIZE) {
      throw tooMany();
    }
    if (size == bits.length) {
      bits = Arrays.copyOf(bits, 2 * size);
      given = Arrays.copyOf(given, 2 * size);
    }
    bits[size] = raw;
    given[size++] = value;
    return this;
  }

  static BadInputException tooMany() {
    return new BadInputException(
        "a list or a stepped range can have at most " + Wording.count(MAX_SIZE, "value"));
  }

  @Override
  public QFormat format() {
    return arithmetic.format();
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public int bits(long index) {
    return bits[(int) index];
  }

  @Override
  public double given(long index) {
    return given[(int) index];
  }

  @Override
  public BigDecimal decimal(long index) {
    return longDecimals.getOrDefault(index, Values.super.decimal(index));
  }

  @Override
  public boolean hasLongDecimals() {
    return !longDecimals.isEmpty();
  }
}
