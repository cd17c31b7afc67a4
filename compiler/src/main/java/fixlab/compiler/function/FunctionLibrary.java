package fixlab.compiler.function;

import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.fit.Target;
import fixlab.compiler.graph.Node;
import fixlab.compiler.scaled.Algorithm;
import fixlab.compiler.scaled.Scaled;
import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.RealFunction;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongToDoubleFunction;

/**
 * Gives a function's algorithm between any formats, which Java runs and the compiler lowers. It is
 * a fit of the function itself or, where that would be large or slow, a range reduction around
 * fitted kernels. A result that does not fit is clamped.
 */
public final class FunctionLibrary {
  private static final int MOST_DIRECT_BYTES = 1200;
  private static final int MOST_REMEMBERED = 256;

  /** A fit takes tens of milliseconds, and each use of a function asks for it several times. */
  private static final Map<Key, Algorithm> REMEMBERED = new ConcurrentHashMap<>();

  private record Key(RealFunction function, List<QFormat> operands, QFormat result) {}

  private FunctionLibrary() {}

  public static Algorithm of(Node.Apply node) {
    try {
      return of(
          node.operation(),
          List.of(node.firstFormat(), node.lastFormat()).subList(0, node.operands().size()),
          node.format());
    } catch (ArithmeticException e) {
      throw new BadInputException(
          "%s cannot reach the last bit of %s from %s; name a coarser format for it, such as Q31"
              .formatted(node.operation().functionName(), node.format(), node.firstFormat()),
          e);
    }
  }

  /**
   * Returns the algorithm. An operand whose format holds one number is that constant.
   *
   * @throws ArithmeticException if a kernel would need more bits than a fit in doubles can give
   */
  public static Algorithm of(Operation operation, List<QFormat> operands, QFormat result) {
    if (REMEMBERED.size() > MOST_REMEMBERED) {
      REMEMBERED.clear();
    }
    return REMEMBERED.computeIfAbsent(
        new Key(operation.meaning(), operands, result), FunctionLibrary::write);
  }

  private static Algorithm write(Key key) {
    List<Scaled> inputs =
        key.operands().stream()
            .map(format -> Scaled.input(format.bounds(), format.fractionBits()))
            .toList();
    Optional<Scaled> direct = direct(key, inputs);
    try {
      Scaled value =
          reduced(key.function(), inputs.get(0), inputs.get(inputs.size() - 1), key.result());
      Scaled reduced = value.floor(key.result().fractionBits()).clamp(key.result().bounds());
      return new Algorithm(
          inputs,
          direct.map(each -> Kernels.of(key.result()).better(each, reduced)).orElse(reduced));
    } catch (ArithmeticException e) {
      return new Algorithm(inputs, direct.orElseThrow(() -> e));
    }
  }

  /** Returns a value that is good once it is rounded down. */
  private static Scaled reduced(RealFunction function, Scaled a, Scaled b, QFormat result) {
    Exponentials exponentials = new Exponentials(result);
    Angles angles = new Angles(result);
    return switch (function) {
      case SINE, COSINE -> angles.sine(a, function == RealFunction.COSINE);
      case TANGENT -> angles.tangent(a);
      case ARCSINE, ARCCOSINE -> angles.arcsine(a, function == RealFunction.ARCCOSINE);
      case ARCTANGENT -> angles.angle(a, Scaled.constant(1, 0));
      case ANGLE -> angles.angle(a, b);
      case HYPOTENUSE -> angles.hypotenuse(a, b);
      case EXPONENTIAL -> exponentials.power(a, 1 / StrictMath.log(2));
      case POWER_OF_TWO -> exponentials.power(a, 1);
      case LOGARITHM -> exponentials.logarithm(a, StrictMath.log(2));
      case BINARY_LOGARITHM -> exponentials.logarithm(a, 1);
      case DECIMAL_LOGARITHM -> exponentials.logarithm(a, StrictMath.log10(2));
      case POWER -> exponentials.power(a, b);
      case HYPERBOLIC_TANGENT -> exponentials.hyperbolicTangent(a);
      default -> throw new IllegalArgumentException(function + " is no function of the library");
    };
  }

  private static Optional<Scaled> direct(Key key, List<Scaled> inputs) {
    List<Scaled> varying = inputs.stream().filter(each -> !each.isConstant()).toList();
    if (varying.size() != 1) {
      return Optional.empty();
    }
    Scaled x = varying.get(0);
    RealFunction function = key.function();
    int mostBits = mostBitsToFit(function, inputs);
    if (x.bounds().bits() > mostBits) {
      return Optional.empty();
    }
    int places = key.result().fractionBits();
    double[] constants = inputs.stream().mapToDouble(Scaled::value).toArray();
    LongToDoubleFunction real =
        units -> {
          double value = Math.scalb((double) units, -x.places());
          return Math.scalb(
              extended(
                  function,
                  inputs.get(0).isConstant() ? constants[0] : value,
                  inputs.get(inputs.size() - 1).isConstant()
                      ? constants[inputs.size() - 1]
                      : value),
              places);
        };
    Target target =
        new Target(
            real,
            x.bounds().least().longValue(),
            x.bounds().most().longValue(),
            Kernels.WITHIN_ONE,
            key.result().least(),
            key.result().most());
    return Kernels.of(key.result())
        .best(target, MOST_DIRECT_BYTES, mostBits == Short.SIZE ? 1 << mostBits : Kernels.MOST_RUN)
        .map(fit -> fit.of(x, places));
  }

  /**
   * A fit that tries only some arguments could miss a pole or a dip, unless the function only rises
   * or only falls; 16 bits can all be tried. No small fit follows many waves.
   */
  private static int mostBitsToFit(RealFunction function, List<Scaled> inputs) {
    Scaled a = inputs.get(0);
    Scaled b = inputs.get(inputs.size() - 1);
    if (function == RealFunction.SINE
        || function == RealFunction.COSINE
        || function == RealFunction.TANGENT) {
      return a.wholeBits() <= (function == RealFunction.TANGENT ? 0 : 3)
          ? Kernels.MOST_BITS
          : Byte.SIZE;
    }
    boolean isMonotonic =
        switch (function) {
          case POWER ->
              !a.bounds().isSigned()
                  || (b.isConstant() && !b.bounds().isSigned() && !b.fraction().isZero());
          case ANGLE -> b.isConstant() ? !b.bounds().isSigned() : !a.isZero();
          case HYPOTENUSE -> !(a.isConstant() ? b : a).bounds().isSigned();
          default -> true;
        };
    return isMonotonic ? Kernels.MOST_BITS : Short.SIZE;
  }

  /** Returns what a function gives, also outside its domain. */
  private static double extended(RealFunction function, double a, double b) {
    double value = function.apply(a, b);
    if (!Double.isNaN(value)) {
      return value;
    }
    return switch (function) {
      case ARCSINE, ARCCOSINE -> function.apply(Math.signum(a), b);
      case POWER -> a == 0 ? Double.POSITIVE_INFINITY : 0;
      default -> Double.NEGATIVE_INFINITY;
    };
  }
}
