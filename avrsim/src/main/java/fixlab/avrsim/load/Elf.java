package fixlab.avrsim.load;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.internal.asm.device.DeviceModel;
import fixlab.avrsim.internal.interpret.StartUp;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.fornwall.jelf.ElfFile;
import net.fornwall.jelf.ElfSectionHeader;
import net.fornwall.jelf.ElfSegment;
import net.fornwall.jelf.ElfSymbol;
import net.fornwall.jelf.ElfSymbolTableSection;

/** A program that avr-gcc has linked: its flash, its static variables and its code symbols. */
final class Elf {
  private static final int MACHINE_AVR = 83;

  /** avr1 to avr5, avr25 and avr35: the cores whose code an avr5 runs. */
  private static final Set<Integer> ARCHITECTURES = Set.of(1, 2, 25, 3, 35, 4, 5);

  // The linker gives each memory a range of one address space.
  private static final long SRAM = 0x800000;
  private static final long EEPROM = 0x810000;

  private static final int SECTION_HEADER_BYTES = 40;
  private static final int SYMBOL_BYTES = 16;
  private static final int LONGEST_NAME = 1024;

  private final Chip mcu;
  private final String name;
  private final byte[] bytes;
  private final ElfFile file;

  /** Where a section's content lies in the file. */
  private record Extent(
      int name, int type, int address, int offset, int size, int link, int entryBytes) {}

  private Elf(Chip mcu, String name, byte[] bytes) {
    this.mcu = mcu;
    this.name = name;
    this.bytes = bytes;
    this.file = ElfFile.from(bytes);
  }

  static boolean matches(byte[] bytes) {
    return bytes.length >= 4
        && new String(bytes, 0, 4, StandardCharsets.ISO_8859_1).equals("\177ELF");
  }

  static Image read(Chip mcu, String name, byte[] bytes) {
    try {
      return new Elf(mcu, name, bytes).image();
    } catch (BadInputException e) {
      throw e;
    } catch (RuntimeException e) {
      // jelf answers a damaged file with exceptions of many kinds, as do the bounds checks here.
      throw new BadInputException(name + " is a damaged ELF file; build or copy it again", e);
    }
  }

  private Image image() {
    checkKind();
    byte[] flash = new byte[mcu.flashBytes()];
    Arrays.fill(flash, (byte) 0xff);
    byte[] data = new byte[mcu.sramBytes()];
    int flashEnd = 0;
    int dataEnd = 0;
    for (int i = 0; i < file.e_phnum; i++) {
      ElfSegment segment = file.getProgramHeader(i);
      if (segment.p_type != ElfSegment.PT_LOAD || segment.p_memsz == 0) {
        continue;
      }
      // Initial values are in both: in flash at their load address, and in SRAM as if copied.
      if (segment.p_paddr < SRAM && segment.p_filesz > 0) {
        flashEnd =
            Math.max(flashEnd, copy(segment, flash, segment.p_paddr, segment.p_filesz, "flash"));
      }
      if (segment.p_vaddr >= SRAM && segment.p_vaddr < EEPROM) {
        long at = segment.p_vaddr - SRAM - mcu.sramStart();
        dataEnd = Math.max(dataEnd, copy(segment, data, at, segment.p_memsz, "SRAM"));
      }
    }
    if (flashEnd == 0) {
      throw new BadInputException(name + " holds no code; check what was linked into it");
    }
    Image image =
        new Image(
            mcu,
            Arrays.copyOf(flash, flashEnd),
            Arrays.copyOf(data, dataEnd),
            symbols(flashEnd),
            Map.of());
    Set<Integer> unset =
        section(".noinit").stream()
            .flatMap(
                noinit ->
                    IntStream.range(0, Math.min(noinit.size(), data.length))
                        .mapToObj(i -> noinit.address() - (int) SRAM - mcu.sramStart() + i))
            .collect(Collectors.toUnmodifiableSet());
    return StartUp.of(image.withData(image.data(), new Image.Unset(unset, "")));
  }

  /**
   * Returns the functions that the file's debugging information describes; damaged, it tells
   * nothing.
   */
  static Map<String, Prototype> prototypes(Chip mcu, byte[] bytes) {
    try {
      Elf elf = new Elf(mcu, "", bytes);
      Function<String, ByteBuffer> sections =
          name ->
              elf.section(name)
                  .map(found -> ByteBuffer.wrap(bytes).slice(found.offset(), found.size()))
                  .orElse(ByteBuffer.allocate(0))
                  .order(ByteOrder.LITTLE_ENDIAN);
      Map<String, Prototype> prototypes = new HashMap<>(Stabs.prototypes(sections));
      prototypes.putAll(Dwarf.prototypes(sections));
      return prototypes;
    } catch (RuntimeException damaged) {
      return Map.of();
    }
  }

