package fixlab.engine.option;

import static fixlab.engine.option.Option.choice;
import static fixlab.engine.option.Option.flag;
import static fixlab.engine.option.OptionType.NUMBER;
import static fixlab.engine.option.OptionType.PAIRS;
import static fixlab.engine.option.OptionType.PATH;
import static fixlab.engine.option.OptionType.TEXT;
import static fixlab.engine.option.OptionType.WHOLE;

import fixlab.avrsim.chip.Chip;
import fixlab.fixcore.Overflow;
import fixlab.fixcore.Rounding;
import fixlab.fixcore.word.QFormat;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** The options of a request, each with its name, values, default and help, for every front end. */
public final class OptionTable {
  // The arithmetic and the chip.
  public static final Option<QFormat> FORMAT =
      Option.of(
              "--format",
              "FORMAT",
              OptionType.FORMAT,
              "Of inputs and numbers: 8:8, 4:12, u0:16, Q15, uint8 and so on. Default: 8:8.")
          .orElse(QFormat.FIX88);
  public static final Option<QFormat> RESULT =
      Option.of(
          "--result", "FORMAT", OptionType.FORMAT_OR_INPUT, "Convert the result to this format.");

  /** In Groovy, the format of each input that has its own, by name. */
  public static final Option<Object> FORMATS = Option.named("formats", PAIRS);

  public static final Option<Rounding> ROUNDING = choice("--rounding", Rounding.TRUNCATE);
  public static final Option<Overflow> OVERFLOW = choice("--overflow", Overflow.WRAP);
  public static final Option<Chip> MCU = choice("--mcu", Chip.ATMEGA32);
  public static final Option<Long> SEED =
      Option.of("--seed", "N", WHOLE, "Seeds random:N. Default: 0.").orElse(0L);
  public static final List<Option<?>> SETTINGS = List.of(FORMAT, ROUNDING, OVERFLOW, MCU, SEED);

  // Where rows come from, besides NAME=VALUES.
  public static final Option<Path> INPUT =
      Option.of("--input", "FILE", PATH, "Read the inputs not given from CSV or WAV.");
  public static final Option<String> COLUMN =
      Option.of("--column", "NAME|N", TEXT, "The column or channel for the one input.");
  public static final Option<Object> STATE =
      Option.of(
              "--state",
              "NAME=VALUE",
              PAIRS,
              "A variable that lasts from row to row: 'y = y + x' --state y=0.")
          .repeated();
  public static final Option<Optional<Long>> STEPS =
      Option.of(
          "--steps",
          "N",
          OptionType.WHOLE_OR_ALL,
          "Make so many calls in sequence, keeping the state; without N, one for each value.");
  public static final List<Option<?>> ROWS = List.of(INPUT, COLUMN, STATE, STEPS);

  // What is shown.
  public static final Option<Boolean> SUMMARY =
      flag("--summary", "Only the figures on error, cycles and flash; for any number of rows.");
  public static final Option<Boolean> CSV =
      flag("--csv", "The whole table as CSV, with every digit.");
  public static final Option<Boolean> TRACE =
      flag("--trace", "One call, with a row for each instruction.");
  public static final Option<Boolean> PROFILE =
      flag("--profile", "The source, with the cycles that each line takes.");
  public static final Option<String> PLOT =
      Option.of(
          "--plot",
          "FILE",
          TEXT,
          "Plot value, error and cycles, as SVG, PNG or PDF. In the shell, FILE defaults to plot.svg.");
  public static final Option<Boolean> FORCE =
      flag("--force", "Replace a file even if it is not as fixlab wrote it.");
  public static final List<Option<?>> TABLE = List.of(SUMMARY, CSV, TRACE, PROFILE, PLOT, FORCE);
  public static final Option<Boolean> ASSEMBLY =
      flag("--assembly", "Only show the generated assembly.");

