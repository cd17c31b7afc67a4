package fixlab.engine.request;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.avrsim.load.Prototype;
import fixlab.fixcore.word.FormatNames;
import fixlab.fixcore.word.QFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The formats that a C function's types allow, for files, cells and labs alike.
 *
 * @param label what messages call the function
 */
public record DeclaredTypes(String label, Prototype prototype) {
  /** Refuses a function that takes or returns anything but numbers. */
  public DeclaredTypes {
    List<Prototype.Type> types = prototype.types();
    for (int i = 0; i < types.size(); i++) {
      if (types.get(i).kind() == Prototype.Kind.OTHER) {
        throw new BadInputException(
            "%s must take and return only numbers of up to 32 bits, and %s is %s; call it from a function that does"
                .formatted(label, prototype.role(i), types.get(i).name()));
      }
    }
  }

  public int arguments() {
    return prototype.parameters().size();
  }

  /** Returns the format of an argument, or after those of the result, if its type has a point. */
  public Optional<QFormat> fixed(int index) {
    Prototype.Type type = prototype.types().get(index);
    return Optional.of(type)
        .filter(any -> type.kind() == Prototype.Kind.FIXED)
        .map(any -> FormatNames.parse(type.name()));
  }

  /**
   * Returns the format of one that is given none. An integer has the first of the usual formats
   * that is as wide, or else is a whole number.
   */
  public QFormat unstated(int index, QFormat... usual) {
    Prototype.Type type = prototype.types().get(index);
    return fixed(index)
        .or(
            () ->
                Stream.of(usual)
                    .filter(format -> type.isFloat() || format.bytes() == type.bytes())
                    .findFirst())
        .orElseGet(() -> whole(type));
  }

  /** Refuses another number of arguments. */
  public void requireArguments(int count) {
    if (count != arguments()) {
      throw new BadInputException(
          "%s takes %s, and gets %s; give each an input"
              .formatted(label, Wording.count(arguments(), "argument"), count));
    }
  }

  /** Refuses formats, of the arguments and then of the result, that the types contradict. */
  public void require(List<QFormat> formats) {
    for (int i = 0; i <= arguments(); i++) {
      Prototype.Type type = prototype.types().get(i);
      QFormat format = format(formats, i);
      if (!unstated(i, format).equals(format)) {
        throw new BadInputException(
            fixed(i).isPresent()
                ? "%s of %s is %s, which is %s and not %s; name that format, or none"
                    .formatted(prototype.role(i), label, type.name(), fixed(i).get(), format)
                : "%s of %s has %s bits, and %s has %s; name a format of that width, with %s"
                    .formatted(
                        prototype.role(i),
                        label,
                        Byte.SIZE * type.bytes(),
                        format,
                        format.width(),
                        i < arguments() ? "NAME=VALUES@FORMAT" : "--result"));
      }
    }
  }

  /** Returns a note for each of such formats whose sign is not its type's. */
  public List<String> notes(List<QFormat> formats) {
    List<String> notes = new ArrayList<>();
    for (int i = 0; i <= arguments(); i++) {
      Prototype.Type type = prototype.types().get(i);
      QFormat format = format(formats, i);
      if (!type.isFloat() && type.isSigned() != format.isSigned()) {
        notes.add(
            "note: %s of %s is %s, and carries the bits of %s, which is %s"
                .formatted(
                    prototype.role(i),
                    label,
                    sign(type.isSigned()),
                    format,
                    sign(format.isSigned())));
      }
    }
    return notes;
  }

  private QFormat format(List<QFormat> formats, int index) {
    return formats.get(index < arguments() ? index : formats.size() - 1);
  }

  private static String sign(boolean isSigned) {
    return isSigned ? "signed" : "unsigned";
  }

  private static QFormat whole(Prototype.Type type) {
    return QFormat.of(type.isSigned(), Byte.SIZE * type.bytes(), 0);
  }
}