  private Optional<Extent> section(String wanted) {
    return IntStream.range(0, file.e_shnum)
        .mapToObj(this::extent)
        .filter(each -> string(extent(file.e_shstrndx), each.name()).equals(wanted))
        .findFirst();
  }

  private void checkKind() {
    if (file.e_machine != MACHINE_AVR || !file.is32Bits() || file.ei_data != ElfFile.DATA_LSB) {
      throw new BadInputException(name + " is not for an AVR; build it with " + compiler());
    }
    if (file.e_type != ElfFile.ET_EXEC) {
      throw new BadInputException(
          name + " is not linked; link it with " + compiler() + " -nostartfiles");
    }
    Optional<String> objection = deviceName().flatMap(chip -> DeviceModel.objection(chip, mcu));
    if (objection.isPresent()) {
      throw new BadInputException(name + ": " + objection.get());
    }
    if (!ARCHITECTURES.contains(file.e_flags & 0x7f)) {
      throw new BadInputException(
          name + " is for another kind of AVR core; build it with " + compiler());
    }
  }

  private String compiler() {
    return "avr-gcc -mmcu=" + mcu;
  }

  private int copy(ElfSegment segment, byte[] memory, long at, long size, String what) {
    if (at < 0 || size < 0 || at + size > memory.length) {
      throw new BadInputException(
          name + " does not fit the " + what + " of the " + mcu + "; build it with " + compiler());
    }
    int filled = Math.toIntExact(Math.min(size, segment.p_filesz));
    System.arraycopy(bytes, Math.toIntExact(segment.p_offset), memory, (int) at, filled);
    return (int) (at + size);
  }

  /** avr-libc's start-up code leaves the chip's name in a short note. */
  private Optional<String> deviceName() {
    Pattern note = Pattern.compile("AVR\0.*\0(at\\w+)\0", Pattern.DOTALL);
    for (int i = 0; i < file.e_shnum; i++) {
      Extent section = extent(i);
      if (section.type() == ElfSectionHeader.SHT_NOTE) {
        int size = Math.min(section.size(), 100);
        Matcher found =
            note.matcher(new String(bytes, section.offset(), size, StandardCharsets.ISO_8859_1));
        if (found.find()) {
          return Optional.of(found.group(1));
        }
      }
    }
    return Optional.empty();
  }

  private Map<String, Integer> symbols(int flashEnd) {
    Map<String, Integer> symbols = new HashMap<>();
    for (int i = 0; i < file.e_shnum; i++) {
      Extent table = extent(i);
      if (table.type() == ElfSectionHeader.SHT_SYMTAB) {
        Objects.checkFromIndexSize(table.offset(), table.size(), bytes.length);
        if (table.entryBytes() != SYMBOL_BYTES) {
          throw new IllegalArgumentException("symbols of " + table.entryBytes() + " bytes");
        }
        Extent strings = extent(table.link());
        // Globals come last in the table, so they win over a static function of the same name.
        for (ElfSymbol symbol : ((ElfSymbolTableSection) file.getSection(i)).symbols) {
          boolean inSection = symbol.st_shndx > 0 && symbol.getType() <= ElfSymbol.STT_FUNC;
          if (inSection
              && symbol.st_name != 0
              && symbol.st_value >= 0
              && symbol.st_value < flashEnd) {
            symbols.put(string(strings, symbol.st_name), (int) symbol.st_value);
          }
        }
        break;
      }
    }
    return symbols;
  }

  private String string(Extent strings, int index) {
    int start = strings.offset() + Objects.checkIndex(index, strings.size());
    int length = 0;
    while (length < LONGEST_NAME && bytes[start + length] != 0) {
      length++;
    }
    return new String(bytes, start, length, StandardCharsets.UTF_8);
  }

  /** Read here, as jelf allocates whatever size a header claims before it shows the header. */
  private Extent extent(int index) {
    ByteBuffer all = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
    Objects.checkIndex(index, file.e_shnum);
    if (file.e_shentsize != SECTION_HEADER_BYTES) {
      throw new IllegalArgumentException("section headers of " + file.e_shentsize + " bytes");
    }
    int at = Math.toIntExact(file.e_shoff + (long) index * SECTION_HEADER_BYTES);
    return new Extent(
        all.getInt(at),
        all.getInt(at + 4),
        all.getInt(at + 12),
        all.getInt(at + 16),
        all.getInt(at + 20),
        all.getInt(at + 24),
        all.getInt(at + 36));
  }
}
