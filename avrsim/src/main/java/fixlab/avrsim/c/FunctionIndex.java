package fixlab.avrsim.c;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Spelling;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The functions that some units define, for an entry that the compiler did not find as it is. */
final class FunctionIndex {
  private static final int MOST_SHOWN = 20;

  /** These give every function code, so that the object file names it. */
  private static final String[] KEEPING = {
    "-O0", "-fkeep-inline-functions", "-Dalways_inline=used", "-D__always_inline__=__used__"
  };

  private static final Pattern CANDIDATE =
      Pattern.compile("(?m)note: candidate: '?(.*?)(?: \\[with .*)?'?$");

  private final CBuild build;
  private final String files;
  private final List<SourceUnit> cpp = new ArrayList<>();
  private final SortedSet<String> functions = new TreeSet<>();

  /** Compiles the units, or refuses with the compiler's errors. */
  FunctionIndex(CBuild build, List<SourceUnit> units) throws IOException {
    this.build = build;
    this.files = units.stream().map(unit -> unit.file().name()).collect(Collectors.joining(", "));
    for (SourceUnit unit : units) {
      build.symbols(compile(unit).name(), true).stream()
          .filter(CBuild.ObjectSymbol::isCode)
          .flatMap(
              symbol ->
                  EntryName.parse(symbol.name().replace("(anonymous namespace)::", "")).stream())
          // The others are the compiler's, or those of a standard header.
          .filter(name -> build.hasRead(Pattern.quote(name.simple()) + "\\s*[(:]"))
          .forEach(name -> functions.add(name.name()));
    }
  }

  /** Returns the one function or further label that a name can mean, in its scope and its case. */
  EntryName meant(EntryName name, Set<String> labels) {
    functions.addAll(labels);
    List<String> namesakes =
        Stream.<Predicate<String>>of(
                name.name()::equals,
                each -> each.endsWith("::" + name.name()),
                each -> new EntryName(each, "").simple().equalsIgnoreCase(name.name()))
            .map(test -> functions.stream().filter(test).toList())
            .filter(found -> !found.isEmpty())
            .findFirst()
            .orElse(List.of(name.name()));
    if (namesakes.size() > 1) {
      throw choices(
          name + " is ambiguous", namesakes.stream().map(each -> each + name.signature()).toList());
    }
    return new EntryName(namesakes.get(0), name.signature());
  }

  /** Returns why a name is no entry, and what would be one. */
  BadInputException refusal(EntryName name) throws IOException {
    String simple = Pattern.quote(name.simple());
    if (build.hasRead("(?m)^\\h*+#\\h*+define\\h++" + simple + "\\(")) {
      return error(
          name
              + " is a macro; add a function that uses it, as int f(int a, int b) { return "
              + name
              + "(a, b); }");
    }
    List<String> declared = declarations(name);
    boolean isTemplate =
        declared.isEmpty()
            ? build.hasRead("\\btemplate\\s*<[^;{}]{0,400}\\b" + simple + "\\s*\\(")
            : declared.stream().allMatch(each -> each.startsWith("template"));
    if (isTemplate) {
      return error(
          "%s is a template; give its arguments, as '%s<int16_t>', with any namespace before it"
              .formatted(name, name.simple()));
    }
    if (declared.size() > 1 || (!declared.isEmpty() && !name.signature().isEmpty())) {
      return choices(
          name.signature().isEmpty() ? name + " is overloaded" : "no function is just " + name,
          declared.stream()
              .map(
                  each ->
                      EntryName.parse(each)
                          .map(known -> name.name() + known.signature())
                          .orElse(each))
              .toList());
    }
    if (functions.contains(name.name())) {
      return error(
          name.signature().isEmpty()
              ? name + " cannot be called from outside; add a file with a function that uses it"
              : "no function is just " + name + "; leave out the parameters");
    }
    String list =
        "there are "
            + functions.stream().limit(MOST_SHOWN).collect(Collectors.joining(", "))
            + (functions.size() > MOST_SHOWN
                ? " and " + (functions.size() - MOST_SHOWN) + " more"
                : "");
    List<String> known = functions.stream().map(each -> new EntryName(each, "").simple()).toList();
    return error(
        "there is no function "
            + name
            + Spelling.hint(name.simple(), known, known.isEmpty() ? "" : list));
  }

  private BadInputException choices(String problem, List<String> entries) {
    return error(
        problem
            + "; as the entry, name one of"
            + entries.stream().map(each -> "\n  '" + each + "'").collect(Collectors.joining()));
  }

  private BadInputException error(String message) {
    return new BadInputException(files + ": " + message);
  }

  /** Returns the compiler's own list, which has templates and what is defined elsewhere too. */
  private List<String> declarations(EntryName name) throws IOException {
    StringBuilder errors = new StringBuilder();
    for (SourceUnit unit : cpp) {
      ToolRunner.attempt(
          () -> build.translate(unit, name.wrongCall()),
          error -> errors.append(error.getMessage()).append('\n'));
    }
    return CANDIDATE.matcher(errors).results().map(found -> found.group(1)).distinct().toList();
  }

  /** Of the ways to read a header, the one with the fewest errors is taken to be meant. */
  private ObjectFile compile(SourceUnit unit) throws IOException {
    List<BadInputException> failures = new ArrayList<>();
    List<SourceUnit> readings = new ArrayList<>(unit.readings());
    // C++ sees all that C does, and what is there for it alone.
    readings.sort(Comparator.comparing(reading -> reading.kind() != SourceKind.CPP));
    for (SourceUnit reading : readings) {
      Optional<ObjectFile> plain = ToolRunner.attempt(() -> build.compile(reading), failures::add);
      if (plain.isPresent()) {
        if (reading.kind().isCpp()) {
          cpp.add(reading);
        }
        return ToolRunner.attempt(() -> build.compile(reading, KEEPING), any -> {})
            .orElse(plain.get());
      }
    }
    throw Collections.min(
        failures,
        Comparator.comparingLong(
            failure ->
                String.valueOf(failure.getMessage())
                    .lines()
                    .filter(line -> line.contains("error"))
                    .count()));
  }
}
