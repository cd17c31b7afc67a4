package fixlab.engine.file;

import fixlab.avrsim.error.BadInputException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.UUID;

/** Writes a file whole or not at all. Every file that fixlab leaves behind is written here. */
public final class AtomicFile {
  private AtomicFile() {}

  /** Replaces whatever the file holds; a program that has it open keeps the old content. */
  public static void write(Path file, byte[] content) {
    try {
      replace(file, content);
    } catch (NoSuchFileException e) {
      throw new BadInputException(file + " cannot be written; create its folder first", e);
    } catch (AccessDeniedException e) {
      throw new BadInputException(file + " may not be written; check its permissions", e);
    } catch (IOException e) {
      throw new BadInputException(
          file
              + " cannot be written: "
              + (e instanceof FileSystemException named ? named.getReason() : e.getMessage()),
          e);
    }
  }

  /** Makes a folder and those above it, unless they are there. */
  public static void createFolder(Path folder) {
    try {
      if (!Files.isDirectory(folder)) {
        Files.createDirectories(folder);
      }
    } catch (IOException e) {
      throw new BadInputException(
          folder + " is not a folder and cannot be made one; name another", e);
    }
  }

  private static void replace(Path file, byte[] content) throws IOException {
    boolean exists = Files.exists(file);
    if (exists && !(Files.isRegularFile(file) && Files.isWritable(file))) {
      // A device takes the bytes as they come, and anything else says why it does not.
      Files.write(file, content);
      return;
    }
    Path target = exists ? file.toRealPath() : file;
    Path draft = target.resolveSibling(".fixlab-" + UUID.randomUUID() + ".tmp");
    try {
      Files.write(draft, content);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
