package fixlab.engine.request;

import fixlab.avrsim.c.CCompiler;
import fixlab.avrsim.c.IncludePolicy;
import fixlab.avrsim.c.LinkedProgram;
import fixlab.avrsim.call.Convention;
import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.emulator.Subroutine;
import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.avrsim.load.ProgramLoader;
import fixlab.avrsim.load.Prototype;
import fixlab.avrsim.text.SourceFile;
import fixlab.avrsim.text.TextFile;
import fixlab.compiler.code.MachineCode;
import fixlab.compiler.code.NumberType;
import fixlab.compiler.code.Signature;
import fixlab.fixcore.word.QFormat;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A routine of the user's, and how to build and enter it.
 *
 * @param file what messages call the program
 * @param program builds it for a chip
 * @param entry a label, in any letter case if that names only one, or a byte address
 */
public record RoutineSource(
    String file, Function<Chip, LinkedProgram> program, String entry, RoutineOptions options)
    implements CodeSource {
  /** Eight digits that start with 0 are hexadecimal, as avr-nm prints them. */
  private static final Pattern ADDRESS =
      Pattern.compile("(?:0[xX]0*|\\$0*|0(?=\\p{XDigit}{7}$))(\\p{XDigit}{1,7})|(\\d{1,9})");

  /** Returns a routine in a file of assembly, C, ELF or Intel HEX. */
  public static RoutineSource inFile(Path file, String entry, RoutineOptions options) {
    Function<Chip, LinkedProgram> program =
        mcu -> {
          Optional<CCompiler> compiler = options.compiler(CCompiler.isC(file));
          if (compiler.isEmpty()) {
            byte[] bytes = TextFile.bytes(file);
            Image image = ProgramLoader.load(mcu, file, bytes);
            // Registers that the user names overrule what the compiler knew.
            return new LinkedProgram(
                image,
                options.isAvrGcc() ? ProgramLoader.prototypes(mcu, bytes) : Map.of(),
                image.flashBytes());
          }
          if (!options.isAvrGcc()) {
            throw new BadInputException(
                file + " is compiled by avr-gcc and follows its convention; name no other");
          }
          SourceFile source = new SourceFile(file.toString(), TextFile.read(file));
          return compiler
              .get()
              .withFunction(mcu, source, IncludePolicy.anywhere(file.resolveSibling(".")), entry);
        };
    return new RoutineSource(file.toString(), program, entry, options);
  }

  /** Builds it, to be called with these inputs. The formats count where there is no float. */
  public MachineCode load(
      Chip mcu, List<String> parameters, List<QFormat> formats, QFormat result) {
    LinkedProgram linked = program.apply(mcu);
    List<String> namesakes =
        linked.image().symbols().keySet().stream().filter(entry::equalsIgnoreCase).toList();
    String label = namesakes.size() == 1 ? namesakes.get(0) : entry;
    Prototype types =
        BadInputException.naming(file, () -> prototype(linked, label, formats, result));
    Signature signature =
        new Signature(
            IntStream.range(0, formats.size())
                .mapToObj(
                    i ->
                        new NumberType(
                            formats.get(i), types.parameters().get(i) == Prototype.Type.FLOAT))
                .toList(),
            new NumberType(result, types.result() == Prototype.Type.FLOAT));
    Convention convention = options.convention(mcu, parameters, signature);
    Subroutine subroutine =
        BadInputException.naming(
            file, () -> new Subroutine(linked.image(), address(linked.image(), label), convention));
    return new MachineCode(subroutine, signature, linked.flashBytes());
  }

  private static int address(Image image, String label) {
    Matcher number = ADDRESS.matcher(label);
    if (!number.matches()) {
      return image.address(label);
    }
    return number.group(1) == null
        ? Integer.parseInt(number.group(2))
        : Integer.parseInt(number.group(1), 16);
  }

  private Prototype prototype(
      LinkedProgram linked, String label, List<QFormat> formats, QFormat result) {
    int inputs = formats.size();
    Prototype integers =
        new Prototype(
            formats.stream().map(format -> Prototype.Type.integer(format.bytes())).toList(),
            Prototype.Type.integer(result.bytes()));
    int address = address(linked.image(), label);
    Prototype known =
        linked.image().symbols().entrySet().stream()
            .filter(symbol -> symbol.getValue() == address)
            .map(Map.Entry::getKey)
            .sorted(
                Comparator.comparing((String name) -> !name.equals(label))
                    .thenComparing(Comparator.naturalOrder()))
            .map(linked.prototypes()::get)
            .filter(Objects::nonNull)
            .findFirst()
            .orElse(null);
    if (known != null
        && linked.image().place(address).isEmpty()
        && known.parameters().size() < inputs
        && known.equals(
            new Prototype(
                integers.parameters().subList(0, known.parameters().size()), integers.result()))) {
      // A function in an ELF file may be given inputs that only its twin uses.
      return integers;
    }
    if (known == null) {
      return options.floats() ? Prototype.uniform(Prototype.Type.FLOAT, inputs) : integers;
    }
    if (known.has(Prototype.Type.OTHER)) {
      throw new BadInputException(
          label
              + " must take and return only integers of up to 32 bits or floats, not _Fract, _Accum or other types; call it from a function that does");
    }
    if (known.parameters().size() != inputs) {
      throw new BadInputException(
          "%s takes %s, and gets %s; give each an input"
              .formatted(label, Wording.count(known.parameters().size(), "argument"), inputs));
    }
    if (options.floats() && !known.isAll(Prototype.Type.FLOAT)) {
      throw new BadInputException(label + " is no float function; leave out --float");
    }
    for (int i = 0; i <= inputs; i++) {
      Prototype.Type type = i < inputs ? known.parameters().get(i) : known.result();
      QFormat format = i < inputs ? formats.get(i) : result;
      if (type != Prototype.Type.FLOAT && type != Prototype.Type.integer(format.bytes())) {
        throw new BadInputException(
            "%s of %s has %s bits, and %s has %s; name a format of that width, with %s"
                .formatted(
                    i < inputs ? "argument " + (i + 1) : "the result",
                    label,
                    type.name().substring("INT".length()),
                    format,
                    format.width(),
                    i < inputs ? "--format or NAME=VALUES@FORMAT" : "--result"));
      }
    }
    return known;
  }
}
