package fixlab.engine.cell;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.avrsim.load.Prototype;
import fixlab.compiler.graph.UserRoutine;
import fixlab.compiler.parse.Parser;
import fixlab.engine.request.DeclaredTypes;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.word.QFormat;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * A routine of a cell.
 *
 * @param prototype present for C and C++
 */
record CellRoutine(
    String name, CellCode code, Optional<Prototype> prototype, Optional<DeclaredTwin> meaning)
    implements UserRoutine {
  /** As many as avr-gcc passes arguments in. */
  private static final int REGISTER_PAIRS = 9;

  @Override
  public List<QFormat> formats(List<Optional<QFormat>> arguments, Arithmetic arithmetic) {
    int count = arguments.size();
    requireArguments(count);
    Optional<DeclaredTypes> types = types();
    QFormat usual =
        arguments.stream().flatMap(Optional::stream).findFirst().orElse(arithmetic.format());
    List<QFormat> formats = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      int index = i;
      QFormat given =
          arguments
              .get(i)
              .or(() -> stated(index))
              .or(() -> types.map(known -> known.unstated(index, usual)))
              .orElse(usual);
      if (given.isWide() || !stated(i).orElse(given).equals(given)) {
        throw new BadInputException(
            "argument %s of %s must %s; give the input that format, or convert with fix(x, %s)"
                .formatted(
                    i + 1,
                    name,
                    stated(i)
                        .map(format -> "be " + format + ", not " + given)
                        .orElse("have a format that is not wide"),
                    stated(i).map(QFormat::toString).orElse("FORMAT")));
      }
      formats.add(given);
    }
    if (formats.stream().mapToInt(format -> (format.bytes() + 1) / 2).sum() > REGISTER_PAIRS) {
      throw new BadInputException(
          "a function of a cell takes at most "
              + REGISTER_PAIRS
              + " arguments, or fewer of over 16 bits");
    }
    formats.add(stated(count).orElseGet(() -> unstatedResult(formats, arithmetic)));
    types.ifPresent(known -> known.require(formats));
    return List.copyOf(formats);
  }

  @Override
  public List<String> notes(List<QFormat> formats) {
    return types().map(known -> known.notes(formats)).orElse(List.of());
  }

  @Override
  public Optional<Twin> twin(List<QFormat> formats, Arithmetic arithmetic) {
    List<QFormat> arguments = formats.subList(0, formats.size() - 1);
    Optional<QFormat> result = Optional.of(formats.get(arguments.size()));
    return meaning.flatMap(twin -> twin.in(shared(arguments, arithmetic), arguments, result));
  }

  /** Refuses a twin that no call could have. */
  void check(DeclaredTwin twin) {
    int count = twin.parameters().size();
    requireArguments(count);
    if (twin.statesFormats()) {
      twin(
          formats(Collections.nCopies(count, Optional.empty()), Arithmetic.DEFAULT),
          Arithmetic.DEFAULT);
    } else {
      types();
      Parser.check(twin.expression(), twin.parameters());
    }
  }

  private QFormat unstatedResult(List<QFormat> arguments, Arithmetic arithmetic) {
    Arithmetic own = shared(arguments, arithmetic);
    QFormat likely =
        meaning
            .flatMap(twin -> twin.in(own, arguments, Optional.empty()))
            .map(twin -> twin.graph().format())
            .orElse(own.format());
    return types()
        .map(known -> known.unstated(arguments.size(), likely, own.format(), arithmetic.format()))
        .orElse(likely);
  }

  /** Returns the arithmetic in the arguments' format, if they have just one. */
  private static Arithmetic shared(List<QFormat> arguments, Arithmetic arithmetic) {
    return Set.copyOf(arguments).size() == 1 ? arithmetic.with(arguments.get(0)) : arithmetic;
  }

  /**
   * Returns the format that the twin or the C states for an argument, or after those the result.
   */
  private Optional<QFormat> stated(int index) {
    return meaning
        .flatMap(twin -> twin.formats().get(index))
        .or(() -> types().flatMap(known -> known.fixed(index)));
  }

  private Optional<DeclaredTypes> types() {
    Optional<DeclaredTypes> types = prototype.map(known -> new DeclaredTypes(name, known));
    if (prototype.stream()
        .flatMap(known -> known.types().stream())
        .anyMatch(type -> type.isFloat() || type.isReference())) {
      throw new BadInputException(
          "an expression passes no floats or references; run %s from its file, with avr('file.c', '%1$s', a: 1.5)"
              .formatted(name));
    }
    return types;
  }

  private void requireArguments(int count) {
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
}
