package fixlab.engine.cell;

import fixlab.avrsim.c.LinkedProgram;
import fixlab.avrsim.c.SourceKind;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.graph.UserRoutine;
import fixlab.compiler.parse.Literals;
import fixlab.compiler.parse.Parser;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The functions that a notebook's cells have defined. A later cell takes over a name. */
public final class CellRoutines {
  private final Map<String, CellRoutine> functions = new ConcurrentHashMap<>();

  /** Returns all functions by name. */
  public Map<String, UserRoutine> all() {
    return Map.copyOf(functions);
  }

  /** Builds a cell, and returns its functions in the order of the code. A bad cell defines none. */
  public List<UserRoutine> define(CodeCell cell) {
    Map<String, DeclaredTwin> twins = new LinkedHashMap<>();
    DeclaredTwin.parseAll(cell.twins()).forEach(twin -> twins.put(twin.function(), twin));
    LinkedProgram built = cell.above(Image.empty(cell.mcu()), "cell");
    List<String> names = routines(built, cell.kind() != SourceKind.ASSEMBLY);
    CellCode code = new CellCode(cell, nameFor(names));
    List<CellRoutine> defined = new ArrayList<>();
    for (String name : names) {
      Optional<DeclaredTwin> twin = Optional.ofNullable(twins.remove(name));
      CellRoutine function =
          new CellRoutine(name, code, Optional.ofNullable(built.prototypes().get(name)), twin);
      twin.ifPresent(function::check);
      defined.add(function);
    }
    if (!twins.isEmpty()) {
      throw new BadInputException(
          "the cell has no routine %s for the twin; it has %s"
              .formatted(twins.keySet().iterator().next(), String.join(", ", names)));
    }
    defined.forEach(function -> functions.put(function.name(), function));
    return List.copyOf(defined);
  }

  /** Returns what a person is told of the functions of a cell. */
  public static String describe(List<UserRoutine> defined) {
    return defined.stream()
        .map(UserRoutine::name)
        .map(name -> Parser.isBuiltIn(name) ? name + " (in place of fixlab's)" : name)
        .collect(Collectors.joining(", ", "defined ", ""));
  }

  private static List<String> routines(LinkedProgram built, boolean isC) {
    Image image = built.image();
    List<String> names =
        image.symbols().entrySet().stream()
            .filter(symbol -> symbol.getKey().matches(Literals.NAME))
            .filter(
                symbol ->
                    image.place(symbol.getValue()).isPresent()
                        && (!isC || built.prototypes().containsKey(symbol.getKey())))
            .sorted(
                Map.Entry.<String, Integer>comparingByValue()
                    .thenComparing(Map.Entry.comparingByKey()))
            .map(Map.Entry::getKey)
            .toList();
    if (names.isEmpty()) {
      throw new BadInputException(
          isC
              ? "the cell defines no function; write one that is not static, inline or overloaded"
              : "the cell defines no routine; start one with a label, such as mymul:");
    }
    return names;
  }

  /** Messages and traces call a cell after its first routine, unless another still goes by that. */
  private String nameFor(List<String> names) {
    Set<String> taken =
        functions.values().stream()
            .filter(function -> !names.contains(function.name()))
            .map(function -> function.code().name())
            .collect(Collectors.toSet());
    return Stream.iterate(names.get(0) + " cell", name -> name + "'")
        .filter(name -> !taken.contains(name))
        .findFirst()
        .orElseThrow();
  }
}
