package fixlab.compiler.internal.specialise;

import fixlab.compiler.internal.template.Snippet;
import fixlab.fixcore.Mode;
import fixlab.fixcore.Overflow;
import fixlab.fixcore.Rounding;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.twin.JavaTwin;
import fixlab.fixcore.twin.Outcome;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Proposes code for {@code a op constant}; the compiler takes whichever is fastest. */
public final class Specialiser {
  /** Factors here have 16 fraction bits, enough for either format and its reciprocal powers. */
  private static final long ONE = 1 << 16;

  private static final int MOST_PLACES = 4;

  /** Outweighs the error of a rounded reciprocal, so that exact halves round up. */
  private static final int TIE_BREAK = 1 << 14;

  private final Operation operation;
  private final int constant;
  private final Arithmetic arithmetic;
  private final boolean nearest;
  private final JavaTwin wrapping;

  private Specialiser(Operation operation, int constant, Arithmetic arithmetic) {
    Rounding rounding = arithmetic.mode().rounding();
    this.operation = operation;
    this.constant = constant;
    this.arithmetic = arithmetic;
    this.nearest = rounding == Rounding.NEAREST;
    this.wrapping =
        operation.twin(new Arithmetic(arithmetic.format(), new Mode(rounding, Overflow.WRAP)));
  }

  /** Returns the ways to do an operation whose second operand is a constant, if there are any. */
  public static List<Snippet> candidates(Operation operation, int constant, Arithmetic arithmetic) {
    Specialiser specialiser = new Specialiser(operation, constant, arithmetic);
    List<Snippet> wrapped = specialiser.wrapped();
    return arithmetic.mode().overflow() == Overflow.WRAP
        ? wrapped
        : wrapped.stream().map(specialiser::saturated).toList();
  }

  private List<Snippet> wrapped() {
    return switch (operation) {
      case ADD -> List.of(new Snippet().addConstant(24, constant));
      case SUBTRACT -> List.of(new Snippet().addConstant(24, -constant));
      case SHIFT_LEFT -> products(ONE << constant);
      case SHIFT_RIGHT -> rightShifts();
      case MULTIPLY -> products((constant * ONE) >> arithmetic.format().fractionBits());
      case DIVIDE -> constant == 0 ? List.of() : quotients();
      default -> List.of();
    };
  }

  private List<Snippet> rightShifts() {
    return List.of(Shifts.right(constant), Scaling.by(ONE >> constant, false).code());
  }

  private List<Snippet> products(long factor) {
    if (factor == 0) {
      return List.of(new Snippet().add("clr r24", "clr r25"));
    }
    List<Snippet> ways = new ArrayList<>();
    long size = Math.abs(factor);
    int shift = Long.numberOfTrailingZeros(factor) - 16;
    if (shift >= 0 && Long.bitCount(size) == 1) {
      ways.add(signed(Shifts.left(shift), factor));
    } else if (shift >= 0 && size >> shift == 3 * ONE) {
      Snippet triple =
          new Snippet().add("movw r20, r24", "lsl r24", "rol r25", "add r24, r20", "adc r25, r21");
      ways.add(signed(triple.add(Shifts.left(shift)), factor));
    } else if (Long.bitCount(factor) == 1) {
      ways.add(nearest ? Shifts.rightToNearest(-shift) : Shifts.right(-shift));
    }
    ways.add(Scaling.by(factor, nearest).code());
    return ways;
  }

  private List<Snippet> quotients() {
    long scaledOne = ONE << arithmetic.format().fractionBits();
    long reciprocal = scaledOne / constant;
    if (scaledOne % constant != 0) {
      return byReciprocal().stream().toList();
    }
    if (nearest || reciprocal % ONE == 0) {
      return products(reciprocal);
    }
    return List.of(
        signed(Shifts.rightTowardZero(16 - Long.numberOfTrailingZeros(reciprocal)), constant));
  }

  /** Finds the shortest reciprocal that gives the quotient's bits for every numerator. */
  private Optional<Snippet> byReciprocal() {
    for (int places = 1; places <= MOST_PLACES; places++) {
      double exact = Math.scalb(1.0, arithmetic.format().fractionBits() + 8 * places) / constant;
      List<Scaling> attempts =
          nearest
              ? List.of(
                  new Scaling(Math.round(exact), places, 0, true, false),
                  new Scaling(Math.round(exact), places, TIE_BREAK, true, false))
              : List.of(new Scaling((long) Math.abs(exact) + 1, places, 0, false, true));
      // A cut toward zero is symmetric, so it divides by the magnitude and restores the sign.
      int sign = nearest ? 1 : Integer.signum(constant);
      for (Scaling attempt : attempts) {
        if (isExact(attempt, sign)) {
          return Optional.of(signed(attempt.code(), sign));
        }
      }
    }
    return Optional.empty();
  }

  private boolean isExact(Scaling scaling, int sign) {
    for (int a = Short.MIN_VALUE; a <= Short.MAX_VALUE; a++) {
      if ((short) (sign * scaling.apply(a)) != Outcome.bits(wrapping.apply(a, constant))) {
        return false;
      }
    }
    return true;
  }

  private static Snippet signed(Snippet code, long sign) {
    return sign < 0 ? code.add("com r25", "neg r24", "sbci r25, 0xff") : code;
  }

  /** Every operation here is monotonic, so the operands that overflow lie beyond two bounds. */
  private Snippet saturated(Snippet wrapped) {
    int least = Short.MIN_VALUE;
    while (overflows(least)) {
      least++;
    }
    int most = Short.MAX_VALUE;
    while (overflows(most)) {
      most--;
    }
    Snippet code = new Snippet();
    if (least > Short.MIN_VALUE) {
      clamp(code.compareWith(least).add("brge 8f"), Short.MIN_VALUE);
    }
    if (most < Short.MAX_VALUE) {
      clamp(code.compareWith(most + 1).add("brlt 8f"), Short.MAX_VALUE);
    }
    return code.add(wrapped).add("9:");
  }

  private void clamp(Snippet code, int extremeOperand) {
    int bits = Outcome.bits(operation.twin(arithmetic).apply(extremeOperand, constant));
    code.add("ldi r24, " + (bits & 0xff), "ldi r25, " + (bits >> 8 & 0xff), "rjmp 9f", "8:");
  }

  private boolean overflows(int a) {
    return Outcome.flags(wrapping.apply(a, constant)) != 0;
  }
}
