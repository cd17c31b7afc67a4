package fixlab.engine.internal.parse;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Spelling;
import fixlab.compiler.graph.Node;
import fixlab.compiler.graph.Typing;
import fixlab.compiler.parse.Parser;
import fixlab.engine.input.Grid;
import fixlab.engine.input.Input;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.Settings;
import fixlab.engine.request.Formula;
import fixlab.engine.request.InputSource;
import fixlab.engine.request.Request;
import fixlab.engine.request.RoutineSource;
import fixlab.engine.signal.Samples;
import fixlab.engine.signal.SignalFile;
import fixlab.fixcore.word.QFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads a request's inputs and parses its formulas, under one choice of format and mode. */
public record RequestParser(Request request, Settings settings) {
  public RequestParser(Request request) {
    this(request, Settings.of(request.options()));
  }

  /** Parses for a table: an input that is not given comes from the file or from a variable. */
  public ParsedRequest parse() {
    return parse(grid(request.names()));
  }

  /** Parses for a proof: an input that is not given takes all values, whatever variables exist. */
  public ParsedRequest parseForAllValues() {
    List<Input> given = given();
    return parse(
        given, true, names -> Grid.forProof(given, names, settings.typing(), settings.seed()));
  }

  /** Parses the expression alone, whose inputs then need no values. */
  public Formula.Parsed parseExpression() {
    return parse((Formula) request.code(), given(), true);
  }

  /** Parses the expression as real mathematics. */
  public Formula.Parsed parseReal() {
    return parseReal((Formula) request.code(), given(), true);
  }

  private static Formula.Parsed parseReal(Formula formula, List<Input> given, boolean addsInputs) {
    return formula.parse(
        given.stream().map(Input::name).toList(), Map.of(), Typing.REAL, addsInputs);
  }

  /** Parses for these rows. */
  public ParsedRequest parse(Grid rows) {
    return parse(rows.inputs(), false, names -> rows);
  }

  private ParsedRequest parse(
      List<Input> given, boolean addsInputs, Function<List<String>, Grid> rows) {
    Optional<Formula.Parsed> expression =
        request.code() instanceof Formula formula
            ? Optional.of(parse(formula, given, addsInputs))
            : Optional.empty();
    // A proof holds code to another's bits; a table judges an expression by a real formula.
    boolean isJudged = expression.isPresent() && !addsInputs;
    Optional<Formula.Parsed> against =
        request
            .against()
            .filter(any -> !isJudged)
            .map(formula -> parse(formula, given, addsInputs));
    Optional<Formula.Parsed> reference =
        request
            .against()
            .filter(any -> isJudged)
            .map(
                formula ->
                    BadInputException.naming("against", () -> parseReal(formula, given, false)));
    if (expression.isPresent()
        && against.isPresent()
        && !expression.get().graph().format().equals(against.get().graph().format())) {
      throw new BadInputException(
          "the two sides give %s and %s; convert one with fix(...), or both with --result"
              .formatted(expression.get().graph().format(), against.get().graph().format()));
    }
    List<String> inputs =
        Stream.concat(expression.stream(), against.stream())
            .flatMap(each -> each.inputs().stream())
            .distinct()
            .toList();
    Grid grid = rows.apply(inputs);
    if (grid.rows() > 1) {
      Stream.of(expression, against, reference)
          .flatMap(Optional::stream)
          .forEach(each -> each.graph().requireRepeatable());
    }
    return new ParsedRequest(
        request.code() instanceof RoutineSource routine
            ? routine.entry()
            : expression.orElseThrow().title(),
        settings,
        grid,
        expression.map(Formula.Parsed::graph),
        against.or(() -> expression).map(Formula.Parsed::graph),
        reference.map(Formula.Parsed::graph));
  }

  /**
   * Returns the rows of the inputs that are given, and of those of these names that can be found.
   */
  public Grid grid(List<String> names) {
    List<Input> given = new ArrayList<>(given());
    List<String> missing =
        missing(names, given).stream()
            .filter(name -> !request.workspace().functions().containsKey(name))
            .limit(Grid.MAX_INPUTS)
            .toList();
    Optional<Path> file = request.options().find(OptionTable.INPUT);
    if (file.isEmpty()) {
      missing.forEach(
          name -> request.workspace().input(name, name, settings).ifPresent(given::add));
    }
    List<Input> columns =
        file.map(path -> columns(path, withoutConstants(path, missing))).orElse(List.of());
    return request.state().isEmpty()
        ? Grid.ofColumns(columns, given)
        : Grid.sequence(
            Stream.concat(columns.stream(), given.stream()).toList(),
            request.options().find(OptionTable.STEPS));
  }

  /** Returns those of these names that are neither among these inputs nor state. */
  public List<String> missing(List<String> names, List<Input> inputs) {
    Set<String> known =
        Stream.concat(inputs.stream(), state().stream())
            .map(Input::name)
            .collect(Collectors.toSet());
    return names.stream().filter(name -> !known.contains(name)).toList();
  }

  private Formula.Parsed parse(Formula formula, List<Input> given, boolean addsInputs) {
    List<String> inputs = given.stream().map(Input::name).toList();
    List<Input> variables = state();
    Map<String, Node.Constant> state =
        request.state().isEmpty() ? Map.of() : InitialState.of(variables, inputs);
    Map<String, QFormat> formats = new HashMap<>();
    Stream.concat(given.stream(), variables.stream())
        .forEach(input -> formats.put(input.name(), input.format()));
    Formula.Parsed parsed =
        formula.parse(inputs, state, settings.with(formats).typing(), addsInputs);
    for (String name : settings.typing().inputs().keySet()) {
      if (!parsed.inputs().contains(name) && !state.containsKey(name)) {
        throw new BadInputException(
            name
                + " is given a format, but is no input with values"
                + Spelling.hint(name, parsed.inputs(), ""));
      }
    }
    return parsed;
  }

  /** A name such as pi is an input only if the file has a column with that heading. */
  private List<String> withoutConstants(Path file, List<String> names) {
    return names.stream()
        .filter(name -> !Parser.isConstant(name) || SignalFile.hasHeading(file, name))
        .toList();
  }

  private List<Input> columns(Path file, List<String> names) {
    if (names.isEmpty()) {
      throw new BadInputException("no input is left to read from " + file + "; leave out --input");
    }
    String column = request.options().find(OptionTable.COLUMN).orElse(null);
    List<Samples> signals =
        SignalFile.read(file, names, column, settings.typing()::of, request.workspace().notes());
    return IntStream.range(0, names.size())
        .mapToObj(i -> new Input(names.get(i), signals.get(i).toValues(settings.of(names.get(i)))))
        .toList();
  }

  /** Returns the inputs that are given values. */
  public List<Input> given() {
    return InputSource.readAll(request.inputs(), settings);
  }

  private List<Input> state() {
    return InputSource.readAll(request.state().orElse(List.of()), settings);
  }
}
