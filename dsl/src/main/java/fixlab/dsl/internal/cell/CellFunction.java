package fixlab.dsl.internal.cell;

import fixlab.avrsim.internal.c.Prototype;
import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.error.Wording;
import fixlab.dsl.internal.graph.OwnFunction;
import fixlab.fixcore.internal.Arithmetic;
import java.util.Optional;

/**
 * A routine of a cell.
 *
 * @param prototype present for C
 */
record CellFunction(
    String name, CellCode code, Optional<Prototype> prototype, Optional<Twin> meaning)
    implements OwnFunction {
  /** As many as avr-gcc passes in registers. */
  private static final int MOST_ARGUMENTS = 9;

  @Override
  public void requireArguments(int count) {
    if (prototype.isPresent() && !prototype.get().isAll(Prototype.Type.INT16)) {
      throw new BadInputException(
          name
              + " must take and return 16-bit integers to be part of an expression;"
              + " run a float function from its file, with avr('file.c', '"
              + name
              + "', a: 1.5)");
    }
    if (count > MOST_ARGUMENTS) {
      throw new BadInputException(
          "a function of a cell takes at most " + MOST_ARGUMENTS + " arguments");
    }
    int expected =
        prototype
            .map(known -> known.parameters().size())
            .or(() -> meaning.map(twin -> twin.parameters().size()))
            .orElse(count);
    if (count != expected) {
      throw new BadInputException(
          name + " takes " + Wording.count(expected, "argument") + ", not " + count);
    }
  }

  @Override
  public Optional<Meaning> twin(Arithmetic arithmetic) {
    return meaning.map(twin -> twin.in(arithmetic));
  }
}
