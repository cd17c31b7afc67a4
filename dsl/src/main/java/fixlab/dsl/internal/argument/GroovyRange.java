package fixlab.dsl.internal.argument;

import fixlab.engine.input.Interval;
import fixlab.engine.input.Numbers;
import fixlab.engine.input.ValueRange;
import fixlab.engine.input.Values;
import fixlab.fixcore.operation.Arithmetic;
import groovy.lang.EmptyRange;
import groovy.lang.NumberRange;
import groovy.lang.Range;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;

/** A Groovy range as an input: it means every representable value, where Groovy would step by 1. */
public record GroovyRange(Range<?> range) implements ValueRange {
  /** Returns any value of Groovy's in a form that the engine, which knows no Groovy, can read. */
  public static Object adapt(Object value) {
    return value instanceof Range<?> range && !(range instanceof EmptyRange)
        ? new GroovyRange(range)
        : value;
  }

  @Override
  public List<?> ends() {
    return Arrays.asList(range.getFrom(), range.getTo());
  }

  @Override
  public Values values(Arithmetic arithmetic) {
    // Only the text of a range tells its open ends, and the ends of an integer range as written.
    String text = range.toString();
    int dots = text.indexOf("..");
    int by = text.indexOf(".by(");
    String from = text.substring(0, dots);
    String to = text.substring(dots + 2, by < 0 ? text.length() : by);

    Interval interval =
        new Interval(written(from), from.endsWith("<"), written(to), to.startsWith("<"));
    return by >= 0 && range instanceof NumberRange stepped
        ? interval.stepped(written(stepped.getStepSize().toString()), arithmetic)
        : interval.every(arithmetic);
  }

  private static BigDecimal written(String number) {
    return Numbers.decimal(new BigDecimal(number.replace("<", "")));
  }
}
