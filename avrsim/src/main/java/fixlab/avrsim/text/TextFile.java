package fixlab.avrsim.text;

import fixlab.avrsim.error.BadInputException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.Objects;

/**
 * Reads text as people save it: UTF-8, UTF-16 or UTF-32 with a byte-order mark, UTF-8 or UTF-16
 * without one, or else the Western Windows code page. Every line ends in {@code \n} afterwards.
 */
public final class TextFile {
  private static final int MOST_MEGABYTES = 16;

  private TextFile() {}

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
    int mostBytes = mostMegabytes << 20;
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder; name a file in it");
    }
    byte[] bytes;
    try (InputStream in = Files.newInputStream(file)) {
      bytes = in.readNBytes(mostBytes + 1);
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + " does not exist; check the name and the folder", e);
    } catch (AccessDeniedException e) {
      throw new BadInputException(file + " may not be read; check its permissions", e);
    } catch (IOException e) {
      throw new BadInputException(file + " cannot be read: " + e.getMessage(), e);
    }
    if (bytes.length > mostBytes) {
      throw new BadInputException(file + " is larger than the limit of " + mostMegabytes + " MiB");
    }
    return bytes;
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
    String text = characters(bytes);
    text = text.startsWith("\ufeff") ? text.substring(1) : text;
    if (text.startsWith("{\\rtf") || text.startsWith("%PDF-") || text.startsWith("PK\3\4")) {
      throw new BadInputException(file + " is a document or an archive; save it as plain text");
    }
    if (text.indexOf('\0') >= 0) {
      throw new BadInputException(file + " is binary, not text; save it as plain text");
    }
    return text.replace("\r\n", "\n").replace('\r', '\n');
  }

  private static String characters(byte[] bytes) {
    String head = HexFormat.of().formatHex(bytes, 0, Math.min(4, bytes.length));
    if (head.equals("fffe0000") || head.equals("0000feff")) {
      return new String(bytes, Charset.forName("UTF-32"));
    }
    if (head.startsWith("efbbbf")) {
      return new String(bytes, StandardCharsets.UTF_8);
    }
    if (head.startsWith("fffe") || head.startsWith("feff")) {
      return new String(bytes, StandardCharsets.UTF_16);
    }
    // Source code is largely ASCII, whose UTF-16 form has a zero in every other byte.
    int[] zeros = new int[2];
    for (int i = 0; i < bytes.length; i++) {
      zeros[i % 2] += bytes[i] == 0 ? 1 : 0;
    }
    if (bytes.length % 2 == 0 && Math.abs(zeros[1] - zeros[0]) > bytes.length / 8) {
      return new String(
          bytes, zeros[1] > zeros[0] ? StandardCharsets.UTF_16LE : StandardCharsets.UTF_16BE);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notUtf8) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
