package fixlab.avrsim.c;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.text.SourceFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/**
 * Compiles and links one file of C with avr-gcc, without start-up code.
 *
 * @param level what follows {@code -O}: one of {@link #LEVELS}
 */
public record CCompiler(String level) {
  public static final List<String> LEVELS = List.of("0", "1", "2", "3", "s", "g");

  /** The level that Arduino builds with. */
  public static final String DEFAULT_LEVEL = "s";

  /** Returns whether a file is named as C is. */
  public static boolean isC(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".c");
  }

  /** Returns the first line of {@code avr-gcc --version}. */
  public static String version() {
    return ToolRunner.using(
        false,
        tool -> tool.run("", List.of("avr-gcc", "--version")).lines().findFirst().orElse(""));
  }

  /** Returns an image with the C added after it, or refuses with the compiler's errors. */
  public LinkedProgram above(Image below, SourceFile source, IncludePolicy policy) {
    if (source.text().isBlank()) {
      throw new BadInputException(source.name() + " is empty; write a function in it");
    }
    return ToolRunner.using(
        policy.isConfined(), tool -> new CBuild(tool, level, below, policy).run(source));
  }

  /** Returns a program in which a function has code of its own, even if it is static or inline. */
  public LinkedProgram withFunction(
      Chip mcu, SourceFile source, IncludePolicy policy, String function) {
    if (!function.matches("[A-Za-z_]\\w*")) {
      return above(Image.empty(mcu), source, policy);
    }
    String keep =
        "\n\nextern __typeof__(%1$s) %1$s __attribute__((used));\n__asm__(\".global %1$s\");\n"
            .formatted(function);
    try {
      return ToolRunner.using(
          policy.isConfined(),
          tool ->
              new CBuild(tool, level, Image.empty(mcu), policy)
                  .runFor(function, new SourceFile(source.name(), source.text() + keep)));
    } catch (BadInputException failure) {
      if (!String.valueOf(failure.getMessage()).contains("'" + function + "' undeclared")) {
        throw failure;
      }
    }
    if (Pattern.compile("(?m)^\\h*+#\\h*+define\\h++" + function + "\\(")
        .matcher(source.text())
        .find()) {
      throw new BadInputException(
          "%s: %s is a macro; add a function that uses it, as int f(int a, int b) { return %2$s(a, b); }"
              .formatted(source.name(), function));
    }
    // The caller can then say which functions there are.
    return above(Image.empty(mcu), source, policy);
  }
}
