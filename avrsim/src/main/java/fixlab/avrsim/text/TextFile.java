package fixlab.avrsim.text;

import fixlab.avrsim.error.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.io.Writer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Optional;

/**
 * Reads text as people save it: UTF-8, UTF-16 or UTF-32 with a byte-order mark, UTF-8 or UTF-16
 * without one, or else the Western Windows code page. Every line ends in {@code \n} afterwards.
 */
public final class TextFile {
  private static final int MOST_MEGABYTES = 16;

  private static final int SNIFFED_BYTES = 1 << 20;

  private final InputFile file;
  private final Charset charset;

  /** Finds a file's encoding, or refuses it if it is no text. */
  public TextFile(InputFile file) {
    this.file = file;
    byte[] start = file.start(SNIFFED_BYTES);
    this.charset =
        marked(start)
            .orElseGet(
                () ->
                    file.read(TextFile::isUtf8)
                        ? StandardCharsets.UTF_8
                        : Charset.forName("windows-1252"));
    if (new String(start, charset).matches("(?s)\ufeff?(\\{\\\\rtf|%PDF-|PK\3\4).*")) {
      throw new BadInputException(file + " is a document or an archive; save it as plain text");
    }
  }

  /** Returns its encoding. With a byte-order mark, that of UTF-16 or UTF-32 names no order. */
  public Charset charset() {
    return charset;
  }

  /** One reading of a text. */
  public interface Reading<T> {
    T from(Reader in) throws IOException;
  }

  /** Reads it from the start, without holding it in memory. */
  public <T> T read(Reading<T> reading) {
    return file.read(in -> reading.from(new Lines(new InputStreamReader(in, charset))));
  }

  /** Returns a file's text, or refuses with a message that names the file. */
  public static String read(Path file) {
    return decode(file.toString(), bytes(file));
  }

  /** Returns a file's bytes, up to the same limit and with the same messages. */
  public static byte[] bytes(Path file) {
    return bytes(file, MOST_MEGABYTES);
  }

  /** Returns a file's bytes, or throws with a message for the user. */
  public static byte[] bytes(Path file, int mostMegabytes) {
    return InputFile.of(file, mostMegabytes).start((mostMegabytes << 20) + 1);
  }

  /** Returns a text that comes with fixlab, and lies beside a class. */
  public static String resource(Class<?> neighbour, String name) {
    try (InputStream in = Objects.requireNonNull(neighbour.getResourceAsStream(name), name)) {
      return decode(name, in.readAllBytes());
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the text in some bytes; messages call them by a file's name. */
  public static String decode(String file, byte[] bytes) {
    return new TextFile(InputFile.of(file, bytes))
        .read(
            in -> {
              StringWriter text = new StringWriter(bytes.length);
              in.transferTo(text);
              return text.toString();
            });
  }

  private static Optional<Charset> marked(byte[] start) {
    String head = HexFormat.of().formatHex(start, 0, Math.min(4, start.length));
    if (head.equals("fffe0000") || head.equals("0000feff")) {
      return Optional.of(Charset.forName("UTF-32"));
    }
    if (head.matches("(efbbbf|fffe|feff).*")) {
      return Optional.of(head.startsWith("ef") ? StandardCharsets.UTF_8 : StandardCharsets.UTF_16);
    }
    // Source code is largely ASCII, whose UTF-16 form has a zero in every other byte.
    int[] zeros = new int[2];
    for (int i = 0; i < start.length; i++) {
      zeros[i % 2] += start[i] == 0 ? 1 : 0;
    }
    return start.length % 2 == 0 && Math.abs(zeros[1] - zeros[0]) > start.length / 8
        ? Optional.of(zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE)
        : Optional.empty();
  }

  private static boolean isUtf8(InputStream in) throws IOException {
    try {
      new InputStreamReader(in, StandardCharsets.UTF_8.newDecoder())
          .transferTo(Writer.nullWriter());
      return true;
    } catch (CharacterCodingException notUtf8) {
      return false;
    }
  }

  /** Drops a byte-order mark, and turns every line end into one line feed. */
  private final class Lines extends Reader {
    private final Reader in;
    private int previous = -1;

    Lines(Reader in) {
      this.in = in;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
      int count = in.read(buffer, offset, length);
      int end = offset;
      for (int i = offset; i < offset + count; i++) {
        char next = buffer[i];
        if (next == '\0') {
          throw new BadInputException(file + " is binary, not text; save it as plain text");
        }
        if (!(next == '\n' && previous == '\r') && !(next == '\ufeff' && previous < 0)) {
          buffer[end++] = next == '\r' ? '\n' : next;
        }
        previous = next;
      }
      return count <= 0 ? count : end > offset ? end - offset : read(buffer, offset, length);
    }

    @Override
    public void close() throws IOException {
      in.close();
    }
  }
}
