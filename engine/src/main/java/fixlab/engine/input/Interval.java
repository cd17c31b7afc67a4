package fixlab.engine.input;

import fixlab.avrsim.error.BadInputException;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.word.Word;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;

/** A range of numbers, rising or falling; an open end is left out. */
public record Interval(BigDecimal from, boolean fromOpen, BigDecimal to, boolean toOpen) {
  /** Returns every representable value in the range. */
  public Values every(Arithmetic arithmetic) {
    // A falling range is the mirror image of a rising one.
    int step = to.compareTo(from) < 0 ? -1 : 1;
    long first = inward(from, fromOpen, step, arithmetic);
    long last = inward(to, toOpen, -step, arithmetic);
    long size = (last - first) * step + 1;
    if (size <= 0) {
      throw new BadInputException("no " + arithmetic.format() + " value lies in this range");
    }
    return new Values.Consecutive(arithmetic.format(), first, step, size);
  }

  /** Returns the values from the first end on, an exact decimal step apart. */
  public Values stepped(BigDecimal step, Arithmetic arithmetic) {
    int direction = to.compareTo(from) < 0 ? -1 : 1;
    if (step.signum() == 0 || (step.signum() < 0 && direction > 0)) {
      throw new BadInputException("the step must be greater than 0");
    }
    BigDecimal stride = step.abs().multiply(BigDecimal.valueOf(direction));
    BigDecimal steps = to.subtract(from).divideToIntegralValue(stride);
    if (steps.compareTo(BigDecimal.valueOf(ValueList.MAX_SIZE)) >= 0) {
      throw ValueList.tooMany();
    }
    ValueList values = new ValueList(arithmetic);
    for (int i = fromOpen ? 1 : 0; i <= steps.intValue(); i++) {
      BigDecimal value = from.add(stride.multiply(BigDecimal.valueOf(i)));
      if (!toOpen || value.compareTo(to) != 0) {
        values.add(value);
      }
    }
    return values;
  }

  /** Returns the units of the representable value nearest to an end, inside the range. */
  private static long inward(BigDecimal end, boolean open, int direction, Arithmetic arithmetic) {
    BigDecimal scaled =
        end.multiply(Word.scaled(BigInteger.ONE, -arithmetic.format().fractionBits()));
    // An end must fit, though an open one may lie just beyond the format, as in 0..<128.
    if (!open || scaled.compareTo(BigDecimal.valueOf(arithmetic.format().most() + 1)) != 0) {
      arithmetic.toBits(end);
    }
    BigDecimal inside =
        scaled.setScale(0, direction > 0 ? RoundingMode.CEILING : RoundingMode.FLOOR);
    return inside.longValue() + (open && inside.compareTo(scaled) == 0 ? direction : 0);
  }
}
