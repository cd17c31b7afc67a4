package fixlab.compiler.evaluate;

import static java.lang.Math.abs;

import fixlab.compiler.graph.Decimals;
import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Node;
import fixlab.fixcore.word.RealFunction;
import java.util.Arrays;

/**
 * How far each double of a {@link RealEvaluator} may lie from the real value: a running error
 * bound, as in Higham's "Accuracy and Stability of Numerical Algorithms", section 3.3. It is 0
 * where nothing was rounded, and infinite where a floor, a comparison, a divisor or a root's sign
 * is in doubt.
 */
final class RoundingBounds {
  private static final double DOUBT = Double.POSITIVE_INFINITY;
  private static final int DOUBLE_BITS = 53;

  private final Graph graph;
  private final RealEvaluator doubles;
  private final GivenInputs given;
  private final double[][] bounds;

  RoundingBounds(Graph graph, RealEvaluator doubles, GivenInputs given, int capacity) {
    this.graph = graph;
    this.doubles = doubles;
    this.given = given;
    bounds = new double[graph.nodes().size()][capacity];
    for (int n = 0; n < bounds.length; n++) {
      if (graph.nodes().get(n) instanceof Node.Constant constant) {
        boolean isExact =
            Decimals.isBinary(constant.exact())
                && Decimals.survives(constant.number(), constant.exact());
        Arrays.fill(bounds[n], isExact ? 0 : Math.ulp(constant.exact()));
      } else {
        // What has no rule below stays in doubt.
        Arrays.fill(bounds[n], DOUBT);
      }
    }
  }

  /** Returns the bounds of the result, for the rows that the evaluator holds now. */
  double[] evaluate(int rows) {
    for (int n = 0; n < bounds.length; n++) {
      Node node = graph.nodes().get(n);
      if (node instanceof Node.Input input) {
        input(doubles.values(n), given.hasLongDecimals(input.name()), bounds[n], rows);
      } else if (node instanceof Node.Apply apply) {
        apply(apply, doubles.values(n), bounds[n], rows);
      } else if (node instanceof Node.Choice choice) {
        choose(choice, bounds[n], rows);
      } else if (node instanceof Node.Lookup table) {
        double[] index = doubles.values(table.index());
        for (int i = 0; i < rows; i++) {
          bounds[n][i] =
              atFloor(index[i], bounds[table.index()][i]) + boundOf(doubles.values(n)[i]);
        }
      }
    }
    return bounds[graph.result()];
  }

  private static void input(double[] values, boolean isRounded, double[] out, int rows) {
    for (int i = 0; i < rows; i++) {
      out[i] = isRounded ? Math.ulp(values[i]) : boundOf(values[i]);
    }
  }

  private static double boundOf(double given) {
    return Decimals.isBinary(given) ? 0 : Math.ulp(given);
  }

  private static double atFloor(double value, double bound) {
    return mayBeZero(value - Math.rint(value), bound) ? DOUBT : 0;
  }

  private void choose(Node.Choice node, double[] out, int rows) {
    double[] left = doubles.values(node.left());
    double[] right = doubles.values(node.right());
    for (int i = 0; i < rows; i++) {
      int arm = node.relation().holds(left[i], right[i]) ? node.then() : node.otherwise();
      out[i] =
          mayBeZero(left[i] - right[i], bounds[node.left()][i] + bounds[node.right()][i])
              ? DOUBT
              : bounds[arm][i];
    }
  }

  private void apply(Node.Apply node, double[] values, double[] out, int rows) {
    RealFunction function = node.operation().meaning();
    double[] a = doubles.values(node.first());
    double[] b = doubles.values(node.last());
    double scale = function.isOnBits() ? 1 / node.format().lsb() : 1;
    double[] boundsOfA = bounds[node.first()];
    double[] boundsOfB = bounds[node.last()];
    for (int i = 0; i < rows; i++) {
      double bound =
          boundsOfA[i] + boundsOfB[i] == DOUBT
              ? DOUBT
              : bound(
                  function,
                  a[i] * scale,
                  boundsOfA[i] * scale,
                  b[i] * scale,
                  boundsOfB[i] * scale,
                  node.wraps() ? function.apply(a[i], b[i]) : values[i]);
      if (node.wraps()) {
        double span = Math.scalb(1.0, node.format().integerBits());
        double turns = values[i] / span + (node.format().isSigned() ? 0.5 : 0);
        // Taking whole turns from a number near zero can round.
        bound +=
            Decimals.isBinary(values[i]) && function.apply(a[i], b[i]) % node.format().lsb() == 0
                ? 0
                : Math.ulp(span);
        bound += atFloor(turns, bound / span);
      }
      // Where there surely is no result, nothing is in doubt.
      out[i] = Double.isNaN(bound) || Double.isInfinite(values[i]) ? 0 : bound;
    }
  }