  // How a user's routine is built and called.
  public static final Option<NamedConvention> CONVENTION =
      choice("--convention", NamedConvention.AVR_GCC);
  public static final Option<Object> IN =
      Option.of(
              "--in", "NAME=r23:r22", PAIRS, "The registers of an input, in place of a convention.")
          .repeated();
  public static final Option<String> OUT =
      Option.of("--out", "r18:r17", TEXT, "The registers of the result.");
  public static final Option<Boolean> FLOAT =
      flag("--float", "It takes and returns floats. C says so itself.");
  public static final Option<String> LEVEL =
      Option.of("-O", "0|1|2|3|s|g", TEXT, "How C is optimised. Default: s.");
  public static final Option<Object> INCLUDE =
      Option.of("-I", "DIR", OptionType.WORDS_OR_INPUT, "Look for included files here too.")
          .repeated();
  public static final Option<Object> DEFINE =
      Option.of("-D", "NAME[=VALUE]", OptionType.WORDS_OR_INPUT, "Define a macro.").repeated();
  public static final List<Option<?>> BUILD = List.of(LEVEL, INCLUDE, DEFINE);
  public static final List<Option<?>> ROUTINE =
      List.of(CONVENTION, IN, OUT, FLOAT, LEVEL, INCLUDE, DEFINE);

  // What it is held to.
  public static final Option<String> AGAINST =
      Option.of("--against", "EXPR", TEXT, "What it should compute.");
  public static final Option<Double> TOLERANCE =
      Option.of(
          "--tolerance",
          "LSB",
          NUMBER,
          "Allow this error against the exact result, instead of asking for Java's bits.");

  public static final Option<Boolean> EXHAUSTIVE =
      flag("--exhaustive", "Run every value of a 32-bit input, which is otherwise sampled.");
  public static final Option<String> FORMULA =
      AGAINST.withHelp("Take exact from this real formula: 'x - x**3/6' --against 'sin(x)'.");

  // Designs and exports.
  public static final Option<Double> ERROR =
      Option.of("--error", "AMOUNT", NUMBER, "The largest error, in the formula's own units.");
  public static final Option<Long> MAX_FLASH =
      Option.of("--max-flash", "BYTES", WHOLE, "The most flash for code and tables.");
  public static final Option<Long> ROW =
      Option.of(
          "--row", "N", WHOLE, "Explain that row; an export then takes it, and not the first.");
  public static final Option<String> NAME =
      Option.of("--name", "NAME", TEXT, "The function, and its files NAME.S and NAME.h.");
  public static final Option<Path> FOLDER = Option.of("-o", "DIR", PATH, "Their folder.");
  public static final List<Option<?>> DESIGN =
      List.of(
          TOLERANCE.withHelp("The largest error, in LSBs of the result."),
          ERROR,
          MAX_FLASH,
          ROW,
          NAME,
          FOLDER,
          FORCE);

  // Filters and signals.
  public static final Option<Long> ORDER =
      Option.of("--order", "N", WHOLE, "Its order. Default: 2.").orElse(2L);
  public static final Option<QFormat> COEFFICIENTS =
      Option.of(
          "--coefficients",
          "FORMAT",
          OptionType.FORMAT,
          "The coefficients' format. Default: that of the samples.");
  public static final Option<Double> QUALITY =
      Option.of("--q", "Q", NUMBER, "The notch's frequency over its width. Default: 30.")
          .orElse(30.0);
  public static final Option<Boolean> SPREAD =
      flag("--spread", "Share the gain among the sections, so that no b rounds to zero.");
  public static final Option<Boolean> WIDE =
      flag("--wide", "Sum the products exactly, and round once.");
  public static final Option<Long> SAMPLES =
      Option.of("--samples", "N", WHOLE, "Its length. Default: 1000.").orElse(1000L);
  public static final Option<Double> RATE =
      Option.of("--rate", "HZ", NUMBER, "The sample rate. Default: the file's.");
  public static final Option<Double> CLOCK =
      Option.of("--clock", "HZ", NUMBER, "For the highest sample rate. Default: 16e6.")
          .orElse(16e6);
  public static final Option<Double> AMPLITUDE =
      Option.of(
          "--amplitude",
          "A",
          NUMBER,
          "Of the sines that measure the response. Default: 1 in 8:8 and 4:12, else a quarter of the range.");

  private OptionTable() {}
}
