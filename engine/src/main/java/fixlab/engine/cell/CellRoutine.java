package fixlab.engine.cell;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.avrsim.load.Prototype;
import fixlab.compiler.graph.UserRoutine;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.word.QFormat;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * A routine of a cell.
 *
 * @param prototype present for C
 */
record CellRoutine(
    String name, CellCode code, Optional<Prototype> prototype, Optional<DeclaredTwin> meaning)
    implements UserRoutine {
  /** As many as avr-gcc passes arguments in. */
  private static final int REGISTER_PAIRS = 9;

  @Override
  public void requireArguments(int count, QFormat format) {
    int most = REGISTER_PAIRS / ((format.bytes() + 1) / 2);
    if (prototype.isPresent() && !prototype.get().isAll(Prototype.Type.integer(format.bytes()))) {
      throw new BadInputException(
          name
              + " must take and return "
              + format.width()
              + "-bit integers for values of "
              + format
              + (prototype.get().has(Prototype.Type.FLOAT)
                  ? "; run a float function from its file, with avr('file.c', '"
                      + name
                      + "', a: 1.5)"
                  : "; give its arguments a format as wide as its types"));
    }
    if (count > most) {
      throw new BadInputException("a function of a cell takes at most " + most + " arguments");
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

  /** Returns a format of the width that its C declares, for a check before any call. */
  QFormat likelyFormat() {
    int bytes =
        IntStream.rangeClosed(1, Integer.BYTES)
            .filter(
                size ->
                    prototype.isPresent() && prototype.get().isAll(Prototype.Type.integer(size)))
            .findFirst()
            .orElse(Short.BYTES);
    return QFormat.of(true, Byte.SIZE, Byte.SIZE * (bytes - 1));
  }
}
