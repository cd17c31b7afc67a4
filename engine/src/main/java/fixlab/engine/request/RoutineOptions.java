package fixlab.engine.request;

import fixlab.avrsim.c.CCompiler;
import fixlab.avrsim.c.SourceKind;
import fixlab.avrsim.call.CodeVision;
import fixlab.avrsim.call.Convention;
import fixlab.avrsim.call.Location;
import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.code.Signature;
import fixlab.engine.option.NamedConvention;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.Options;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * How a user's routine is built and called.
 *
 * @param style null if none is named
 * @param in the registers of each input, written as r23:r22
 * @param out the registers of the result; null unless registers are explicit
 * @param floats whether arguments and result are floats, for a file that does not tell
 * @param level what follows avr-gcc's {@code -O}; null if it is not named
 * @param folders those of {@code -I}
 * @param defines what follows each {@code -D}
 */
public record RoutineOptions(
    @Nullable NamedConvention style,
    Map<String, String> in,
    @Nullable String out,
    boolean floats,
    @Nullable String level,
    List<Path> folders,
    List<String> defines) {
  private static final int FIRST_EXAMPLE = 22;
  private static final Pattern REGISTER = Pattern.compile("r([12]?[0-9]|3[01])");

  /** Reads them from the shell's options, or from Groovy's. */
  public static RoutineOptions of(Options options) {
    Map<String, String> in = new LinkedHashMap<>();
    Object given = options.find(OptionTable.IN).orElse(List.of());
    if (given instanceof Map<?, ?> registers) {
      registers.forEach((name, place) -> in.put(String.valueOf(name), String.valueOf(place)));
    } else if (given instanceof List<?> words) {
      words.forEach(word -> put(String.valueOf(word), in));
    }
    return new RoutineOptions(
        options.find(OptionTable.CONVENTION).orElse(null),
        in,
        options.find(OptionTable.OUT).orElse(null),
        options.get(OptionTable.FLOAT),
        options.find(OptionTable.LEVEL).orElse(null),
        options.all(OptionTable.INCLUDE).stream().map(RoutineOptions::folder).toList(),
        options.all(OptionTable.DEFINE).stream().flatMap(RoutineOptions::defines).toList());
  }

  private static Path folder(Object given) {
    if (!new File(given.toString()).isDirectory()) {
      throw new BadInputException("-I takes a folder, and there is none at " + given);
    }
    return Path.of(given.toString());
  }

  private static Stream<String> defines(Object given) {
    if (given instanceof Map<?, ?> macros) {
      return macros.entrySet().stream()
          .flatMap(macro -> defines(macro.getKey() + "=" + macro.getValue()));
    }
    if (!given.toString().matches("[A-Za-z_]\\w*(\\([\\w, .]*\\))?(=.*)?(?<!\\\\)")) {
      throw new BadInputException(
          "-D takes a macro on one line, as -DFAST or -DBITS=8, not " + given);
    }
    return Stream.of(given.toString());
  }

  /** Returns those of them that mean something for these files. */
  RoutineOptions meantFor(List<Path> files) {
    if (RoutineFiles.needCompiler(files)) {
      return new RoutineOptions(null, Map.of(), null, false, level, folders, defines);
    }
    return SourceKind.of(files.get(0).toString()).isPresent()
        ? new RoutineOptions(style, in, out, floats, null, folders, defines)
        : new RoutineOptions(style, in, out, floats, null, List.of(), List.of());
  }

  private static void put(String word, Map<String, String> in) {
    String[] parts = word.split("=", 2);
    if (parts.length < 2) {
      throw new BadInputException(
          "--in takes an input and its registers, as a=r23:r22, not " + word);
    }
    if (in.put(parts[0], parts[1]) != null) {
      throw new BadInputException("--in names " + parts[0] + " twice; give each input one place");
    }
  }

  /** Returns the compiler for C, and nothing for other code. */
  public Optional<CCompiler> compiler(boolean isC) {
    if (level != null && !isC) {
      throw new BadInputException("-O is for C; leave it out");
    }
    if (level != null && !CCompiler.LEVELS.contains(level)) {
      throw new BadInputException(
          "-O takes " + String.join(", ", CCompiler.LEVELS) + ", not " + level);
    }
    return Optional.of(new CCompiler(level == null ? CCompiler.DEFAULT_LEVEL : level, defines))
        .filter(any -> isC);
  }

  public boolean isAvrGcc() {
    return style != NamedConvention.CODEVISION && !isExplicit();
  }

  /** Returns where these parameters and the result lie, and the rules. */
  public Convention convention(Chip mcu, List<String> parameters, Signature signature) {
    if (isExplicit()) {
      return explicit(parameters, signature);
    }
    return style == NamedConvention.CODEVISION
        ? CodeVision.convention(mcu, signature.argumentBytes(), signature.result().bytes())
        : signature.avrGcc(mcu);
  }

  private boolean isExplicit() {
    return !in.isEmpty() || out != null;
  }

  private Convention explicit(List<String> parameters, Signature signature) {
    if (style != null) {
      throw new BadInputException("--in and --out take the place of --convention; leave it out");
    }
    if (out == null) {
      throw new BadInputException("--in needs --out, the registers of the result: --out r18:r17");
    }
    for (String name : in.keySet()) {
      if (!parameters.contains(name)) {
        throw new BadInputException(
            name + " has registers but no value: give it one, as " + name + "=1.5");
      }
    }
    List<Location> arguments = new ArrayList<>();
    Map<Integer, String> holders = new HashMap<>();
    for (String name : parameters) {
      String registers = in.get(name);
      if (registers == null) {
        throw new BadInputException(
            name + " has no registers: name them, as --in " + name + "=r23:r22");
      }
      Location location = location(registers, signature.argumentBytes().get(arguments.size()));
      for (int register : location.addresses()) {
        String other = holders.put(register, name);
        if (other != null) {
          throw new BadInputException(
              "r%s cannot hold both %s and %s; move one".formatted(register, other, name));
        }
      }
      arguments.add(location);
    }
    return Convention.explicit(arguments, List.of(location(out, signature.result().bytes())));
  }

  private static Location location(String written, int bytes) {
    String[] names = written.toLowerCase(Locale.ROOT).split(":", -1);
    List<Integer> registers = new ArrayList<>();
    for (String name : names) {
      Matcher register = REGISTER.matcher(name.strip());
      if (register.matches()) {
        registers.add(0, Integer.valueOf(register.group(1)));
      }
    }
    if (names.length != bytes || Set.copyOf(registers).size() != bytes) {
      throw new BadInputException(
          "expected %s, as %s, not %s"
              .formatted(
                  bytes == 1 ? "one register" : bytes + " different registers, the high byte first",
                  Location.at(FIRST_EXAMPLE, bytes),
                  written));
    }
    return new Location(registers);
  }
}
