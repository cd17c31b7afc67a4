package fixlab.fixcore.operation;

import static fixlab.fixcore.operation.RoutineFamily.perFormat;
import static fixlab.fixcore.operation.RoutineFamily.shared;
import static fixlab.fixcore.word.QFormat.FIX412;
import static fixlab.fixcore.word.QFormat.FIX88;

import fixlab.fixcore.internal.Cordic;
import fixlab.fixcore.internal.Maths;
import fixlab.fixcore.internal.NewtonRaphson;
import fixlab.fixcore.internal.Sines;
import fixlab.fixcore.twin.JavaTwin;
import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.RealFunction;
import fixlab.fixcore.word.Rounder;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The one place that describes an operation: its arity, real meaning and names, and any
 * hand-written AVR routine for 8:8 and 4:12 with its Java twin. In other formats it is its meaning,
 * rounded once.
 */
@SuppressWarnings("ImmutableEnumChecker") // Its fields hold pure functions and an immutable list.
public enum Operation {
  ADD(2, RealFunction.SUM, m -> m::add, shared("add").saturating()),
  SUBTRACT(2, RealFunction.DIFFERENCE, m -> m::subtract, shared("sub").saturating()),
  MULTIPLY(2, RealFunction.PRODUCT, m -> m::multiply, perFormat("mul").rounding().saturating()),
  DIVIDE(2, RealFunction.QUOTIENT, m -> m::divide, perFormat("div").rounding().saturating()),
  NEGATE(1, RealFunction.OPPOSITE, m -> (a, b) -> m.negate(a), shared("neg").saturating()),
  ABS(1, RealFunction.MAGNITUDE, m -> (a, b) -> m.abs(a), shared("abs").saturating(), "abs"),
  MIN(2, RealFunction.LEAST, m -> m::min, shared("min"), "min"),
  MAX(2, RealFunction.GREATEST, m -> m::max, shared("max"), "max"),
  FLOOR(1, RealFunction.WHOLE_BELOW, m -> (a, b) -> m.floor(a), perFormat("floor"), "floor"),
  SQRT(1, RealFunction.ROOT, m -> (a, b) -> m.sqrt(a), perFormat("sqrt").rounding(), "sqrt"),

  /** The second operand is a plain count, 0 to 15. */
  SHIFT_LEFT(2, RealFunction.DOUBLED, m -> m::shiftLeft, shared("shl").saturating()),
  /** The second operand is a plain count, 0 to 15. */
  SHIFT_RIGHT(2, RealFunction.HALVED, m -> m::shiftRight, shared("shr")),
  /** The bits and flags of {@code a * a}, from a faster routine. */
  SQUARE(
      1,
      RealFunction.SQUARED,
      m -> (a, b) -> m.multiply(a, a),
      perFormat("square").rounding().saturating()),

  /** The arithmetic's format is the operand's. */
  TO_FIX88(
      1,
      RealFunction.SAME,
      m -> conversion(m, FIX88),
      perFormat("to_fix88").rounding().convertingTo(FIX88),
      "fix88"),
  /** The arithmetic's format is the operand's. */
  TO_FIX412(
      1,
      RealFunction.SAME,
      m -> conversion(m, FIX412),
      perFormat("to_fix412").saturating().convertingTo(FIX412),
      "fix412"),

  SIN(1, RealFunction.SINE, m -> (a, b) -> Sines.sin(m.fractionBits(), a), perFormat("sin"), "sin"),
  COS(
      1,
      RealFunction.COSINE,
      m -> (a, b) -> Sines.cos(m.fractionBits(), a),
      perFormat("cos"),
      "cos"),
  SIND(1, RealFunction.SINE_OF_DEGREES, m -> (a, b) -> Sines.sind(a), perFormat("sind"), "sind"),
  COSD(1, RealFunction.COSINE_OF_DEGREES, m -> (a, b) -> Sines.cosd(a), perFormat("cosd"), "cosd"),

