package fixlab.avrsim.text;

import fixlab.avrsim.error.BadInputException;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * A user's file within a limit of size. It can be read again and again, and need not fit in memory.
 */
public final class InputFile {
  private final String name;
  private final Source source;

  /** One reading of a file. */
  public interface Reading<T extends @Nullable Object> {
    T from(InputStream in) throws IOException;
  }

  private interface Source {
    InputStream open() throws IOException;
  }

  private InputFile(String name, Source source) {
    this.name = name;
    this.source = source;
  }

  /** Returns a file that is in memory; messages call it by this name. */
  public static InputFile of(String name, byte[] bytes) {
    return new InputFile(name, () -> new ByteArrayInputStream(bytes));
  }

  /** Returns a file on disk, or refuses with a message that names it. A pipe is read at once. */
  public static InputFile of(Path file, int mostMegabytes) {
    if (Files.isDirectory(file)) {
      throw new BadInputException(file + " is a folder; name a file in it");
    }
    int most = mostMegabytes << 20;
    InputFile whole = new InputFile(file.toString(), () -> Files.newInputStream(file));
    byte[] piped = Files.isRegularFile(file) ? null : whole.start(most + 1);
    if ((piped == null ? whole.read(in -> Files.size(file)) : piped.length) > most) {
      throw new BadInputException(file + " is larger than the limit of " + mostMegabytes + " MiB");
    }
    return piped == null ? whole : of(whole.name, piped);
  }

  /** Returns its first bytes, or all if there are no more. */
  public byte[] start(int bytes) {
    return read(in -> in.readNBytes(bytes));
  }

  public <T extends @Nullable Object> T read(Reading<T> reading) {
    try (InputStream in = source.open()) {
      return reading.from(in);
    } catch (NoSuchFileException e) {
      throw new BadInputException(name + " does not exist; check the name and the folder", e);
    } catch (AccessDeniedException e) {
      throw new BadInputException(name + " may not be read; check its permissions", e);
    } catch (IOException e) {
      throw new BadInputException(name + " cannot be read: " + e.getMessage(), e);
    }
  }

  /** Returns what messages call it. */
  @Override
  public String toString() {
    return name;
  }
}
