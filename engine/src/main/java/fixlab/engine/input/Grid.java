package fixlab.engine.input;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.compiler.evaluate.GivenInputs;
import fixlab.compiler.graph.Typing;
import fixlab.fixcore.operation.Arithmetic;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.function.LongSupplier;
import java.util.stream.Stream;

/**
 * The rows of a job: every combination of the inputs' values, with the last input the fastest.
 * Inputs may also advance together, as a file's columns and a step function's signals do.
 */
public final class Grid {
  /** The most inputs: they are arguments on a stack of 2 KB, which also takes the spills. */
  public static final int MAX_INPUTS = 512;

  /** The most rows in any run: sixteen times all pairs. */
  public static final long MAX_ROWS = 1L << 36;

  private final List<Input> inputs;
  private final long[] strides;
  private final long rows;
  private final boolean isSequence;
  private boolean isSample;

  public Grid(List<Input> inputs) {
    this(inputs, 0, 1, false);
  }

  /** The first {@code together} inputs advance together for {@code length} rows. */
  private Grid(List<Input> inputs, int together, long length, boolean isSequence) {
    this.inputs = List.copyOf(inputs);
    this.isSequence = isSequence;
    if (inputs.size() > MAX_INPUTS) {
      throw new BadInputException(
          "there are more than " + MAX_INPUTS + " inputs, which is all that the AVR's SRAM takes");
    }
    requireDistinctNames(inputs.stream().map(Input::name).toList());
    strides = new long[inputs.size()];
    BigInteger product = BigInteger.ONE;
    for (int i = inputs.size() - 1; i >= together; i--) {
      strides[i] = product.longValue();
      product = product.multiply(BigInteger.valueOf(inputs.get(i).values().size()));
    }
    Arrays.fill(strides, 0, together, product.longValue());
    product = product.multiply(BigInteger.valueOf(length));
    if (product.compareTo(BigInteger.valueOf(MAX_ROWS)) > 0) {
      throw new BadInputException(
          "the inputs have more than "
              + Wording.count(MAX_ROWS)
              + " combinations, which is the limit; narrow one, or sample it with random:1000");
    }
    rows = product.longValue();
  }

  /** Returns the rows of inputs that have equally many values, and go through them together. */
  public static Grid inStep(List<Input> inputs) {
    return ofColumns(inputs, List.of());
  }

  public List<Input> inputs() {
    return inputs;
  }

  /** Returns each row of some columns of one length, with every combination of the others. */
  public static Grid ofColumns(List<Input> columns, List<Input> others) {
    List<Input> all = Stream.concat(columns.stream(), others.stream()).toList();
    return new Grid(
        all, columns.size(), columns.isEmpty() ? 1 : columns.get(0).values().size(), false);
  }

  /**
   * Returns a row for each step. An input with one value holds it, and any other has a value for
   * each step.
   *
   * @param steps how many to take, if not as many as the inputs have values
   */
  public static Grid sequence(List<Input> inputs, Optional<Long> steps) {
    List<Input> signals = inputs.stream().filter(input -> input.values().size() > 1).toList();

    long length = steps.orElse(signals.isEmpty() ? 1 : signals.get(0).values().size());
    if (length < 1 || length > MAX_ROWS) {
      throw new BadInputException(
          "the steps must number 1 to " + Wording.count(MAX_ROWS) + ", not " + length);
    }
    for (Input signal : signals) {
      long size = signal.values().size();
      if (size < length || (size > length && steps.isEmpty())) {
        throw new BadInputException(
            "%s has %s for %s; give each input one value, or one for each step"
                .formatted(
                    signal.name(), Wording.count(size, "value"), Wording.count(length, "step")));
      }
    }
    return new Grid(inputs, inputs.size(), length, true);
  }

  /** Returns whether the rows are the steps of a step function. */
  public boolean isSequence() {
    return isSequence;
  }

  /**
   * Returns the rows of a proof, in which each further name takes every value of its format. If
   * those are more than any run can have, they are a sample.
   */
  public static Grid forProof(List<Input> given, List<String> names, Typing typing, long seed) {
    List<Input> all = completed(given, names, typing);
    return combinations(all) <= MAX_ROWS ? new Grid(all) : sample(all, seed);
  }

  /**
   * Returns some inputs, and for each further name one with every value, in the order of a
   * function's parameters.
   */
  public static List<Input> completed(List<Input> given, List<String> names, Typing typing) {
    List<Input> all = new ArrayList<>(given);
    names.stream()
        .filter(name -> given.stream().noneMatch(input -> input.name().equals(name)))
        .forEach(name -> all.add(new Input(name, Values.all(typing.of(name)))));
    all.sort(Comparator.comparing(Input::name, String.CASE_INSENSITIVE_ORDER));
    return all;
  }

  public static double combinations(List<Input> inputs) {
    return inputs.stream()
        .mapToDouble(input -> (double) input.values().size())
        .reduce(1, (a, b) -> a * b);
  }

