package fixlab.engine.input;

import fixlab.fixcore.operation.Arithmetic;
import java.util.List;

/** A range of another language's, which as an input means every value between its ends. */
public interface ValueRange {
  /** Returns its ends as they were given: numbers, or fixed-point values. */
  List<?> ends();

  Values values(Arithmetic arithmetic);
}
