package fixlab.engine.internal.parse;

import fixlab.avrsim.load.Prototype;
import fixlab.compiler.parse.Parser;
import fixlab.engine.input.Grid;
import fixlab.engine.input.Input;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.Settings;
import fixlab.engine.request.DeclaredTypes;
import fixlab.engine.request.InputSource;
import fixlab.engine.request.Request;
import fixlab.engine.request.RoutineSource;
import fixlab.fixcore.word.QFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The formats that a routine's source gives to the inputs and the result of a request. */
public final class RoutineFormats {
  private RoutineFormats() {}

  /** Returns the types of the request's code, if it is a routine that tells them. */
  static Optional<DeclaredTypes> types(Request request, Settings settings) {
    return request.code() instanceof RoutineSource routine
        ? routine.types(settings.mcu())
        : Optional.empty();
  }

  /** Returns the format that each input has if it names none, where that is not the settings'. */
  static Map<String, QFormat> ofInputs(Request request, Settings settings) {
    DeclaredTypes types = types(request, settings).orElse(null);
    List<QFormat> formats =
        types == null
            ? List.of()
            : IntStream.range(0, types.arguments())
                .mapToObj(i -> types.unstated(i, settings.format()))
                .toList();
    if (formats.stream().allMatch(settings.format()::equals)) {
      return Map.of();
    }
    List<String> parameters =
        Grid.parameters(inputs(request, settings.with(formats.get(0)), formats.size()));
    ((RoutineSource) request.code()).types(settings.mcu(), parameters.size());
    return IntStream.range(0, formats.size())
        .boxed()
        .collect(Collectors.toMap(parameters::get, formats::get));
  }

  private static List<String> inputs(Request request, Settings settings, int wanted) {
    InputReader reader = new InputReader(request, settings, Map.of());
    List<String> given = request.inputs().stream().map(InputSource::name).toList();
    List<String> read = InputReader.names(request);
    if (read.isEmpty() && given.size() < wanted && request.against().isPresent()) {
      // A closure tells what it reads only by running.
      read =
          request
              .against()
              .get()
              .parse(given, InitialState.of(reader.state(), given), settings.typing(), true)
              .inputs();
    }
    return Stream.concat(
            given.stream(),
            reader.missing(read, List.of()).stream().filter(name -> !Parser.isConstant(name)))
        .distinct()
        .toList();
  }

  /** Returns what the user should know about how a routine is called with these formats. */
  public static List<String> notes(Request request, ParsedRequest parsed) {
    DeclaredTypes types = types(request, parsed.settings()).orElse(null);
    if (types == null) {
      return List.of();
    }
    List<String> parameters = parsed.grid().parameters();
    List<QFormat> formats = parsed.formats();
    List<String> notes = new ArrayList<>(types.notes(formats));
    List<String> declared = types.prototype().parameterNames();
    if (Set.copyOf(declared).equals(Set.copyOf(parameters)) && !declared.equals(parameters)) {
      notes.add(
          "note: %s takes (%s), but inputs are passed in alphabetical order, as (%s); name them a, b and so on"
              .formatted(
                  types.label(), String.join(", ", declared), String.join(", ", parameters)));
    }
    if (isSurprising(request, parsed, types)) {
      notes.add(
          "note: %s is read as (%s) to %s; name other formats with NAME=VALUES@FORMAT and --result"
              .formatted(
                  types.label(),
                  formats.stream()
                      .limit(parameters.size())
                      .map(QFormat::toString)
                      .collect(Collectors.joining(", ")),
                  parsed.result()));
    }
    return notes;
  }

  /**
   * Returns whether nobody named a format, and the types still gave whole numbers beside 8:8; or
   * whether the one that was named fits nothing.
   */
  private static boolean isSurprising(Request request, ParsedRequest parsed, DeclaredTypes types) {
    QFormat usual = parsed.settings().format();
    List<QFormat> unnamed =
        Stream.concat(
                parsed.grid().inputs().stream()
                    .filter(input -> !input.hasOwnFormat())
                    .map(Input::format),
                Stream.of(parsed.result())
                    .filter(any -> !request.options().has(OptionTable.RESULT)))
            .toList();
    boolean hasWholeNumbers =
        parsed.formats().stream().anyMatch(format -> format.fractionBits() == 0);
    return hasWholeNumbers
        && types.prototype().types().stream().noneMatch(Prototype.Type::isFloat)
        && (request.options().has(OptionTable.FORMAT)
            ? !parsed.formats().contains(usual) && !unnamed.isEmpty()
            : unnamed.contains(usual));
  }
}
