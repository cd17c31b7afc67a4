package fixlab.dsl.internal.cli;

import fixlab.avrsim.Mcu;
import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.error.Wording;
import fixlab.dsl.internal.request.Choices;
import fixlab.dsl.internal.request.RoutineOptions;
import fixlab.dsl.internal.table.Csv;
import fixlab.dsl.internal.table.Inspection;
import fixlab.dsl.internal.table.Result;
import fixlab.dsl.internal.table.TextTable;
import fixlab.fixcore.Format;
import fixlab.fixcore.Overflow;
import fixlab.fixcore.Rounding;
import java.io.PrintWriter;
import java.util.Collection;
import picocli.CommandLine;
import picocli.CommandLine.TypeConversionException;

/** How every command reads its words, and how it ends. */
final class Commands {
  static final int DONE = 0;
  static final int CHECK_FAILED = 1;
  static final int BAD_INPUT = 2;

  static final String VALUES =
      "%nVALUES: 1.5 | 0x0180 (raw bits) | 1,2.5,-3 | -2..2 (every value between)%n"
          + "        -2..2:0.1 (with a step) | all | random:1000";

  private Commands() {}

  /** Sets up a command with the subcommands that it has. */
  static CommandLine configure(CommandLine line) {
    choice(line, Format.class);
    choice(line, Rounding.class);
    choice(line, Overflow.class);
    choice(line, Mcu.class);
    choice(line, RoutineOptions.Style.class);
    return line.setExpandAtFiles(false)
        .setPosixClusteredShortOptionsAllowed(false)
        .setUsageHelpLongOptionsMaxWidth(30);
  }

  /** Prints a result and returns the exit status for it. */
  static int print(Result result, boolean csv, PrintWriter out) {
    if (csv) {
      Csv.write(result.columns(), out);
    } else {
      out.println(TextTable.render(result.view()));
    }
    out.flush();
    if (result instanceof Inspection inspection && inspection.fault().isPresent()) {
      throw inspection.fault().get();
    }
    return result.hasMismatch() ? CHECK_FAILED : DONE;
  }

  /** Returns the error for an option that the command does not have. */
  static BadInputException unknownOption(String word, Collection<String> options) {
    String name = word.replaceFirst("=.*", "");
    return new BadInputException(
        "there is no option " + name + Wording.suggestion(name, options).orElse("; see --help"));
  }

  private static <E extends Enum<E>> void choice(CommandLine line, Class<E> type) {
    line.registerConverter(
        type,
        word -> {
          try {
            return Choices.parse(type, word);
          } catch (BadInputException e) {
            throw new TypeConversionException(e.getMessage());
          }
        });
  }
}
