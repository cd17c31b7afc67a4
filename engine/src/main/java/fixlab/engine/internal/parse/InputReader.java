package fixlab.engine.internal.parse;

import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.graph.Typing;
import fixlab.compiler.parse.Parser;
import fixlab.engine.input.Grid;
import fixlab.engine.input.Input;
import fixlab.engine.input.Values;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.Settings;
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
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Reads a request's inputs into rows.
 *
 * @param usual the format of each input that names none, where that is not the settings'
 */
public record InputReader(Request request, Settings settings, Map<String, QFormat> usual) {
  /** What a routine's one input is called if a file gives it, and no formula names it. */
  private static final String SIGNAL = "x";

  /** How many steps a proof takes if nothing says. */
  private static final long STEPS = 1 << 16;

  /** Returns the inputs that are given values. */
  public List<Input> given() {
    return request.inputs().stream().map(source -> source.read(of(source.name()))).toList();
  }

  List<Input> state() {
    return InputSource.readAll(request.state().orElse(List.of()), settings);
  }

  /** Returns the settings with the format of each input, given or not. */
  Settings typed(List<Input> given) {
    Map<String, QFormat> formats = new HashMap<>(usual);
    formats.putAll(settings.typing().inputs());
    Stream.concat(given.stream(), state().stream())
        .forEach(input -> formats.put(input.name(), input.format()));
    return settings.with(formats);
  }

  /** Returns the names that a request reads, whether it gives them values or not. */
  static List<String> names(Request request) {
    boolean isSignal =
        request.code() instanceof RoutineSource
            && request.against().isEmpty()
            && request.options().has(OptionTable.INPUT);
    return isSignal ? List.of(SIGNAL) : request.names();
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
          name -> request.workspace().input(name, name, of(name)).ifPresent(given::add));
    }
    List<Input> columns =
        file.map(path -> columns(path, withoutConstants(path, missing))).orElse(List.of());
    return request.isSequence()
        ? Grid.sequence(Stream.concat(columns.stream(), given.stream()).toList(), steps())
        : Grid.ofColumns(columns, given);
  }

  /** Returns the rows of a proof. A further name takes all values, or in a sequence seeded ones. */
  Grid forProof(List<Input> given, List<String> names) {
    Typing typing = typed(given).typing();
    if (!request.isSequence()) {
      return Grid.forProof(given, names, typing, settings.seed());
    }
    long length =
        steps()
            .or(
                () ->
                    given.stream()
                        .map(input -> input.values().size())
                        .filter(size -> size > 1)
                        .findFirst())
            .orElse(STEPS);
    Stream<Input> seeded =
        missing(names, given).stream()
            .map(
                name ->
                    new Input(
                        name,
                        Values.random(
                            typing.of(name), name, settings.seed(), Math.max(1, length))));
    return Grid.sequence(Stream.concat(given.stream(), seeded).toList(), Optional.of(length));
  }

  /** Returns those of these names that are neither among these inputs nor state. */
  public List<String> missing(List<String> names, List<Input> inputs) {
    Set<String> known =
        Stream.concat(inputs.stream(), state().stream())
            .map(Input::name)
            .collect(Collectors.toSet());
    return names.stream().filter(name -> !known.contains(name)).toList();
  }

  private Optional<Long> steps() {
    return request.options().find(OptionTable.STEPS).flatMap(count -> count);
  }

  private Settings of(String input) {
    return settings.with(usual.getOrDefault(input, settings.format()));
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
    Settings typed = typed(List.of());
    List<Samples> signals =
        SignalFile.read(file, names, column, typed.typing()::of, request.workspace().notes());
    return IntStream.range(0, names.size())
        .mapToObj(i -> new Input(names.get(i), signals.get(i).toValues(typed.of(names.get(i)))))
        .toList();
  }
}
