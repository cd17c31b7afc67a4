package fixlab.fixcore.operation;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * The AVR routines' source. Each lies in a resource named after its symbol, whose opening comment
 * has a line {@code ; needs: NAME.S} for each other file that it refers to.
 */
public final class Routines {
  private static final Pattern NEEDS = Pattern.compile("(?m)^; needs: (\\w+\\.S)$");

  private Routines() {}

  /** Returns by name the text of the symbol's file, and after it of those that it needs. */
  public static Map<String, String> files(String symbol) {
    Map<String, String> files = new LinkedHashMap<>();
    collect(symbol + ".S", files);
    return files;
  }

  private static void collect(String name, Map<String, String> files) {
    if (!files.containsKey(name)) {
      String text = read(name);
      files.put(name, text);
      NEEDS.matcher(text).results().forEach(need -> collect(need.group(1), files));
    }
  }

  private static String read(String name) {
    try (InputStream in = Routines.class.getResourceAsStream("/fixlab/fixcore/avr/" + name)) {
      if (in == null) {
        throw new IllegalArgumentException("there is no routine " + name);
      }
      return new String(in.readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
