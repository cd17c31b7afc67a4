package fixlab.compiler.evaluate;

import java.math.BigDecimal;

/** The inputs of some rows as the user gave them, for where a double will not do. */
public interface GivenInputs {
  BigDecimal decimal(String name, int row);

  /** Returns whether an input's doubles may lose digits, as that of 0.99999999999999999999 does. */
  boolean hasLongDecimals(String name);
}
