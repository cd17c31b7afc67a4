package fixlab.dsl.internal.request;

import fixlab.dsl.internal.error.Span;
import fixlab.dsl.internal.graph.GraphBuilder;
import fixlab.dsl.internal.input.Interval;
import fixlab.dsl.internal.input.ValueList;
import fixlab.dsl.internal.input.Values;
import fixlab.dsl.internal.input.ValuesParser;
import fixlab.dsl.internal.signal.Samples;
import fixlab.dsl.internal.trace.Numbers;
import fixlab.fixcore.Fix;
import fixlab.fixcore.Format;
import fixlab.fixcore.internal.Arithmetic;
import groovy.lang.EmptyRange;
import groovy.lang.NumberRange;
import groovy.lang.Range;
import java.math.BigDecimal;
import java.util.Iterator;
import java.util.Optional;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;

/** Reads an input's values from Groovy: a number, a list, a range, or VALUES as a string. */
record GroovyValues(Arithmetic arithmetic, long seed) {
  /** Returns the format of the first value, if that is fixed point. */
  static Optional<Format> formatOf(@Nullable Object values) {
    Object first = values instanceof Range<?> range ? range.getFrom() : values;
    if (first instanceof Iterable<?> list && list.iterator().hasNext()) {
      first = list.iterator().next();
    }
    return first instanceof Fix<?> fix ? Optional.of(fix.format()) : Optional.empty();
  }

  Values read(String name, @Nullable Object values) {
    if (values instanceof Samples.Holder signal) {
      return signal.samples().toValues(arithmetic);
    }
    if (values instanceof CharSequence text) {
      return new ValuesParser(arithmetic, seed).parse(name, Span.of(text.toString()).strip());
    }
    if (values instanceof Range<?> range && !(range instanceof EmptyRange)) {
      return range(range);
    }
    ValueList list = new ValueList(arithmetic);
    if (values instanceof Iterable || (values != null && values.getClass().isArray())) {
      for (Iterator<?> each = InvokerHelper.asIterator(values); each.hasNext(); ) {
        list.add(decimal(each.next()));
      }
      return list;
    }
    return list.add(decimal(values));
  }

  /** A range means every representable value, where Groovy would step by 1. */
  private Values range(Range<?> range) {
    // Refuses ends that are no numbers, or of the other format.
    decimal(range.getFrom());
    decimal(range.getTo());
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

  private BigDecimal decimal(@Nullable Object value) {
    if (!(value instanceof Fix<?> fix)) {
      return Numbers.decimal(value);
    }
    if (fix.format() != arithmetic.format()) {
      throw GraphBuilder.mixedFormats();
    }
    return fix.toBigDecimal();
  }
}
