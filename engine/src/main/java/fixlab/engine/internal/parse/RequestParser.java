package fixlab.engine.internal.parse;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Spelling;
import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Node;
import fixlab.compiler.graph.Typing;
import fixlab.engine.input.Grid;
import fixlab.engine.input.Input;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.Settings;
import fixlab.engine.request.ExpressionText;
import fixlab.engine.request.Formula;
import fixlab.engine.request.Request;
import fixlab.engine.request.RoutineSource;
import fixlab.fixcore.word.QFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** Parses a request's formulas for its rows, under one choice of format and mode. */
public record RequestParser(Request request, Settings settings, InputReader reader) {
  public RequestParser(Request request) {
    this(request, Settings.of(request.options()));
  }

  RequestParser(Request request, Settings settings) {
    this(
        request,
        settings,
        new InputReader(request, settings, RoutineFormats.ofInputs(request, settings)));
  }

  /**
   * What code should compute.
   *
   * @param hasBits whether Java's bits for it count, and not only its exact value
   * @param result the format of the code's result, unless the code says so itself
   */
  private record Goal(Formula.Parsed formula, boolean hasBits, QFormat result) {}

  /** Parses for a table: an input that is not given comes from the file or from a variable. */
  public ParsedRequest parse() {
    return parse(reader.grid(InputReader.names(request)));
  }

  /** Parses for a proof: an input that is not given takes all values, whatever variables exist. */
  public ParsedRequest parseForAllValues() {
    if (request.options().has(OptionTable.INPUT)) {
      Grid rows = reader.grid(InputReader.names(request));
      return parse(rows.inputs(), true, names -> rows);
    }
    List<Input> given = reader.given();
    return parse(given, true, names -> reader.forProof(given, names));
  }

  /** Parses the expression alone, whose inputs then need no values. */
  public Formula.Parsed parseExpression() {
    return parse((Formula) request.code(), reader.given(), true, settings.typing().result());
  }

  /** Parses the expression as real mathematics. */
  public Formula.Parsed parseReal() {
    return parseReal((Formula) request.code(), reader.given(), true);
  }

  private static Formula.Parsed parseReal(Formula formula, List<Input> given, boolean addsInputs) {
    return formula.parse(
        given.stream().map(Input::name).toList(), Map.of(), Typing.REAL, addsInputs);
  }

  /** Parses for these rows. */
  ParsedRequest parse(Grid rows) {
    return parse(rows.inputs(), false, names -> rows);
  }

  private ParsedRequest parse(
      List<Input> given, boolean isProof, Function<List<String>, Grid> rows) {
    Optional<Formula.Parsed> expression =
        request.code() instanceof Formula formula
            ? Optional.of(expression(formula, given, isProof))
            : Optional.empty();
    expression.ifPresent(this::requireState);
    Optional<Goal> goal = request.against().map(formula -> goal(formula, given, isProof));
    QFormat result =
        expression
            .map(each -> each.graph().format())
            .or(() -> goal.map(Goal::result))
            .orElseGet(this::result);
    Optional<Formula.Parsed> twin = goal.filter(Goal::hasBits).map(Goal::formula);
    if (twin.isPresent() && !twin.get().graph().format().equals(result)) {
      throw new BadInputException(
          "the two sides give %s and %s; convert one with fix(...), or both with --result"
              .formatted(result, twin.get().graph().format()));
    }
    List<Formula.Parsed> formulas =
        Stream.concat(expression.stream(), goal.map(Goal::formula).stream()).toList();
    Grid grid =
        rows.apply(formulas.stream().flatMap(each -> each.inputs().stream()).distinct().toList());
    if (grid.rows() > 1) {
      formulas.forEach(each -> each.graph().requireRepeatable());
    }
    return new ParsedRequest(
        request.code() instanceof RoutineSource routine
            ? routine.title()
            : expression.orElseThrow().title(),
        settings,
        grid,
        result,
        expression.map(Formula.Parsed::graph),
        twin.or(() -> expression).map(Formula.Parsed::graph),
        goal.filter(each -> !each.hasBits()).map(each -> each.formula().graph()));
  }

