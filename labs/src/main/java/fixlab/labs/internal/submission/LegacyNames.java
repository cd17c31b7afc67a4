package fixlab.labs.internal.submission;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the code page of file names that do not say theirs. */
final class LegacyNames {
  /** What the zip format prescribes, and Windows uses in America. */
  static final Charset DOS = Charset.forName("IBM437");

  static final Charset WINDOWS = Charset.forName("windows-1252");

  /** What Windows zips with in Western Europe. */
  private static final Charset WESTERN_DOS = Charset.forName("IBM850");

  /** An accented letter, but no capital in the middle of a word. */
  private static final Pattern LIKELY =
      Pattern.compile("(?=[^\\x00-\\xbf])(?=\\p{IsLatin})(?:\\p{Ll}|(?<!\\p{Ll})\\p{Lu})");

  private LegacyNames() {}

  /**
   * Returns how to read such names: as UTF-8 where they can be, which is what macOS writes, and
   * else in the usual code page, unless another makes more letters of them.
   */
  static Function<byte[], String> reader(List<byte[]> names, Charset usual) {
    List<byte[]> legacy = names.stream().filter(name -> utf8(name).isEmpty()).toList();
    Charset best =
        Stream.of(usual, DOS, WESTERN_DOS, WINDOWS)
            .reduce((first, next) -> letters(legacy, next) > letters(legacy, first) ? next : first)
            .orElseThrow();
    return name -> utf8(name).orElseGet(() -> new String(name, best));
  }

  private static long letters(List<byte[]> names, Charset charset) {
    return names.stream()
        .mapToLong(name -> LIKELY.matcher(new String(name, charset)).results().count())
        .sum();
  }

  private static Optional<String> utf8(byte[] bytes) {
    try {
      return Optional.of(UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString());
    } catch (CharacterCodingException notUtf8) {
      return Optional.empty();
    }
  }
}
