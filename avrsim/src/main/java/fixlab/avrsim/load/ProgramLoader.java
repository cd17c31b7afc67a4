package fixlab.avrsim.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.internal.asm.Assembly;
import fixlab.avrsim.text.FolderIncludes;
import fixlab.avrsim.text.Includes;
import fixlab.avrsim.text.SourceFile;
import fixlab.avrsim.text.TextFile;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;

/** Makes an image of assembly, ELF or Intel HEX, and bytes of an image for a device programmer. */
public final class ProgramLoader {
  private ProgramLoader() {}

  /** Assembles and links files that include nothing but the chip's definitions. */
  public static Image assemble(Chip mcu, List<SourceFile> sources) {
    return assemble(Image.empty(mcu), sources, Includes.NONE, List.of());
  }

  /**
   * Returns an image with the files added after it. They may use its symbols.
   *
   * @throws BadInputException with every error in the assembly
   */
  public static Image assemble(
      Image below, List<SourceFile> sources, Includes includes, List<String> defines) {
    return Assembly.above(below, sources, includes, defines, Optional.empty());
  }

  /**
   * Assembles files for one routine. A name that is defined nowhere is no error in code that it
   * cannot reach.
   */
  public static Image assembleFor(
      String routine, Chip mcu, List<SourceFile> sources, Includes includes, List<String> defines) {
    return Assembly.above(Image.empty(mcu), sources, includes, defines, Optional.of(routine));
  }

  /** Returns the program in a file of assembly, ELF or Intel HEX; the content tells which. */
  public static Image load(Chip mcu, Path file) {
    byte[] bytes = TextFile.bytes(file);
    return linked(mcu, file, bytes)
        .orElseGet(
            () ->
                assemble(
                    Image.empty(mcu),
                    List.of(source(file, bytes)),
                    new FolderIncludes(List.of()),
                    List.of()));
  }

  /** Returns the program in a file's bytes, if they are ELF or Intel HEX. */
  public static Optional<Image> linked(Chip mcu, Path file, byte[] bytes) {
    if (Elf.matches(bytes)) {
      return Optional.of(Elf.read(mcu, file.toString(), bytes));
    }
    SourceFile source = source(file, bytes);
    if (source.text().isBlank()) {
      throw new BadInputException(file + " is empty; save the program in it");
    }
    return IntelHex.matches(source.text())
        ? Optional.of(IntelHex.read(mcu, source))
        : Optional.empty();
  }

  /** Returns the text in a file's bytes. */
  public static SourceFile source(Path file, byte[] bytes) {
    return new SourceFile(file.toString(), TextFile.decode(file.toString(), bytes));
  }

  /** Returns the image in an ELF file; messages call the file by this name. */
  public static Image elf(Chip mcu, String name, byte[] bytes) {
    return Elf.read(mcu, name, bytes);
  }

  /** Returns the functions of an ELF file that has debugging information, by their symbols. */
  public static Map<String, Prototype> prototypes(Chip mcu, byte[] bytes) {
    return Elf.matches(bytes) ? Elf.prototypes(mcu, bytes) : Map.of();
  }

  /** Returns flash from address 0: Intel HEX for a {@code .hex} file, raw for a {@code .bin}. */
  public static byte[] content(Image image, Path file) {
    String name = file.toString().toLowerCase(Locale.ROOT);
    if (!name.endsWith(".hex") && !name.endsWith(".bin")) {
      throw new BadInputException(
          file + " must end in .hex for Intel HEX, or in .bin for raw bytes");
    }
    return name.endsWith(".bin") ? image.flash() : IntelHex.write(image.flash()).getBytes(UTF_8);
  }
}
