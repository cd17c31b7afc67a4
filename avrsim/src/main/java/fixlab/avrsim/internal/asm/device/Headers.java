package fixlab.avrsim.internal.asm.device;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.internal.asm.text.Defines;
import fixlab.avrsim.text.TextFile;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * What avr-gcc predefines, and the headers that it takes in assembly, from the table beside this
 * class.
 */
public final class Headers {
  public static final String IO = "avr/io.h";

  /** Apart from its outer class, so that source with none of these names never reads the table. */
  private static final class Tables {
    static final Map<Chip, Map<String, Header>> BY_CHIP =
        Stream.of(Chip.values()).collect(Collectors.toUnmodifiableMap(mcu -> mcu, Headers::read));
  }

  /**
   * A header.
   *
   * @param macros by name, each as it would follow {@code #define}
   */
  public record Header(List<String> includes, Map<String, String> macros) {}

  private Headers() {}

  public static Optional<Header> find(Chip mcu, String name) {
    return Optional.ofNullable(Tables.BY_CHIP.getOrDefault(mcu, Map.of()).get(name));
  }

  /** Returns what would follow {@code #define} for a name that the compiler itself defines. */
  public static Optional<String> predefined(Chip mcu, String name) {
    return name.startsWith("__") || name.equals("AVR")
        ? find(mcu, "").map(own -> own.macros().get(name))
        : Optional.empty();
  }

  private static Map<String, Header> read(Chip mcu) {
    Map<String, Header> headers = new HashMap<>();
    Map<String, String> macros = new HashMap<>();
    for (String line :
        TextFile.resource(Headers.class, "macros.txt")
            .lines()
            .filter(each -> !each.isEmpty() && !each.startsWith("#"))
            .toList()) {
      boolean isSection = line.startsWith("[");
      List<String> words =
          new ArrayList<>(
              Arrays.asList(
                  (isSection ? line.substring(1, line.length() - 1) : line).split(" ", -1)));
      if (isSection) {
        macros = new HashMap<>();
        headers.put(words.remove(0), new Header(words, macros));
      } else if (!words.get(0).endsWith(":") || words.remove(0).equals(mcu + ":")) {
        String value = words.remove(0);
        for (String name : words) {
          macros.put(
              name.replace("()", ""),
              name.replace("()", "(...)")
                  + " "
                  + (value.equals("?") ? Defines.ONLY_FOR_C : value.equals("-") ? "" : value));
        }
      }
    }
    return headers;
  }
}
