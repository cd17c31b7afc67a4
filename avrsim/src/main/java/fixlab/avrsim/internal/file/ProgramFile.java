package fixlab.avrsim.internal.file;

import fixlab.avrsim.Mcu;
import fixlab.avrsim.Program;
import fixlab.avrsim.Source;
import fixlab.avrsim.internal.asm.Assembly;
import fixlab.avrsim.internal.asm.Includes;
import fixlab.avrsim.internal.image.Image;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.UUID;

/** Loads the program in a user's file, and saves programs for a device programmer. */
public final class ProgramFile {
  private ProgramFile() {}

  /**
   * Returns the program in a file of assembly, ELF or Intel HEX; the content tells which.
   *
   * @throws AssemblyException with every error in the assembly
   * @throws IOException with a message for the user, if the file cannot be read or is damaged
   */
  public static Program load(Mcu mcu, Path file) throws IOException {
    return load(mcu, file, FolderIncludes.anywhere());
  }

  /** Like {@link #load(Mcu, Path)}, with a say in what assembly may include. */
  public static Program load(Mcu mcu, Path file, Includes includes) throws IOException {
    byte[] bytes = TextFile.bytes(file);
    if (Elf.matches(bytes)) {
      return new Program(Elf.read(mcu, file.toString(), bytes));
    }
    Source source = new Source(file.toString(), TextFile.decode(file, bytes));
    if (source.text().isBlank()) {
      throw new IOException(file + " is empty; save the program in it");
    }
    return new Program(
        IntelHex.matches(source.text())
            ? IntelHex.read(mcu, source)
            : Assembly.assemble(mcu, List.of(source), includes));
  }

  /** Returns the image in an ELF file; messages call the file by another name. */
  public static Image elf(Mcu mcu, String name, Path file) throws IOException {
    return Elf.read(mcu, name, TextFile.bytes(file));
  }

  /**
   * Returns flash from address 0: as Intel HEX for a {@code .hex} file, raw for a {@code .bin}
   * file.
   *
   * @throws IOException with a message for the user, if the file has another name
   */
  public static byte[] content(Program program, Path file) throws IOException {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".hex") && !name.endsWith(".bin")) {
      throw new IOException(file + " must end in .hex for Intel HEX, or in .bin for raw bytes");
    }
    byte[] flash = program.image().flash();
    return name.endsWith(".bin")
        ? flash
        : IntelHex.write(flash).getBytes(StandardCharsets.US_ASCII);
  }

  /**
   * Writes a program's {@link #content}.
   *
   * @throws IOException with a message for the user
   */
  public static void save(Program program, Path file) throws IOException {
    write(file, content(program, file));
  }

  /**
   * Writes any file, whole or not at all.
   *
   * @throws IOException with a message for the user
   */
  public static void write(Path file, byte[] content) throws IOException {
    try {
      replace(file, content);
    } catch (NoSuchFileException e) {
      throw new IOException(file + " cannot be written; create its folder first", e);
    } catch (AccessDeniedException e) {
      throw new IOException(file + " may not be written; check its permissions", e);
    } catch (IOException e) {
      throw new IOException("cannot write " + e.getMessage(), e);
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
