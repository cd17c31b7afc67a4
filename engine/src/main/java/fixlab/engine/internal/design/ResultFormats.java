package fixlab.engine.internal.design;

import fixlab.avrsim.error.BadInputException;
import fixlab.engine.table.Digits;
import fixlab.fixcore.word.QFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Sets a formula's results beside the formats that might hold them. */
final class ResultFormats {
  private static final int DIGITS = 6;

  private ResultFormats() {}

  /**
   * Returns the narrowest format that holds the results within an error, and then the next wider.
   */
  static List<QFormat> meeting(FormulaDomain domain, double error) {
    List<QFormat> all = new ArrayList<>();
    for (int width = Byte.SIZE; width <= Integer.SIZE && all.size() < 2; width += Byte.SIZE) {
      Optional<QFormat> finest = finest(domain, width);
      // A point between two bytes is easier to read, and cheaper.
      Optional<QFormat> plain =
          finest.flatMap(
              each ->
                  format(
                      each.isSigned(),
                      each.width(),
                      Math.floorDiv(each.fractionBits(), Byte.SIZE) * Byte.SIZE));
      boolean isLast = width == Integer.SIZE && all.isEmpty();
      plain
          .filter(each -> each.lsb() <= error)
          .or(
              () ->
                  finest.filter(
                      each ->
                          isLast
                              || rounding(domain, each, hardestRow(domain, each)) * each.lsb()
                                  <= error))
          .ifPresent(all::add);
    }
    if (all.isEmpty()) {
      throw new BadInputException(span(domain) + ", which no format holds");
    }
    return all;
  }

  /**
   * Refuses a format whose nearest value is further from a result than this, and names one that
   * would do.
   */
  static void requireRoom(FormulaDomain domain, QFormat format, double tolerance) {
    double slack = Math.max(0.5, Math.min(1, tolerance));
    boolean isBelow =
        domain.exact(domain.lowest()) / format.lsb() < (double) format.least() - slack;
    if (isBelow || domain.exact(domain.highest()) / format.lsb() > (double) format.most() + slack) {
      List<String> others =
          IntStream.iterate(
                  format.width(), width -> width <= Integer.SIZE, width -> width + Byte.SIZE)
              .mapToObj(width -> finest(domain, width))
              .flatMap(Optional::stream)
              .map(
                  each ->
                      format(
                              each.isSigned(),
                              each.width(),
                              Math.min(each.fractionBits(), format.fractionBits()))
                          .orElse(each))
              .filter(
                  each ->
                      each.width() == format.width()
                          || each.fractionBits() == format.fractionBits()
                          || each.width() == Integer.SIZE)
              .limit(2)
              .map(each -> "--result " + each)
              .toList();
      throw new BadInputException(
          "%s, and%s do not fit %s; %s"
              .formatted(
                  span(domain),
                  domain.at(isBelow ? domain.lowest() : domain.highest()),
                  format.withRange(),
                  others.isEmpty()
                      ? "no format holds them"
                      : String.join(" or ", others) + " would hold them"));
    }
  }

  /** Returns the row whose result lies furthest from any value of a format. */
  static int hardestRow(FormulaDomain domain, QFormat format) {
    int hardest = 0;
    double worst = 0;
    for (int row = 0; row < domain.rows(); row++) {
      double error = rounding(domain, format, row);
      hardest = error > worst ? row : hardest;
      worst = error > worst ? error : worst;
    }
    return hardest;
  }

  /** Returns how many LSBs a row's result lies from the nearest value of a format. */
  static double rounding(FormulaDomain domain, QFormat format, int row) {
    double units = domain.exact(row) / format.lsb();
    return Math.abs(
        units
            - (double) Math.max(format.least(), Math.min(format.most(), (long) Math.rint(units))));
  }

  /** Returns the format of a width with the most fraction bits that holds the results. */
  private static Optional<QFormat> finest(FormulaDomain domain, int width) {
    double least = domain.exact(domain.lowest());
    double most = domain.exact(domain.highest());
    return IntStream.iterate(
            least == 0 && most == 0 ? 0 : width + Integer.SIZE,
            places -> places >= -Integer.SIZE,
            places -> places - 1)
        .mapToObj(places -> format(Math.rint(Math.scalb(least, places)) < 0, width, places))
        .flatMap(Optional::stream)
        .filter(
            each ->
                Math.rint(least / each.lsb()) >= each.least()
                    && Math.rint(most / each.lsb()) <= each.most())
        .findFirst();
  }

  private static Optional<QFormat> format(boolean signed, int width, int places) {
    return Math.min(places, width - places) < -Integer.SIZE
        ? Optional.empty()
        : Optional.of(QFormat.of(signed, width - places, places));
  }

  private static String span(FormulaDomain domain) {
    return "the results go from %s to %s"
        .formatted(
            Digits.rounded(domain.exact(domain.lowest()), DIGITS),
            Digits.rounded(domain.exact(domain.highest()), DIGITS));
  }
}
