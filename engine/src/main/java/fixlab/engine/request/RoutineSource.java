package fixlab.engine.request;

import fixlab.avrsim.c.LinkedProgram;
import fixlab.avrsim.call.Convention;
import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.emulator.Subroutine;
import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.load.Prototype;
import fixlab.compiler.code.MachineCode;
import fixlab.compiler.code.NumberType;
import fixlab.compiler.code.Signature;
import fixlab.engine.option.Options;
import fixlab.fixcore.word.QFormat;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A routine of the user's, and how to build and enter it. It is built once for each chip. */
public final class RoutineSource implements CodeSource {
  /** Eight digits that start with 0 are hexadecimal, as avr-nm prints them. */
  private static final Pattern ADDRESS =
      Pattern.compile("(?:0[xX]0*|\\$0*|0(?=\\p{XDigit}{7}$))(\\p{XDigit}{1,7})|(\\d{1,9})");

  /**
   * Files with commas between them, a colon, and the entry. No expression has a letter after a
   * point.
   */
  private static final Pattern NAMED = Pattern.compile("([^?]*?\\.(?!\\d)[A-Za-z+]{1,3}):([^:].*)");

  private final String title;
  private final String file;
  private final Function<Chip, LinkedProgram> program;
  private final String entry;
  private final RoutineOptions options;
  private final Map<Chip, LinkedProgram> built = new ConcurrentHashMap<>();

  /**
   * Describes a routine.
   *
   * @param title what a table calls it
   * @param file what messages call the program
   * @param program builds it for a chip
   * @param entry a name, in any letter case if that names only one, or a byte address
   */
  public RoutineSource(
      String title,
      String file,
      Function<Chip, LinkedProgram> program,
      String entry,
      RoutineOptions options) {
    this.title = title;
    this.file = file;
    this.program = program;
    this.entry = entry;
    this.options = options;
  }

  /** Returns a routine in files of assembly, C and C++, or in one of ELF or Intel HEX. */
  public static RoutineSource inFiles(List<Path> files, String entry, RoutineOptions options) {
    return inFiles(entry, new RoutineFiles(files, entry, options));
  }

  private static RoutineSource inFiles(String title, RoutineFiles files) {
    return new RoutineSource(title, files.toString(), files::build, files.entry(), files.options());
  }

  /** Returns whether a text names a routine for a comparison: {@code mul.c,util.c:mul}. */
  public static boolean isNamedIn(String text) {
    return NAMED.matcher(text).matches();
  }

  /** Returns the routine that such a text names. Of the options it takes those for its language. */
  public static RoutineSource named(String title, String text, Options options) {
    MatchResult parts = NAMED.matcher(text).results().findFirst().orElseThrow();
    List<Path> files =
        Stream.of(parts.group(1).split(",")).map(name -> Path.of(name.strip())).toList();
    RoutineOptions own = RoutineOptions.of(options).meantFor(files);
    return inFiles(title, new RoutineFiles(files, parts.group(2).strip(), own));
  }

  public String title() {
    return title;
  }

  /** Returns its types, if its source or its debugging information tells them. */
  public Optional<DeclaredTypes> types(Chip mcu) {
    LinkedProgram linked = built.computeIfAbsent(mcu, program);
    return BadInputException.naming(
        file,
        () -> {
          String label = label(linked.image());
          int address = address(linked.image());
          return linked.image().symbols().entrySet().stream()
              .filter(symbol -> symbol.getValue() == address)
              .map(Map.Entry::getKey)
              .sorted(
                  Comparator.comparing((String name) -> !name.equals(label))
                      .thenComparing(Comparator.naturalOrder()))
              .map(linked.prototypes()::get)
              .filter(Objects::nonNull)
              .findFirst()
              .map(prototype -> new DeclaredTypes(entry, prototype));
        });
  }

