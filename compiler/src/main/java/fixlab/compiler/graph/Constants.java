package fixlab.compiler.graph;

import fixlab.avrsim.error.BadInputException;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.word.Bounds;
import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.Quantiser;
import fixlab.fixcore.word.Rounder;
import fixlab.fixcore.word.Word;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Optional;

/** Gives a number its format, which depends on what it meets. */
final class Constants {
  private static final int ROOM = 8;
  private static final int PRECISE_BITS = 58;
  private static final int MOST_PLACES = 128;

  private Constants() {}

  /** Returns a number in a format that it must fit. */
  static Node.Constant in(Term term, Arithmetic arithmetic) {
    QFormat format = arithmetic.format();
    if (term instanceof Term.Bits raw) {
      Word word = raw.in(format);
      return new Node.Constant(word, word.toBigDecimal());
    }
    BigDecimal number = ((Term.Decimal) term).value();
    return new Node.Constant(arithmetic.quantiser().toWord(number), number);
  }

  /** Returns a number with another operand's fraction bits, and in its format if it fits that. */
  static Node.Constant beside(Term term, Arithmetic other) {
    QFormat format = other.format();
    if (term instanceof Term.Bits raw) {
      return format.isWide()
          ? wide(BigInteger.valueOf(raw.bits()), format.fractionBits())
          : in(term, other);
    }
    BigDecimal number = ((Term.Decimal) term).value();
    if (format.fractionBits() <= 0 && number.stripTrailingZeros().scale() > 0) {
      throw new BadInputException(
          "%s has no fraction bits for %s; give the number a format of its own, as fix(%2$s, %s), or let fixlab design choose the formats"
              .formatted(
                  format,
                  Notation.number(new Node.Constant(format, 0, number)),
                  formatFor(number)));
    }
    BigInteger units = other.quantiser().units(number);
    if (units.bitLength() >= Long.SIZE
        || (!format.isWide() && format.bounds().contains(Bounds.of(units)))) {
      return in(term, other);
    }
    return new Node.Constant(Word.wide(units, format.fractionBits()), number);
  }

  /** Returns a number with so many bits that no result can tell that it was rounded. */
  static Node.Constant precise(BigDecimal number) {
    int places =
        Math.max(
            -MOST_PLACES,
            Math.min(MOST_PLACES, PRECISE_BITS - Math.getExponent(number.doubleValue())));
    BigInteger units =
        new Quantiser(QFormat.wide(Bounds.ZERO, places), Rounder.HALF_UP).units(number);
    int zeros = units.signum() == 0 ? places : units.getLowestSetBit();
    return new Node.Constant(Word.wide(units.shiftRight(zeros), places - zeros), number);
  }

  static Node.Constant wide(BigInteger units, int fractionBits) {
    Word word = Word.wide(units, fractionBits);
    return new Node.Constant(word, word.toBigDecimal());
  }

  /** Returns a constant in another format, if that holds it exactly. */
  static Optional<Node.Constant> moved(Node.Constant constant, QFormat format) {
    Word word =
        format.word(
            new Quantiser(format, Rounder.DOWN).units(constant.word().toBigDecimal()).longValue());
    return Optional.of(new Node.Constant(word, constant.number()))
        .filter(any -> word.toBigDecimal().compareTo(constant.word().toBigDecimal()) == 0);
  }

  /** Returns a format to suggest for a number: one in which it keeps several bits. */
  static QFormat formatFor(BigDecimal number) {
    boolean signed = number.signum() < 0;
    int needed = Math.getExponent(number.doubleValue()) + 1 + (signed ? 1 : 0);
    if (needed < -Short.SIZE - ROOM) {
      return QFormat.of(
          signed, Math.max(-Integer.SIZE, needed), Short.SIZE - Math.max(-Integer.SIZE, needed));
    }
    int whole =
        needed <= 0 ? 0 : Math.min(Integer.SIZE, Math.floorDiv(needed + ROOM - 1, ROOM) * ROOM);
    return QFormat.of(
        signed, whole, (whole > ROOM || needed < -ROOM - 2 ? Integer.SIZE : Short.SIZE) - whole);
  }
}
