package fixlab.engine.internal.parse;

import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.graph.GraphBuilder;
import fixlab.compiler.graph.Node;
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
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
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
    return parse(grid(request.names()), false);
  }

  /** Parses for a proof: an input that is not given takes all values, whatever variables exist. */
  public ParsedRequest parseForAllValues() {
    return parse(new Grid(given()), true);
  }

  /** Parses the expression alone, whose inputs then need no values. */
  public Formula.Parsed parseExpression() {
    return parse((Formula) request.code(), given().stream().map(Input::name).toList(), true);
  }

  /** Parses for these rows, or for these and all values of any further input. */
  public ParsedRequest parse(Grid rows, boolean addsInputs) {
    Optional<Formula.Parsed> expression =
        request.code() instanceof Formula formula
            ? Optional.of(parse(formula, rows.names(), addsInputs))
            : Optional.empty();
    Optional<Formula.Parsed> against =
        request.against().map(formula -> parse(formula, rows.names(), addsInputs));
    if (expression.isPresent()
        && against.isPresent()
        && expression.get().graph().format() != against.get().graph().format()) {
      throw GraphBuilder.mixedFormats();
    }
    List<String> inputs =
        Stream.concat(expression.stream(), against.stream())
            .flatMap(each -> each.inputs().stream())
            .distinct()
            .toList();
    Grid grid = addsInputs ? rows.withAll(inputs, settings.format()) : rows;
    if (grid.rows() > 1) {
      Stream.concat(expression.stream(), against.stream())
          .forEach(each -> each.graph().requireRepeatable());
    }
    return new ParsedRequest(
        request.code() instanceof RoutineSource routine
            ? routine.entry()
            : expression.orElseThrow().title(),
        settings,
        grid,
        expression.map(Formula.Parsed::graph),
        against.or(() -> expression).map(Formula.Parsed::graph));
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
    List<Input> columns = file.map(path -> columns(path, missing)).orElse(List.of());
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

  private Formula.Parsed parse(Formula formula, List<String> inputs, boolean addsInputs) {
    Map<String, Node.Constant> state =
        request.state().isEmpty() ? Map.of() : InitialState.of(state(), inputs, settings.format());
    return formula.parse(inputs, state, settings.arithmetic(), addsInputs);
  }

  private List<Input> columns(Path file, List<String> names) {
    if (names.isEmpty()) {
      throw new BadInputException("no input is left to read from " + file + "; leave out --input");
    }
    String column = request.options().find(OptionTable.COLUMN).orElse(null);
    List<Samples> signals =
        SignalFile.read(file, names, column, settings.format(), request.workspace().notes());
    return IntStream.range(0, names.size())
        .mapToObj(i -> new Input(names.get(i), signals.get(i).toValues(settings.arithmetic())))
        .toList();
  }

  private List<Input> given() {
    return InputSource.readAll(request.inputs(), settings);
  }

  private List<Input> state() {
    return InputSource.readAll(request.state().orElse(List.of()), settings);
  }
}