  /** Returns the types for a call with so many inputs, or refuses it. */
  public Optional<DeclaredTypes> types(Chip mcu, int inputs) {
    Optional<DeclaredTypes> known = types(mcu);
    Image image = built.computeIfAbsent(mcu, program).image();
    return known.map(types -> BadInputException.naming(file, () -> fitting(types, inputs, image)));
  }

  /**
   * Builds it, to be called with these inputs.
   *
   * @param formats those of the inputs and then of the result; they count where there is no float
   */
  public MachineCode load(Chip mcu, List<String> parameters, List<QFormat> formats) {
    LinkedProgram linked = built.computeIfAbsent(mcu, program);
    Optional<DeclaredTypes> declared = types(mcu, parameters.size());
    List<Prototype.Type> types = declared.map(known -> known.prototype().types()).orElse(List.of());
    IntPredicate isFloat =
        i -> types.isEmpty() ? options.floats() : i < types.size() && types.get(i).isFloat();
    Signature signature =
        new Signature(
            IntStream.range(0, parameters.size())
                .mapToObj(i -> new NumberType(formats.get(i), isFloat.test(i)))
                .toList(),
            new NumberType(formats.get(parameters.size()), isFloat.test(types.size() - 1)));
    Convention convention =
        types.stream().anyMatch(Prototype.Type::isReference)
            ? byReference(mcu, types)
            : options.convention(mcu, parameters, signature);
    return BadInputException.naming(
        file,
        () -> {
          declared.ifPresent(known -> known.require(formats));
          Subroutine subroutine =
              new Subroutine(linked.image(), address(linked.image()), convention);
          return new MachineCode(subroutine, signature, linked.flashBytes());
        });
  }

  private DeclaredTypes fitting(DeclaredTypes types, int inputs, Image image) {
    if (options.floats() && !types.prototype().types().stream().allMatch(Prototype.Type::isFloat)) {
      throw new BadInputException(entry + " is no float function; leave out --float");
    }
    // A function in an ELF file may be given inputs that only its twin uses.
    if (inputs < types.arguments() || image.place(address(image)).isPresent()) {
      types.requireArguments(inputs);
    }
    return types;
  }

  private static Convention byReference(Chip mcu, List<Prototype.Type> types) {
    List<Prototype.Type> parameters = types.subList(0, types.size() - 1);
    Convention convention =
        Convention.avrGcc(
            mcu,
            parameters.stream()
                .map(type -> type.isReference() ? Short.BYTES : type.bytes())
                .toList(),
            types.get(parameters.size()).bytes());
    for (int i = 0; i < parameters.size(); i++) {
      if (parameters.get(i).isReference()) {
        convention = convention.pointingTo(mcu, i, parameters.get(i).bytes());
      }
    }
    return convention;
  }

  /** Returns the symbol that the entry means. In an ELF file, that of C++ is mangled. */
  private String label(Image image) {
    Set<String> symbols = image.symbols().keySet();
    List<String> namesakes = symbols.stream().filter(entry::equalsIgnoreCase).toList();
    if (namesakes.isEmpty()) {
      String path =
          Stream.of(entry.split("::"))
              .map(part -> "L?" + part.length() + Pattern.quote(part))
              .collect(Collectors.joining());
      namesakes =
          symbols.stream()
              .filter(symbol -> symbol.matches("_Z(" + path + ".+|N\\w*" + path + "[EI].+)"))
              .sorted()
              .toList();
      if (namesakes.size() > 1) {
        throw new BadInputException(
            entry + " is overloaded; as the entry, name one of " + String.join(", ", namesakes));
      }
    }
    return namesakes.size() == 1 ? namesakes.get(0) : entry;
  }

  private int address(Image image) {
    Matcher number = ADDRESS.matcher(entry);
    if (!number.matches()) {
      return image.address(label(image));
    }
    return number.group(1) == null
        ? Integer.parseInt(number.group(2))
        : Integer.parseInt(number.group(1), 16);
  }
}
