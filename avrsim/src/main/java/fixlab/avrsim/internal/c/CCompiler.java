package fixlab.avrsim.internal.c;

import fixlab.avrsim.Mcu;
import fixlab.avrsim.Source;
import fixlab.avrsim.internal.file.ProgramFile;
import fixlab.avrsim.internal.image.Image;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Compiles and links one file of C with avr-gcc, without start-up code.
 *
 * @param level what follows {@code -O}: one of {@link #LEVELS}
 */
public record CCompiler(String level) {
  public static final List<String> LEVELS = List.of("0", "1", "2", "3", "s", "g");

  /** The level that Arduino builds with. */
  public static final String DEFAULT_LEVEL = "s";

  private static final int SRAM_IN_ELF = 0x800000;
  private static final int MOST_MESSAGE_LINES = 40;
  private static final Pattern PLACE = Pattern.compile("(.*):([1-9]\\d*)(?: \\(discriminator.*)?");

  /** A program, and the functions that its C defines. */
  public record Compiled(Image image, Map<String, Prototype> prototypes) {}

  /** Returns whether a file is named as C is. */
  public static boolean isC(Path file) {
    return file.toString().toLowerCase(Locale.ROOT).endsWith(".c");
  }

  /** Returns a program in which a function has code of its own, even if it is static or inline. */
  public Compiled withFunction(Mcu mcu, Source source, Path folder, String function)
      throws IOException {
    Compiled plain = above(Image.empty(mcu), source, folder);
    if (plain.image().symbols().containsKey(function) || !function.matches("[A-Za-z_]\\w*")) {
      return plain;
    }
    if (Pattern.compile("(?m)^\\h*#\\h*define\\h+" + function + "\\(")
        .matcher(source.text())
        .find()) {
      throw new IOException(
          "%s: %s is a macro; add a function that uses it, as int f(int a, int b) { return %2$s(a, b); }"
              .formatted(source.name(), function));
    }
    try {
      return above(Image.empty(mcu), keeping(source, function), folder);
    } catch (IOException undeclared) {
      return plain;
    }
  }

  private static Source keeping(Source source, String function) {
    return new Source(
        source.name(),
        source.text()
            + "\n\nextern __typeof__("
            + function
            + ") "
            + function
            + " __attribute__((used));\n");
  }

  /**
   * Returns an image with the C added after it.
   *
   * @param folder where the headers lie that are included between quotes
   * @throws IOException with the compiler's errors, or with how to get the compiler
   */
  public Compiled above(Image below, Source source, Path folder) throws IOException {
    Path scratch = Files.createTempDirectory("fixlab");
    try {
      Path elf = scratch.resolve("program.elf");
      compile(below, source, folder, elf);
      Image image = ProgramFile.elf(below.mcu(), source.name(), elf);
      String dump =
          Tool.run(scratch, "", List.of("avr-readelf", "--debug-dump=info", elf.toString()))
              .output();
      return new Compiled(
          image
              .withSource(places(image, source, elf), Map.of(source.name(), source.text()))
              .over(below),
          DebugInfo.prototypes(dump));
    } finally {
      try (Stream<Path> files = Files.list(scratch)) {
        for (Path file : files.toList()) {
          Files.delete(file);
        }
      }
      Files.delete(scratch);
    }
  }

  private void compile(Image below, Source source, Path folder, Path elf) throws IOException {
    // avr-gcc reads only UTF-8, and takes the non-breaking spaces of a web page for stray bytes.
    String text = source.text().replaceAll("[\\h&&[^\\t]]", " ");
    Path copy =
        Files.writeString(
            elf.resolveSibling("fixlab-source.c"),
            "#line 1 \"" + quoted(source) + "\"\n" + text + "\n");
    List<String> command =
        new ArrayList<>(
            List.of(
                "avr-gcc",
                "-mmcu=" + below.mcu(),
                "-O" + level,
                "-gdwarf-2",
                "-nostartfiles",
                "-fno-diagnostics-show-caret",
                "-iquote",
                folder.toAbsolutePath().toString(),
                copy.toString(),
                "-lm",
                "-o",
                elf.toString()));
    if (below.flashBytes() > 0) {
      int variables = SRAM_IN_ELF + below.mcu().sramStart() + below.data().length;
      command.add("-Wl,-Ttext=0x" + Integer.toHexString(below.flashBytes() + 1 & ~1));
      command.add("-Wl,-Tdata=0x" + Integer.toHexString(variables + 1 & ~1));
    }
    Tool.Result result = Tool.run(directoryOf(elf), "", command);
    if (!result.succeeded()) {
      throw new IOException(
          result.output().lines().limit(MOST_MESSAGE_LINES).collect(Collectors.joining("\n")));
    }
  }

  private static Map<Integer, String> places(Image image, Source source, Path elf)
      throws IOException {
    String addresses =
        IntStream.range(0, image.flashBytes() / 2)
            .mapToObj(word -> Integer.toHexString(2 * word) + "\n")
            .collect(Collectors.joining());
    List<String> answers =
        Tool.run(directoryOf(elf), addresses, List.of("avr-addr2line", "-s", "-e", elf.toString()))
            .output()
            .lines()
            .toList();
    String file = quoted(source).replaceFirst(".*/", "");
    Map<Integer, String> places = new HashMap<>();
    for (int word = 0; word < answers.size(); word++) {
      Matcher place = PLACE.matcher(answers.get(word));
      if (place.matches() && place.group(1).equals(file)) {
        places.put(2 * word, source.name() + ":" + place.group(2));
      }
    }
    return places;
  }

  /** Returns the name in a form that can stand between C's quotes. */
  private static String quoted(Source source) {
    return source.name().replace('\\', '/').replaceAll("[\"\\p{Cntrl}]", "_");
  }

  private static Path directoryOf(Path file) {
    return Objects.requireNonNull(file.getParent());
  }
}
