package fixlab.engine.option;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.graph.Typing;
import fixlab.fixcore.Mode;
import fixlab.fixcore.Overflow;
import fixlab.fixcore.Rounding;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.word.QFormat;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;

/** The options that every way of running an expression shares. */
public record Settings(Typing typing, Chip mcu, long seed) {
  public static Settings of(Options options) {
    Mode mode = new Mode(options.get(OptionTable.ROUNDING), options.get(OptionTable.OVERFLOW));
    return of(options, new Arithmetic(options.get(OptionTable.FORMAT), mode));
  }

  private static Settings of(Options options, Arithmetic arithmetic) {
    Map<String, QFormat> formats = new TreeMap<>();
    if (!(options.find(OptionTable.FORMATS).orElse(Map.of()) instanceof Map<?, ?> named)) {
      throw new BadInputException(
          "formats takes a format for each name, as formats: [adc: 'uint16']");
    }
    named.forEach(
        (name, format) ->
            formats.put(
                String.valueOf(name),
                BadInputException.naming(
                    "the format of " + name,
                    () ->
                        OptionType.FORMAT.reader().apply(Objects.requireNonNullElse(format, "")))));
    return new Settings(
        new Typing(arithmetic, formats, options.find(OptionTable.RESULT)),
        options.get(OptionTable.MCU),
        options.get(OptionTable.SEED));
  }

  /** Returns every combination of the formats and modes that the options list. */
  public static List<Settings> combinations(Options options) {
    Set<Settings> all = new LinkedHashSet<>();
    for (QFormat format : options.all(OptionTable.FORMAT)) {
      for (Rounding rounding : options.all(OptionTable.ROUNDING)) {
        for (Overflow overflow : options.all(OptionTable.OVERFLOW)) {
          all.add(of(options, new Arithmetic(format, new Mode(rounding, overflow))));
        }
      }
    }
    return List.copyOf(all);
  }

  public Arithmetic arithmetic() {
    return typing.arithmetic();
  }

  public QFormat format() {
    return arithmetic().format();
  }

  public Mode mode() {
    return arithmetic().mode();
  }

  /** Returns the arithmetic in which an input is read. */
  public Arithmetic of(String input) {
    return arithmetic().with(typing.of(input));
  }

  public Settings with(QFormat other) {
    return new Settings(
        new Typing(arithmetic().with(other), typing.inputs(), typing.result()), mcu, seed);
  }

  public Settings withResult(QFormat result) {
    return new Settings(new Typing(arithmetic(), typing.inputs(), Optional.of(result)), mcu, seed);
  }

  /** Returns these settings with the formats of some inputs. */
  public Settings with(Map<String, QFormat> formats) {
    Map<String, QFormat> all = new TreeMap<>(typing.inputs());
    all.putAll(formats);
    return new Settings(new Typing(arithmetic(), all, typing.result()), mcu, seed);
  }
}
