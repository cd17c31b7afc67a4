package fixlab.dsl.internal.cli;

import fixlab.avrsim.internal.c.CCompiler;
import fixlab.dsl.internal.cell.CodeCell;
import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.parse.Literals;
import fixlab.dsl.internal.request.RoutineOptions;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.ParameterException;

/** The first line of {@code %%avr asm} and {@code %%avr c}: options, and then any twins. */
@Command(preprocessor = LevelOption.Attached.class)
public final class CellLine {
  private static final Pattern FIRST_TWIN = Pattern.compile("(?<!\\S)" + Literals.NAME + "\\s*\\(");

  @Mixin McuOption chip = new McuOption();
  @Mixin LevelOption optimisation = new LevelOption();

  private CellLine() {}

  /** Returns a cell, given what follows {@code asm} or {@code c} on its line, and its code. */
  public static CodeCell parse(boolean isC, String line, String code) {
    String plain = line.replaceAll("\\h", " ");
    Matcher twin = FIRST_TWIN.matcher(plain);
    int twins = twin.find() ? twin.start() : plain.length();
    String words = plain.substring(0, twins).strip();
    CellLine options = new CellLine();
    try {
      Commands.configure(new CommandLine(options))
          .parseArgs(words.isEmpty() ? new String[0] : words.split(" +"));
    } catch (ParameterException e) {
      throw new BadInputException(
          e.getMessage() + "; this line takes --mcu, -O for C, and twins such as mymul(a, b) = a*b",
          e);
    }
    Optional<CCompiler> compiler = RoutineOptions.compiler(isC, options.optimisation.level);
    return new CodeCell(code, options.chip.mcu, compiler, plain.substring(twins));
  }
}
