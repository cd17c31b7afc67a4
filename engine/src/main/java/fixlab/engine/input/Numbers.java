package fixlab.engine.input;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.compiler.graph.Decimals;
import fixlab.compiler.parse.Literals;
import fixlab.fixcore.operation.Boxes;
import fixlab.fixcore.word.Word;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;

/** Reads the numbers that Java and Groovy code passes, whatever their class. */
public final class Numbers {
  private Numbers() {}

  /** Returns a number's value; that of a double is the decimal that it was written as. */
  public static BigDecimal decimal(@Nullable Object value) {
    if (value instanceof BigDecimal decimal) {
      return Literals.requireModest(decimal);
    }
    if (value instanceof BigInteger integer) {
      return Literals.requireModest(new BigDecimal(integer));
    }

    if (value instanceof Number number && Double.isFinite(number.doubleValue())) {
      return Decimals.meant(number.doubleValue());
    }
    throw new BadInputException("expected a number or a fixed-point value, not " + describe(value));
  }

  /** Returns the value of a number or of a fixed-point value. */
  public static double toDouble(@Nullable Object value) {
    return Boxes.word(value).map(Word::doubleValue).orElseGet(() -> decimal(value).doubleValue());
  }

  /** Returns the numbers in a list, a range, an array or a table's column. */
  public static List<Double> toDoubles(@Nullable Object values) {
    List<Double> numbers =
        items(values).limit(ValueList.MAX_SIZE + 1).map(Numbers::toDouble).toList();
    if (numbers.size() > ValueList.MAX_SIZE) {
      throw new BadInputException(
          "a list has at most " + Wording.count(ValueList.MAX_SIZE, "number"));
    }
    return numbers;
  }

  /** Returns the items of a list or an array; anything else is its own only item. */
  public static Stream<?> items(@Nullable Object values) {
    if (values instanceof Iterable<?> list) {
      return StreamSupport.stream(list.spliterator(), false);
    }
    return values != null && values.getClass().isArray()
        ? IntStream.range(0, Array.getLength(values)).mapToObj(i -> Array.get(values, i))
        : Collections.singletonList(values).stream();
  }

  private static String describe(@Nullable Object value) {
    return value == null || value instanceof Number
        ? String.valueOf(value)
        : "a " + value.getClass().getSimpleName();
  }
}
