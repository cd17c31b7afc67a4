package fixlab.avrsim.internal.c;

import fixlab.avrsim.Mcu;
import fixlab.avrsim.Source;
import fixlab.avrsim.internal.image.Image;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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

  /**
   * A program, and the functions that its C defines.
   *
   * @param flashBytes what the function asked for needs, or else the whole program
   */
  public record Compiled(Image image, Map<String, Prototype> prototypes, int flashBytes) {
    /** Returns a program that did not come from C. */
    public static Compiled of(Image image) {
      return new Compiled(image, Map.of(), image.flashBytes());
    }
  }

  /** Returns whether a file is named as C is. */
  public static boolean isC(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".c");
  }

  /** Returns the first line of {@code avr-gcc --version}. */
  public static String version() throws IOException {
    try (Tool tool = new Tool(false)) {
      return tool.run("", List.of("avr-gcc", "--version")).lines().findFirst().orElse("");
    }
  }

  /**
   * Returns an image with the C added after it.
   *
   * @throws IOException with the compiler's errors, or with how to get the compiler
   */
  public Compiled above(Image below, Source source, Reach reach) throws IOException {
    if (source.text().isBlank()) {
      throw new IOException(source.name() + " is empty; write a function in it");
    }
    try (Tool tool = new Tool(reach.isConfined())) {
      return new Build(tool, level, below, reach).run(source);
    }
  }

  /** Returns a program in which a function has code of its own, even if it is static or inline. */
  public Compiled withFunction(Mcu mcu, Source source, Reach reach, String function)
      throws IOException {
    if (!function.matches("[A-Za-z_]\\w*")) {
      return above(Image.empty(mcu), source, reach);
    }
    String keep =
        "\n\nextern __typeof__(%1$s) %1$s __attribute__((used));\n__asm__(\".global %1$s\");\n"
            .formatted(function);
    try (Tool tool = new Tool(reach.isConfined())) {
      Build build = new Build(tool, level, Image.empty(mcu), reach);
      Compiled whole = build.run(new Source(source.name(), source.text() + keep));
      return new Compiled(whole.image(), whole.prototypes(), build.flashOf(function));
    } catch (IOException failure) {
      if (!String.valueOf(failure.getMessage()).contains("'" + function + "' undeclared")) {
        throw failure;
      }
    }
    if (Pattern.compile("(?m)^\\h*+#\\h*+define\\h++" + function + "\\(")
        .matcher(source.text())
        .find()) {
      throw new IOException(
          "%s: %s is a macro; add a function that uses it, as int f(int a, int b) { return %2$s(a, b); }"
              .formatted(source.name(), function));
    }
    // The caller can then say which functions there are.
    return above(Image.empty(mcu), source, reach);
  }
}