  // The course page's routines truncate and wrap, whatever the mode.
  MULTFIX(
      2,
      RealFunction.PRODUCT,
      m -> m.inDefaultMode()::multiply,
      perFormat("mul"),
      "multfix",
      "mult_opt"),
  MULTFIX_SLOW(
      2,
      RealFunction.PRODUCT,
      m -> m.inDefaultMode()::multiply,
      perFormat("mul_slow"),
      "multfixSlow"),
  DIVFIX_SLOW(
      2,
      RealFunction.QUOTIENT,
      m -> m.inDefaultMode()::divide,
      perFormat("div_slow"),
      "divfixSlow"),
  SQRTFIX_SLOW(
      1, RealFunction.ROOT, Operation::truncatedRoot, perFormat("sqrt_slow"), "sqrtfixSlow"),
  RECIP(
      1,
      RealFunction.RECIPROCAL,
      m -> (a, b) -> NewtonRaphson.reciprocal(a),
      perFormat("recip"),
      "recip"),
  DIVFIX(2, RealFunction.QUOTIENT, m -> NewtonRaphson::divide, perFormat("divfix"), "divfix"),
  SQRTFIX(1, RealFunction.ROOT, Operation::truncatedRoot, perFormat("sqrtfix"), "sqrtfix"),
  /** Its routine also leaves the cosine in r23:r22. */
  SINEFIX(
      1,
      RealFunction.SINE_OF_DEGREES,
      m -> (a, b) -> Cordic.sin(a),
      perFormat("sincos"),
      "sinefix"),
  COSFIX(
      1,
      RealFunction.COSINE_OF_DEGREES,
      m -> (a, b) -> Cordic.cos(a),
      perFormat("cosfix"),
      "cosfix"),

  // These have only generated code.
  REMAINDER(2, RealFunction.REMAINDER),
  CEIL(1, RealFunction.WHOLE_ABOVE, "ceil"),
  ROUND(1, RealFunction.WHOLE_NEAREST, "round"),
  AND(2, RealFunction.BITS_OF_BOTH),
  OR(2, RealFunction.BITS_OF_EITHER),
  XOR(2, RealFunction.BITS_OF_ONE, "xor"),
  /** The second operand has every bit set. */
  COMPLEMENT(2, RealFunction.BITS_OF_ONE),
  TAN(1, RealFunction.TANGENT, "tan"),
  ASIN(1, RealFunction.ARCSINE, "asin"),
  ACOS(1, RealFunction.ARCCOSINE, "acos"),
  ATAN(1, RealFunction.ARCTANGENT, "atan"),
  ATAN2(2, RealFunction.ANGLE, "atan2"),
  HYPOT(2, RealFunction.HYPOTENUSE, "hypot"),
  EXP(1, RealFunction.EXPONENTIAL, "exp"),
  EXP2(1, RealFunction.POWER_OF_TWO, "exp2"),
  LOG(1, RealFunction.LOGARITHM, "log"),
  LOG2(1, RealFunction.BINARY_LOGARITHM, "log2"),
  LOG10(1, RealFunction.DECIMAL_LOGARITHM, "log10"),
  POW(2, RealFunction.POWER, "pow"),
  TANH(1, RealFunction.HYPERBOLIC_TANGENT, "tanh"),
  FIX(1, RealFunction.SAME, "fix"),
  WIDE(1, RealFunction.SAME, "wide"),
  /** The second operand is the plain count of places by which the point moves. */
  REINTERPRET(2, RealFunction.DOUBLED, "reinterpret");

  private final int arity;
  private final RealFunction meaning;
  private final @Nullable Function<Maths, JavaTwin> twin;
  private final @Nullable RoutineFamily symbol;
  private final List<String> functionNames;

  Operation(int arity, RealFunction meaning, String... functionNames) {
    this(arity, meaning, null, null, functionNames);
  }

  Operation(
      int arity,
      RealFunction meaning,
      @Nullable Function<Maths, JavaTwin> twin,
      @Nullable RoutineFamily symbol,
      String... functionNames) {
    this.arity = arity;
    this.meaning = meaning;
    this.twin = twin;
    this.symbol = symbol;
    this.functionNames = List.of(functionNames);
  }

