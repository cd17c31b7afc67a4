package fixlab.fixcore.operation;

import fixlab.fixcore.Fix;
import fixlab.fixcore.Fix412;
import fixlab.fixcore.Fix88;
import fixlab.fixcore.Fixed;
import fixlab.fixcore.FixedType;
import fixlab.fixcore.Format;
import fixlab.fixcore.Mode;
import fixlab.fixcore.word.Bounds;
import fixlab.fixcore.word.FormatNames;
import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.Quantiser;
import fixlab.fixcore.word.Rounder;
import fixlab.fixcore.word.Word;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Converts between the values and formats that users hold and those that fixlab works with. */
public final class Boxes {
  private Boxes() {}

  public static QFormat format(Format format) {
    return format == Format.FIX88 ? QFormat.FIX88 : QFormat.FIX412;
  }

  /**
   * Returns the format that a name, a type, or the class {@code Fix88} or {@code Fix412} stands
   * for.
   *
   * @throws IllegalArgumentException if it stands for none
   */
  public static QFormat format(Object named) {
    if (named instanceof QFormat format) {
      return format;
    }
    return named == Fix88.class
        ? QFormat.FIX88
        : named == Fix412.class ? QFormat.FIX412 : FormatNames.parse(named.toString());
  }

  /** Returns whether a value is a {@link Fix} or a {@link Fixed}. */
  public static boolean isBox(@Nullable Object value) {
    return value instanceof Fix || value instanceof Fixed;
  }

  /** Returns what a {@link Fix} or a {@link Fixed} holds; anything else holds nothing. */
  public static Optional<Word> word(@Nullable Object value) {
    if (value instanceof Fixed fixed) {
      FixedType type = fixed.type();
      int places = type.fractionBits();
      return Optional.of(
          type.isWide()
              ? Word.wide(
                  new Quantiser(QFormat.wide(Bounds.ZERO, places), Rounder.DOWN)
                      .units(fixed.toBigDecimal()),
                  places)
              : QFormat.of(type.isSigned(), type.integerBits(), places).word(fixed.bits()));
    }
    return value instanceof Fix<?> fix
        ? Optional.of(format(fix.format()).word(fix.bits()))
        : Optional.empty();
  }

  /**
   * Returns a value as a {@code Fix88} or a {@code Fix412} if it is one, and else as a {@link
   * Fixed}.
   */
  public static Object box(Word word) {
    QFormat format = word.format();
    if (format.hasRoutines()) {
      return (format.equals(QFormat.FIX88) ? Format.FIX88 : Format.FIX412).ofBits(word.bits());
    }
    return format.isWide()
        ? Fixed.of(word.toBigDecimal(), FixedType.wide(format.fractionBits()), Mode.DEFAULT)
        : Fixed.ofBits(
            word.units(),
            FixedType.of(format.isSigned(), format.integerBits(), format.fractionBits()));
  }
}
