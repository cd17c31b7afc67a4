package fixlab.avrsim.c;

import fixlab.avrsim.chip.Image;
import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.load.Prototype;
import fixlab.avrsim.text.SourceFile;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Builds several units for one function. The first unit that declares it says what it is. */
final class EntryBuild {
  /** A second name for the function, since two units may each have a static one of its own. */
  private static final String CODE = "fixlab_entry_code";

  private static final Pattern POINTED =
      Pattern.compile("(?m)^" + EntryName.POINTER + ":\\s+\\.word\\s+gs\\(([\\w.$]+)\\)");

  private final CBuild build;
  private final Image below;
  private final List<SourceUnit> units;
  private final String entry;
  private final StringBuilder complaints = new StringBuilder();
  private final Map<SourceFile, ObjectFile> compiled = new HashMap<>();

  /**
   * Prepares the build.
   *
   * @param below code that fixlab has assembled, which the units may call
   */
  EntryBuild(CBuild build, Image below, List<SourceUnit> units, String entry) {
    this.build = build;
    this.below = below;
    this.units = units.stream().sorted(Comparator.comparing(SourceUnit::isHeader)).toList();
    this.entry = entry;
  }

  /** Returns a program in which the entry, as it is spelled, is a symbol. */
  LinkedProgram run() throws IOException {
    EntryName name = EntryName.parse(entry).orElse(null);
    if (name == null && !entry.matches("[\\d$]\\w*")) {
      throw new BadInputException(
          entry + " is no function's name; write it as scale, led::scale or 'scale(int, int)'");
    }
    if (name == null) {
      return linker(units.get(0), build.compile(units.get(0))).whole();
    }
    Optional<LinkedProgram> found = declared(name);
    Optional<EntryName> qualified = name.qualifiedBy(complaints.toString());
    if (found.isEmpty() && qualified.isPresent()) {
      found = declared(qualified.get());
    }
    if (found.isEmpty()) {
      found = labelled(entry);
    }
    if (found.isPresent()) {
      return found.get();
    }
    FunctionIndex index = new FunctionIndex(build, units);
    EntryName meant = index.meant(qualified.orElse(name), below.symbols().keySet());
    found = declared(meant);
    if (found.isEmpty()) {
      found = labelled(meant.toString());
    }
    if (found.isEmpty()) {
      throw index.refusal(meant);
    }
    return found.get();
  }

  private Optional<LinkedProgram> declared(EntryName name) throws IOException {
    for (SourceUnit unit : units) {
      List<BadInputException> failures = new ArrayList<>();
      for (SourceUnit reading :
          unit.kind() == SourceKind.ASSEMBLY ? List.<SourceUnit>of() : unit.readings()) {
        for (String probe : name.probes(reading.kind())) {
          Optional<String> assembly =
              ToolRunner.attempt(
                  () -> build.translate(reading, probe),
                  error -> complaints.append(error.getMessage()));
          Matcher pointed = POINTED.matcher(assembly.orElse(""));
          if (pointed.find()) {
            Optional<LinkedProgram> linked =
                ToolRunner.attempt(
                    () -> link(reading, assembly.orElseThrow(), pointed.group(1), name),
                    failures::add);
            if (linked.isPresent()) {
              return linked;
            }
          }
        }
      }
      if (!failures.isEmpty()) {
        throw failures.get(0);
      }
    }
    return Optional.empty();
  }

  /** Finds a symbol that no C declares: a label, or a mangled name. */
  private Optional<LinkedProgram> labelled(String label) throws IOException {
    for (SourceUnit unit : units) {
      if (!unit.isHeader()
          && build.symbols(object(unit).name(), false).stream()
              .anyMatch(symbol -> symbol.isCode() && symbol.name().equals(label))) {
        String assembly = ".global " + label + "\n" + object(unit).assembly();
        ObjectFile own = build.assemble(assembly, unit.kind() == SourceKind.ASSEMBLY);
        return Optional.of(named(linker(unit, own).reachedFrom(label), label, label, ""));
      }
    }
    return Optional.of(new LinkedProgram(below))
        .filter(any -> below.symbols().containsKey(label))
        .map(program -> named(program, label, label, ""));
  }

  private LinkedProgram link(SourceUnit unit, String assembly, String symbol, EntryName name)
      throws IOException {
    boolean isDefined = assembly.contains("\n" + symbol + ":");
    String more = isDefined ? "\n.global %s\n.set %1$s, %s\n".formatted(CODE, symbol) : "";
    if (isDefined
        && !unit.kind().isCpp()
        && build.hasRead("\\binline\\b[^;{}]{0,200}\\b" + name.name() + "\\s*\\(")) {
      // In C, one of the other units may also give an inline function its code.
      more += ".weak " + symbol + "\n";
    }
    if (!isDefined && below.symbols().containsKey(symbol)) {
      // The linker must have some code, though only the types are wanted.
      more = "\n.section .vectors,\"ax\"\nnop\n";
    }
    String root = isDefined ? CODE : symbol;
    LinkedProgram linked = linker(unit, build.assemble(assembly + more, false)).reachedFrom(root);
    return named(linked, root, symbol, name.simple());
  }

  /** Returns a program in which the entry names the code at a root, and has a symbol's types. */
  private LinkedProgram named(LinkedProgram linked, String root, String symbol, String simple) {
    Map<String, Integer> symbols = new HashMap<>(linked.image().symbols());
    int address = linked.image().address(root);
    symbols.remove(CODE);
    symbols.keySet().removeIf(entry::equalsIgnoreCase);
    symbols.put(entry, address);
    // A static C++ function is described under its plain name, and one that is only declared not at
    // all.
    Prototype pointed = linked.prototypes().get(EntryName.POINTER);
    Optional<Prototype> prototype =
        Optional.ofNullable(linked.prototypes().get(symbol))
            .or(
                () ->
                    Optional.ofNullable(linked.prototypes().get(simple))
                        .filter(plain -> pointed != null && plain.types().equals(pointed.types())))
            .or(() -> Optional.ofNullable(pointed));
    return new LinkedProgram(
        linked.image().withSymbols(symbols),
        prototype.map(known -> Map.of(entry, known)).orElse(Map.of()),
        address < below.flashBytes() ? below.flashBytes() : linked.flashBytes());
  }

  /** Returns the linker for all units, with this object file for one of them. */
  private CLinker linker(SourceUnit first, ObjectFile own) throws IOException {
    List<ObjectFile> objects = new ArrayList<>(List.of(own));
    for (SourceUnit unit : units) {
      if (!unit.isHeader() && !unit.file().equals(first.file())) {
        objects.add(object(unit));
      }
    }
    return new CLinker(build, below, first.file().name(), objects).borrowing();
  }

  private ObjectFile object(SourceUnit unit) throws IOException {
    ObjectFile object = compiled.get(unit.file());
    if (object == null) {
      object = build.compile(unit);
      compiled.put(unit.file(), object);
    }
    return object;
  }
}
