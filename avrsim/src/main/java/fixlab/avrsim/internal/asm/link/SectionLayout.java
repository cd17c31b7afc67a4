package fixlab.avrsim.internal.asm.link;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Gives sections their addresses, in the order of avr-gcc's default linker script. */
final class SectionLayout {
  /** Stands for rounding up to a whole word. */
  private static final String EVEN = "";

  private static final List<String> CODE =
      List.of(
          ".vectors",
          ".progmem.gcc*",
          EVEN,
          ".trampolines*",
          ".progmem*",
          EVEN,
          ".jumptables*",
          ".lowtext*",
          ".ctors",
          ".dtors",
          ".init0",
          ".init1",
          ".init2",
          ".init3",
          ".init4",
          ".init5",
          ".init6",
          ".init7",
          ".init8",
          ".init9",
          ".text",
          EVEN,
          ".text.*",
          EVEN,
          ".fini9",
          ".fini8",
          ".fini7",
          ".fini6",
          ".fini5",
          ".fini4",
          ".fini3",
          ".fini2",
          ".fini1",
          ".fini0");
  private static final List<String> DATA = List.of(".data", ".data*", ".rodata", ".rodata*", EVEN);
  private static final List<String> BSS = List.of(".bss", ".bss*", "COMMON", ".noinit*");
  private static final List<String> EEPROM = List.of(".eeprom*");
  private static final List<String> NOTES =
      List.of(".debug*", ".stab*", ".comment", ".note*", ".fuse", ".lock", ".signature");

  private SectionLayout() {}

  /** Returns the memory that the script gives a section of this name, if it knows the name. */
  static Optional<Section.Memory> memoryOf(String name) {
    for (Section.Memory memory : Section.Memory.values()) {
      for (String pattern : patterns(memory)) {
        if (matches(pattern, name)) {
          return Optional.of(memory);
        }
      }
    }
    return Optional.empty();
  }

  /** Returns the end of a memory's placed sections, or {@code start} if that is higher. */
  static int endOfFixed(List<Section> all, Section.Memory memory, int start) {
    int end = start;
    for (Section section : all) {
      if (section.memory() == memory && section.isPlaced() && section.size() > 0) {
        end = Math.max(end, section.address() + section.size());
      }
    }
    return end;
  }

  /** Places a memory's sections above those with addresses of their own, and returns the end. */
  static int place(List<Section> all, Section.Memory memory, int start) {
    int at = endOfFixed(all, memory, start);
    List<Section> loose = new ArrayList<>();
    for (Section section : all) {
      if (section.memory() == memory && !section.isPlaced()) {
        loose.add(section);
      }
    }
    for (String pattern : patterns(memory)) {
      at = pattern.equals(EVEN) ? roundUp(at, 2) : place(loose, pattern, at);
    }
    return place(loose, "*", at);
  }

  private static int place(List<Section> sections, String pattern, int start) {
    int at = start;
    for (Section section : sections) {
      if (!section.isPlaced() && matches(pattern, section.name())) {
        section.placeAt(roundUp(at, section.alignment()));
        at = section.address() + roundUp(section.size(), section.alignment());
      }
    }
    return at;
  }

  private static List<String> patterns(Section.Memory memory) {
    return switch (memory) {
      case FLASH -> CODE;
      case DATA -> DATA;
      case BSS -> BSS;
      case EEPROM -> EEPROM;
      case NONE -> NOTES;
    };
  }

  private static boolean matches(String pattern, String name) {
    return pattern.endsWith("*")
        ? name.regionMatches(0, pattern, 0, pattern.length() - 1)
        : name.equals(pattern);
  }

  static int roundUp(int value, int multiple) {
    return (value + multiple - 1) & -multiple;
  }
}
