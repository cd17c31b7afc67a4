package fixlab.fixcore.internal;

import fixlab.avrsim.call.CallBatch;
import fixlab.avrsim.call.Convention;
import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.emulator.Subroutine;
import fixlab.fixcore.Format;
import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.twin.JavaTwin;
import fixlab.fixcore.twin.Outcome;
import java.io.IOException;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.LongStream;

/** The ways to do the same sums in C with avr-gcc, to measure beside the routines. */
enum CType {
  MACRO_88("8:8 macro", "int", 2, 8),
  MACRO_412("4:12 macro", "int", 2, 12),
  SHORT_ACCUM("`short _Accum` (9:7)", "short _Accum", 2, 7),
  ACCUM("`_Accum` (17:15)", "_Accum", 4, 15),
  FLOAT("`float`", "float", 4, 0);

  private static final int PAIRS = 200_000;

  private final String title;
  private final String type;
  private final int bytes;
  private final int fractionBits;

  CType(String title, String type, int bytes, int fractionBits) {
    this.title = title;
    this.type = type;
    this.bytes = bytes;
    this.fractionBits = fractionBits;
  }

  String title() {
    return title;
  }

  /** Returns the format that it is compared with. */
  Format rival() {
    return this == MACRO_412 ? Format.FIX412 : Format.FIX88;
  }

  /**
   * Measures an operation, if C has it for this type, on the operands for which fixlab raises no
   * flag. The errors are in LSBs of the rival format.
   */
  Optional<Figures> measure(Operation operation, AvrGcc gcc) throws IOException {
    Optional<String> c = function(operation);
    if (c.isEmpty()) {
      return Optional.empty();
    }
    Variant variant = Variant.of(operation, rival());
    double one = 1 << variant.format().fractionBits();
    Inputs inputs = Inputs.affordable(variant, PAIRS);
    JavaTwin twin = variant.twin();
    long[] rows =
        LongStream.range(0, inputs.rows())
            .filter(row -> Outcome.flags(twin.apply(inputs.a(row), inputs.b(row))) == 0)
            .filter(row -> operation != Operation.DIVIDE || encode(inputs.b(row) / one) != 0)
            .toArray();
    int[] a = Arrays.stream(rows).mapToInt(row -> encode(inputs.a(row) / one)).toArray();
    int[] b = Arrays.stream(rows).mapToInt(row -> encode(inputs.b(row) / one)).toArray();
    int[] results = new int[rows.length];
    int[] cycles = new int[rows.length];

    Image image = gcc.compile(c.get(), fractionBits);
    List<Integer> arguments = Collections.nCopies(operation.arity(), bytes);
    Convention convention = withR31Clear(Convention.avrGcc(Chip.ATMEGA32, arguments, bytes));
    int[][] columns = Arrays.copyOf(new int[][] {a, b}, arguments.size());
    new Subroutine(image, image.address("f"), convention)
        .engine(rows.length)
        .run(new CallBatch(columns, new int[][] {results}, cycles), 0, rows.length);

    double[] squares = new double[rows.length];
    Arrays.setAll(
        squares,
        i -> Math.pow(one * (decode(results[i]) - operation.exact(decode(a[i]), decode(b[i]))), 2));
    return Optional.of(
        Figures.of(
            Arrays.stream(squares).summaryStatistics(),
            Arrays.stream(cycles).summaryStatistics(),
            Arrays.stream(cycles).summaryStatistics(),
            image.flashBytes()));
  }

  /** avr-libc's float rounding branches on an r31 that it may not have set. */
  private static Convention withR31Clear(Convention c) {
    Map<Integer, Integer> onEntry = new HashMap<>(c.onEntry());
    onEntry.put(31, 0);
    return new Convention(
        c.arguments(), c.results(), c.kept(), onEntry, c.onReturn(), c.stackBytes());
  }

  private Optional<String> function(Operation operation) {
    boolean macro = this == MACRO_88 || this == MACRO_412;
    String binary = "%1$s f(%1$s a, %1$s b) { return a %2$s b; }";
    return switch (operation) {
      case MULTIPLY -> Optional.of(macro ? AvrGcc.MACRO_MULTIPLY : binary.formatted(type, "*"));
      case DIVIDE -> Optional.of(macro ? AvrGcc.MACRO_DIVIDE : binary.formatted(type, "/"));
      default ->
          this == FLOAT
              ? Optional.of(
                  "float f(float a) { return %s(a); }".formatted(operation.functionNames().get(0)))
              : Optional.empty();
    };
  }

  private int encode(double value) {
    return this == FLOAT
        ? Float.floatToIntBits((float) value)
        : (int) Math.scalb(value, fractionBits);
  }

  private double decode(int bits) {
    return this == FLOAT ? Float.intBitsToFloat(bits) : Math.scalb((double) bits, -fractionBits);
  }
}
