package fixlab.engine.input;

import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.parse.Literals;
import fixlab.fixcore.word.QFormat;
import java.util.List;
import java.util.Locale;

/**
 * A named input and its values.
 *
 * @param hasOwnFormat whether it keeps its format whatever the request's is
 */
public record Input(String name, Values values, boolean hasOwnFormat) {
  /** The columns that follow the inputs in a table. */
  public static final List<String> RESULT_COLUMNS =
      List.of("exact", "java", "avr", "hex", "error", "error_lsb", "cycles", "flags");

  /** The first column of a step function's table. */
  public static final String STEP = "step";

  /** Checks that the name can head a column and that there are values. */
  public Input {
    requireName(name);
    if (values.size() == 0) {
      throw new BadInputException(name + " has no values");
    }
  }

  public Input(String name, Values values) {
    this(name, values, false);
  }

  public QFormat format() {
    return values.format();
  }

  /** Returns a name if it can head a column. */
  public static String requireName(String name) {
    if (!name.matches(Literals.NAME)) {
      throw new BadInputException("an input's name is letters, digits and _, not " + name);
    }
    if (RESULT_COLUMNS.contains(name.toLowerCase(Locale.ROOT))) {
      throw new BadInputException(name + " is a column of the table; give the input another name");
    }
    return name;
  }
}