  /** Where a cell's routine is held to a step function, the state is that function's alone. */
  private Formula.Parsed expression(Formula formula, List<Input> given, boolean isProof) {
    if (isProof
        && request.against().isPresent()
        && request.state().isPresent()
        && formula instanceof ExpressionText text
        && !text.assigns()) {
      return formula.parse(
          given.stream().map(Input::name).toList(), Map.of(), reader.typed(given).typing(), true);
    }
    return parse(formula, given, isProof, settings.typing().result());
  }

  /** Steps mean something only where there is state, if only in a cell's routine. */
  private void requireState(Formula.Parsed expression) {
    if (request.isSequence()
        && expression.graph().state().isEmpty()
        && expression.graph().calls().isEmpty()) {
      throw new BadInputException("--steps is for a step function; name its state, as --state y=0");
    }
  }

  /**
   * A table judges an expression by a real formula. Other code is held to a twin's bits, unless a
   * tolerance or a table makes do with a formula that has none.
   */
  private Goal goal(Formula formula, List<Input> given, boolean isProof) {
    if (request.code() instanceof Formula && !isProof) {
      return new Goal(
          BadInputException.naming("against", () -> parseReal(formula, given, false)),
          false,
          result());
    }
    boolean needsBits = isProof && !request.options().has(OptionTable.TOLERANCE);
    try {
      Formula.Parsed twin = twin(formula, given, isProof);
      Graph graph = twin.graph();
      boolean hasBits = needsBits || !graph.isApproximate() || !graph.state().isEmpty();
      return new Goal(twin, hasBits, graph.format());
    } catch (BadInputException noTwin) {
      Formula.Parsed real = realOrElse(formula, given, isProof, noTwin);
      if (needsBits) {
        throw new BadInputException(
            noTwin.getMessage() + "\nas a real formula it has no bits to equal; give a tolerance",
            noTwin);
      }
      return new Goal(real, false, result());
    }
  }

  private Formula.Parsed realOrElse(
      Formula formula, List<Input> given, boolean addsInputs, BadInputException failure) {
    try {
      if (reader.state().isEmpty()) {
        return requireNamed(parseReal(formula, given, addsInputs), Set.of());
      }
    } catch (BadInputException neither) {
      failure.addSuppressed(neither);
    }
    throw failure;
  }

  /** Parses a twin, whose result is converted to what the routine's type can carry. */
  private Formula.Parsed twin(Formula formula, List<Input> given, boolean addsInputs) {
    Optional<QFormat> named =
        settings
            .typing()
            .result()
            .or(
                () ->
                    RoutineFormats.types(request, settings)
                        .flatMap(types -> types.fixed(types.arguments())));
    Formula.Parsed twin = parse(formula, given, addsInputs, named);
    QFormat carried = result(twin.graph().format());
    return carried.equals(twin.graph().format())
        ? twin
        : parse(formula, given, addsInputs, Optional.of(carried));
  }

  private QFormat result() {
    return result(settings.format());
  }

  /** Returns the format of a routine's result, given the one that suggests itself. */
  private QFormat result(QFormat likely) {
    return settings
        .typing()
        .result()
        .or(
            () ->
                RoutineFormats.types(request, settings)
                    .map(types -> types.unstated(types.arguments(), likely, settings.format())))
        .orElse(likely);
  }

  private Formula.Parsed parse(
      Formula formula, List<Input> given, boolean addsInputs, Optional<QFormat> result) {
    List<String> inputs = given.stream().map(Input::name).toList();
    Map<String, Node.Constant> state = InitialState.of(reader.state(), inputs);
    Settings typed = reader.typed(given);
    Typing typing = result.map(typed::withResult).orElse(typed).typing();
    return requireNamed(formula.parse(inputs, state, typing, addsInputs), state.keySet());
  }

  private Formula.Parsed requireNamed(Formula.Parsed parsed, Set<String> state) {
    for (String name : settings.typing().inputs().keySet()) {
      if (!parsed.inputs().contains(name) && !state.contains(name)) {
        throw new BadInputException(
            name
                + " is given a format, but is no input with values"
                + Spelling.hint(name, parsed.inputs(), ""));
      }
    }
    return parsed;
  }
}
