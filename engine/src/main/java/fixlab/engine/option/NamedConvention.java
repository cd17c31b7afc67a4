package fixlab.engine.option;

import java.util.Locale;

/** The calling conventions that {@code --convention} can name. */
public enum NamedConvention {
  AVR_GCC,
  CODEVISION;

  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }
}
