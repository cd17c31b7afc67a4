package fixlab.dsl.internal.request;

import fixlab.avrsim.Mcu;
import fixlab.avrsim.internal.c.CCompiler;
import fixlab.avrsim.internal.c.Prototype;
import fixlab.avrsim.internal.call.CodeVision;
import fixlab.avrsim.internal.call.Convention;
import fixlab.avrsim.internal.call.Location;
import fixlab.dsl.internal.error.BadInputException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * How a user's routine is built and called.
 *
 * @param style null if none is named
 * @param in the registers of each input, written as r23:r22
 * @param out the registers of the result; null unless registers are explicit
 * @param floats whether arguments and result are floats, for a file that does not tell
 * @param level what follows avr-gcc's {@code -O}; null if it is not named
 */
public record RoutineOptions(
    @Nullable Style style,
    Map<String, String> in,
    @Nullable String out,
    boolean floats,
    @Nullable String level) {
  private static final Pattern REGISTER = Pattern.compile("r([12]?[0-9]|3[01])");

  /** The convention of avr-gcc, and its usual optimisation. */
  public static final RoutineOptions DEFAULT =
      new RoutineOptions(null, Map.of(), null, false, null);

  /** The conventions that have names. */
  public enum Style {
    AVR_GCC,
    CODEVISION;

    @Override
    public String toString() {
      return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
  }

  /** Takes the options out of Groovy's named arguments. */
  public static RoutineOptions take(Map<String, Object> arguments) {
    Object style = arguments.remove("convention");
    Map<String, String> in = new LinkedHashMap<>();
    if (arguments.get("in") instanceof Map<?, ?> registers) {
      registers.forEach((name, place) -> in.put(String.valueOf(name), String.valueOf(place)));
      arguments.remove("in");
    }
    return new RoutineOptions(
        style == null ? null : Choices.parse(Style.class, style),
        in,
        Objects.toString(arguments.remove("out"), null),
        NamedArguments.takeSwitch(arguments, "float"),
        Objects.toString(arguments.remove("O"), null));
  }

  /** Returns the compiler for C, and nothing for other code. */
  public static Optional<CCompiler> compiler(boolean isC, @Nullable String level) {
    if (level != null && !isC) {
      throw new BadInputException("-O is for C; leave it out");
    }
    if (level != null && !CCompiler.LEVELS.contains(level)) {
      throw new BadInputException(
          "-O takes " + String.join(", ", CCompiler.LEVELS) + ", not " + level);
    }
    return Optional.of(new CCompiler(level == null ? CCompiler.DEFAULT_LEVEL : level))
        .filter(any -> isC);
  }

  public boolean isAvrGcc() {
    return style != Style.CODEVISION && !isExplicit();
  }

  /** Returns where these parameters and the result lie, and the rules. */
  public Convention convention(Mcu mcu, List<String> parameters, Prototype prototype) {
    List<Integer> sizes = prototype.parameters().stream().map(RoutineOptions::bytes).toList();
    int result = bytes(prototype.result());
    if (isExplicit()) {
      return explicit(parameters, result);
    }
    return style == Style.CODEVISION
        ? CodeVision.convention(mcu, sizes, result)
        : Convention.avrGcc(mcu, sizes, result);
  }

  private boolean isExplicit() {
    return !in.isEmpty() || out != null;
  }

  private Convention explicit(List<String> parameters, int bytes) {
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
      Location location = location(registers, bytes);
      for (int register : location.addresses()) {
        String other = holders.put(register, name);
        if (other != null) {
          throw new BadInputException(
              "r%s cannot hold both %s and %s; move one".formatted(register, other, name));
        }
      }
      arguments.add(location);
    }
    return Convention.explicit(arguments, List.of(location(out, bytes)));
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
          "expected %s different registers, the high byte first, as %s, not %s"
              .formatted(bytes, bytes == Short.BYTES ? "r23:r22" : "r25:r24:r23:r22", written));
    }
    return new Location(registers);
  }

  private static int bytes(Prototype.Type type) {
    return type == Prototype.Type.FLOAT ? Float.BYTES : Short.BYTES;
  }
}