  /** Returns the corners of some inputs' combinations, and a seeded sample of the others. */
  public static Grid sample(List<Input> inputs, long seed) {
    return sample(inputs, seed, SampledValues.ROWS);
  }

  /** Returns such a sample of so many rows. */
  public static Grid sample(List<Input> inputs, long seed, long rows) {
    return ofSample(SampledValues.of(inputs, seed, rows));
  }

  /** Returns a sample whose columns are given. */
  public static Grid ofSample(List<Input> columns) {
    Grid sample = inStep(columns);
    sample.isSample = true;
    return sample;
  }

  /** Returns whether this is a sample, but of few enough combinations to run them all. */
  public boolean couldBeWhole() {
    return isSample
        && combinations(
                inputs.stream()
                    .map(
                        input ->
                            input.values() instanceof SampledValues sampled
                                ? new Input(input.name(), sampled.source())
                                : input)
                    .toList())
            <= MAX_ROWS;
  }

  /** Returns whether the rows stand for more, which are too many to run. */
  public boolean isSample() {
    return isSample;
  }

  /**
   * Returns the same numbers in the format given for each name, which must have room for them, but
   * for inputs that have their own.
   */
  public Grid converted(Function<String, Arithmetic> arithmetic) {
    return new Grid(
        inputs.stream()
            .map(
                input ->
                    input.hasOwnFormat()
                            || input.format().equals(arithmetic.apply(input.name()).format())
                        ? input
                        : new Input(
                            input.name(),
                            new Values.Converted(input.values(), arithmetic.apply(input.name()))))
            .toList());
  }

  public long rows() {
    return rows;
  }

  /** Returns the inputs' names in the order given, which is that of the columns. */
  public List<String> names() {
    return inputs.stream().map(Input::name).toList();
  }

  /** Returns the inputs' names in the order in which an AVR function takes them. */
  public List<String> parameters() {
    return parameters(names());
  }

  /** Returns names in the order in which an AVR function takes them, which is alphabetical. */
  public static List<String> parameters(List<String> names) {
    return names.stream().sorted(String.CASE_INSENSITIVE_ORDER).toList();
  }

  /** Writes one input's bits for {@code count} rows from row {@code from} on. */
  public void copyBits(int input, long from, int[] target, int count) {
    Values values = inputs.get(input).values();
    long stride = strides[input];
    for (int done = 0, run; done < count; done += run) {
      long index = index(input, from + done);
      if (stride == 1) {
        run = (int) Math.min(count - done, values.size() - index);
        values.copyBits(index, target, done, run);
      } else {
        run = (int) Math.min(count - done, stride - (from + done) % stride);
        Arrays.fill(target, done, done + run, values.bits(index));
      }
    }
  }

  /** Writes one input's values as given for {@code count} rows from row {@code from} on. */
  public void copyGiven(int input, long from, double[] target, int count) {
    Values values = inputs.get(input).values();
    long index = index(input, from);
    long left = strides[input] - from % strides[input];
    for (int i = 0; i < count; i++) {
      target[i] = values.given(index);
      if (--left == 0) {
        left = strides[input];
        index = index + 1 == values.size() ? 0 : index + 1;
      }
    }
  }

  /** Returns one input's bits in one row. */
  public int bits(int input, long row) {
    return inputs.get(input).values().bits(index(input, row));
  }

  /** Returns one input's value in one row, as given. */
  public double given(int input, long row) {
    return inputs.get(input).values().given(index(input, row));
  }

  /** Returns the inputs of the rows from one on, with every digit; {@code first} tells which. */
  public GivenInputs from(LongSupplier first) {
    List<String> names = names();
    return new GivenInputs() {
      @Override
      public BigDecimal decimal(String name, int row) {
        int input = names.indexOf(name);
        return inputs.get(input).values().decimal(index(input, first.getAsLong() + row));
      }

      @Override
      public boolean hasLongDecimals(String name) {
        return inputs.get(names.indexOf(name)).values().hasLongDecimals();
      }
    };
  }

  /** Returns a row as raw bits: {@code a=0x8000 b=0x0001}. */
  public String describeBits(long row) {
    StringJoiner text = new StringJoiner(" ");
    for (int i = 0; i < inputs.size(); i++) {

      text.add(
          inputs.get(i).name() + "=" + inputs.get(i).format().word(bits(i, row)).toHexString());
    }
    return text.toString();
  }

  private long index(int input, long row) {
    return row / strides[input] % inputs.get(input).values().size();
  }

  /** Refuses names that could not head the columns of one table. */
  public static void requireDistinctNames(List<String> names) {
    Map<String, String> seen = new HashMap<>();
    for (String name : names) {
      String earlier = seen.put(name.toLowerCase(Locale.ROOT), name);
      if (name.equals(earlier)) {
        throw new BadInputException(name + " is given twice; list its values, as " + name + "=1,2");
      }
      if (earlier != null) {
        throw new BadInputException(
            earlier + " and " + name + " differ only in case, which columns cannot; rename one");
      }
    }
  }
}