  /** Returns the bound of {@code value}, from the operands and their bounds. */
  private static double bound(
      RealFunction function, double a, double da, double b, double db, double value) {
    return switch (function) {
      case SUM -> da + db + lostInSum(a, b, value);
      case DIFFERENCE -> da + db + lostInSum(a, -b, value);
      case PRODUCT, SQUARED ->
          abs(a) * db + abs(b) * da + da * db + (isProduct(a, b, value) ? 0 : Math.ulp(value));
      case QUOTIENT -> quotient(a, da, b, db, value);
      case RECIPROCAL -> quotient(1, 0, a, da, value);
      case ROOT ->
          mayBeZero(a, da)
              ? DOUBT
              : (da == 0 ? 0 : da / value) + (isProduct(value, value, a) ? 0 : Math.ulp(value));
      case SAME, OPPOSITE, MAGNITUDE, LEAST, GREATEST -> Math.max(da, db);
      case WHOLE_BELOW, WHOLE_ABOVE -> atFloor(a, da);
      case WHOLE_NEAREST -> mayBeZero(a - Math.floor(a) - 0.5, da) ? DOUBT : 0;
      case BITS_OF_BOTH, BITS_OF_EITHER, BITS_OF_ONE ->
          abs(a) + abs(b) < 0x1p52 ? atFloor(a, da) + atFloor(b, db) : DOUBT;
      case REMAINDER ->
          da + db == 0
              ? 0
              : mayBeZero(b, db)
                  ? DOUBT
                  : atFloor(a / b, quotient(a, da, b, db, a / b)) + da + abs(a / b) * db;
      case DOUBLED -> Math.scalb(da, (int) b);
      case HALVED -> da;
      case SINE, COSINE -> da + (a == 0 ? 0 : 2 * Math.ulp(value));
      case SINE_OF_DEGREES, COSINE_OF_DEGREES -> da + (a % 90 == 0 ? 0 : 4 * Math.ulp(1.0));
      default -> elementary(function, a, da, b, db, value);
    };
  }

  /**
   * A function is smooth, so is as far off as it moves when its operands do, unless they meet an
   * edge.
   */
  private static double elementary(
      RealFunction function, double a, double da, double b, double db, double value) {
    double bound = value == 0 ? 0 : 2 * Math.ulp(value);
    for (int side = -2; side <= 2 && da + db > 0; side += 4) {
      double moved = function.apply(a + side * da, b);
      double other = function.apply(a, b + side * db);
      if (Double.isNaN(moved) != Double.isNaN(value)
          || Double.isNaN(other) != Double.isNaN(value)) {
        return DOUBT;
      }
      bound = Math.max(bound, (abs(moved - value) + abs(other - value)) / 2 + Math.ulp(value));
    }
    // Around a fraction, a negative base has no power; but the exponent may be whole after all.
    return function == RealFunction.POWER && a < 0 && atFloor(b, db) == DOUBT ? DOUBT : bound;
  }

  private static double quotient(double a, double da, double b, double db, double value) {
    return mayBeZero(b, db)
        ? DOUBT
        : (da + abs(value) * db) / (abs(b) - db) + (isProduct(value, b, a) ? 0 : Math.ulp(value));
  }

  /** The factor allows for the rounding of the bounds themselves. */
  private static boolean mayBeZero(double value, double bound) {
    return bound == DOUBT || (bound > 0 && abs(value) <= 2 * bound);
  }

  /** Knuth's two-sum. */
  private static double lostInSum(double a, double b, double sum) {
    double fromB = sum - a;
    return abs((a - (sum - fromB)) + (b - fromB));
  }

  private static boolean isProduct(double a, double b, double product) {
    return a * b == product
        && (a == 0
            || b == 0
            || (abs(product) >= Double.MIN_NORMAL
                && Decimals.significantBits(a) + Decimals.significantBits(b) <= DOUBLE_BITS));
  }
}