  /** Returns what expressions call it; nothing for an operator. */
  public List<String> functionNames() {
    return functionNames;
  }

  /** Returns how many operands it takes: 1 or 2. */
  public int arity() {
    return arity;
  }

  /** Returns whether its second operand comes from fixlab or is a count, and so is no value. */
  public boolean hasPlainOperand() {
    return this == SHIFT_LEFT || this == SHIFT_RIGHT || this == COMPLEMENT || this == REINTERPRET;
  }

  /** Returns whether it has no exact result, so that one may name the format of that. */
  public boolean takesFormat() {
    return this == DIVIDE || this == SQRT || meaning.isApproximated();
  }

  /** Returns its function's name; for a divide, that of the form with a format. */
  public String functionName() {
    return this == DIVIDE ? "div" : functionNames.get(0);
  }

  /** Returns whether it is one routine's method, which has no counterpart in other formats. */
  public boolean isRoutineOnly() {
    return compareTo(SIND) >= 0 && compareTo(COSFIX) <= 0;
  }

  /** Returns whether there are routines for operands of this format. */
  public boolean supports(QFormat format) {
    return switch (this) {
      case SIND, COSD, RECIP, DIVFIX, SQRTFIX, SINEFIX, COSFIX -> format.equals(FIX88);
      default -> symbol != null && format.hasRoutines();
    };
  }

  /** Returns whether there is a routine for this format and mode. None sends ties to even. */
  public boolean hasRoutine(Arithmetic arithmetic) {
    boolean hasTies = this == MULTIPLY || this == SQUARE || this == DIVIDE || this == TO_FIX88;
    return supports(arithmetic.format()) && !(hasTies && arithmetic.rounder() == Rounder.HALF_EVEN);
  }

  /** Returns the format of its routine's result for operands of this format. */
  public QFormat resultFormat(QFormat format) {
    return switch (this) {
      case TO_FIX88 -> FIX88;
      case TO_FIX412 -> FIX412;
      default -> format;
    };
  }

  /** Returns the real-number result, the same on every JVM, or NaN where there is none. */
  public double exact(double a, double b) {
    return meaning.apply(a, b);
  }

  /** Returns what it means in real numbers. */
  public RealFunction meaning() {
    return meaning;
  }

  /** Returns the Java twin of {@link #routine}. */
  public JavaTwin twin(Arithmetic arithmetic) {
    requireSupport(arithmetic.format());
    return Objects.requireNonNull(twin).apply(arithmetic.maths());
  }

  /**
   * Returns a twin on {@code int}s, where a format without routines has one too. It gives the bits
   * of {@code WordMaths} several times as fast, which a proof of all pairs in Q15 needs.
   */
  public Optional<JavaTwin> quickTwin(Arithmetic arithmetic) {
    QFormat format = arithmetic.format();
    boolean fits =
        format.isSigned()
            && format.width() == Short.SIZE
            && format.fractionBits() > 0
            && format.fractionBits() < Short.SIZE;
    return fits && (this == ADD || this == SUBTRACT || this == MULTIPLY)
        ? Optional.of(Objects.requireNonNull(twin).apply(arithmetic.maths()))
        : Optional.empty();
  }

  /** Returns the symbol of the AVR routine, for {@link Routines#files}. */
  public String routine(Arithmetic arithmetic) {
    requireSupport(arithmetic.format());
    return Objects.requireNonNull(symbol).in(arithmetic);
  }

  private void requireSupport(QFormat format) {
    if (!supports(format)) {
      throw new IllegalArgumentException(
          "%s takes 8:8 values, not %s; convert with fix88(...)"
              .formatted(functionNames.isEmpty() ? this : functionNames.get(0), format));
    }
  }

  private static JavaTwin conversion(Maths maths, QFormat target) {
    int fractionBits = target.fractionBits();
    return (a, b) -> maths.convert(a, fractionBits);
  }

  private static JavaTwin truncatedRoot(Maths maths) {
    Maths truncating = maths.inDefaultMode();
    return (a, b) -> truncating.sqrt(a);
  }
}
