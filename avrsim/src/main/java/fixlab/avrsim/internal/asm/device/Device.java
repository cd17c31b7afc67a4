package fixlab.avrsim.internal.asm.device;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.internal.asm.link.SymbolTable;
import fixlab.avrsim.internal.asm.text.Dialect;
import fixlab.avrsim.internal.asm.text.StatementError;
import java.util.HashSet;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The chip that one file is written for. In Atmel syntax its names need no include. */
public final class Device {
  /** Apart from its outer class, so that sound GNU source never pays for reading the tables. */
  private static final class Tables {
    static final Map<Chip, Map<String, Integer>> NAMES =
        Stream.of(Chip.values())
            .collect(
                Collectors.toUnmodifiableMap(
                    mcu -> mcu, mcu -> Map.copyOf(DeviceModel.of(mcu).atmelNames())));
  }

  private final Chip mcu;
  private final SymbolTable scope;
  private final Set<String> included = new HashSet<>();
  private @Nullable DeviceModel selected;

  public Device(Chip mcu, SymbolTable scope) {
    this.mcu = mcu;
    this.scope = scope;
    if (scope.dialect() == Dialect.ATMEL) {
      names(mcu).forEach(scope::provide);
    }
  }

  /** Returns the names in the {@code def.inc} file of an emulated chip. */
  public static Map<String, Integer> names(Chip mcu) {
    return Objects.requireNonNull(Tables.NAMES.get(mcu));
  }

  /** Returns the chip that a file such as {@code m32def.inc} describes, if it is such a file. */
  public static Optional<String> describedBy(String file) {
    Matcher name =
        Pattern.compile("(?:.*[/\\\\])?(m|tn|usb|can|pwm|atxmega|)(\\d\\w{0,12})def\\.inc")
            .matcher(file.toLowerCase(Locale.ROOT));
    if (!name.matches()) {
      return Optional.empty();
    }
    String family =
        switch (name.group(1)) {
          case "m" -> "ATmega";
          case "tn" -> "ATtiny";
          case "atxmega" -> "ATxmega";
          case "" -> "AT90S";
          default -> "AT90" + name.group(1).toUpperCase(Locale.ROOT);
        };
    return Optional.of(family + name.group(2).toUpperCase(Locale.ROOT));
  }

  /**
   * Takes the names of a chip.
   *
   * @param withDefinitions whether its {@code def.inc} is included, which {@code .ifdef} can see
   */
  public void select(String name, boolean withDefinitions) {
    if (selected != null && !DeviceModel.named(name).orElse(selected).equals(selected)) {
      throw new StatementError(
          "the file names another chip above, and now the " + name + "; keep one");
    }
    // Even the names of a chip that cannot run are taken: that saves an error at each use.
    Optional<DeviceModel> chip = DeviceModel.named(name);
    if (chip.isPresent() && (withDefinitions || chip.get() != selected)) {
      selected = chip.get();
      scope.withdraw();
      Map<String, Integer> names = chip.get().atmelNames();
      names.forEach(scope::provide);
      if (withDefinitions) {
        names.keySet().forEach(known -> included.add(Dialect.ATMEL.key(known)));
      }
    }
    Optional<String> objection = DeviceModel.objection(name, mcu);
    if (objection.isPresent()) {
      throw new StatementError(
          objection.get() + (chip.isEmpty() ? ", or drop this line if only the core matters" : ""));
    }
  }

  /** Returns whether an included {@code def.inc} has a name. */
  public boolean defines(String name) {
    return included.contains(Dialect.ATMEL.key(name));
  }

  /** Returns what follows an undefined name in its error if some chip has it, or else nothing. */
  public String advice(String name) {
    if (has(mcu, name)) {
      return scope.dialect() == Dialect.GNU ? " is not defined; add #include <avr/io.h>" : "";
    }
    return Stream.of(Chip.values())
        .filter(other -> has(other, name))
        .map(other -> " is not a name of the " + mcu + "; define it, or use --mcu " + other)
        .findFirst()
        .orElse("");
  }

  private boolean has(Chip chip, String name) {
    return scope.dialect() == Dialect.GNU
        ? names(chip).containsKey(name)
        : names(chip).keySet().stream().anyMatch(name::equalsIgnoreCase);
  }
}
