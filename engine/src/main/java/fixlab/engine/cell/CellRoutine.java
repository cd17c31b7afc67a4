package fixlab.engine.cell;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.avrsim.load.Prototype;
import fixlab.compiler.graph.UserRoutine;
import fixlab.fixcore.operation.Arithmetic;
import java.util.Optional;

/**
 * A routine of a cell.
 *
 * @param prototype present for C
 */
record CellRoutine(
    String name, CellCode code, Optional<Prototype> prototype, Optional<DeclaredTwin> meaning)
    implements UserRoutine {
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
  public Optional<Twin> twin(Arithmetic arithmetic) {
    return meaning.map(twin -> twin.in(arithmetic));
  }
}
