package fixlab.avrsim.load;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Reads the entries of DWARF, versions 2 to 5. The numbers are those of its standard's chapter 7.
 */
final class Dwarf {
  private static final int LANGUAGE = 0x13;
  private static final int IMPLICIT_CONSTANT = 0x21;
  private static final Long ASSEMBLY = 0x8001L;

  private final Function<String, ByteBuffer> sections;
  private final ByteBuffer info;
  private final ByteBuffer strings;

  /** By their offsets, through which they refer to each other. */
  private final Map<Long, DwarfEntry> entries = new LinkedHashMap<>();

  private int unitStart;
  private int version;
  private int addressBytes;

  private record Attribute(int name, int form, long constant) {}

  private record Abbreviation(int tag, boolean hasChildren, List<Attribute> attributes) {}

  private Dwarf(Function<String, ByteBuffer> sections) {
    this.sections = sections;
    this.info = sections.apply(".debug_info");
    this.strings = sections.apply(".debug_str");
  }

  /** Returns the functions by their symbols. */
  static Map<String, Prototype> prototypes(Function<String, ByteBuffer> sections) {
    Dwarf dwarf = new Dwarf(sections);
    while (dwarf.info.hasRemaining()) {
      dwarf.readUnit();
    }
    return new DwarfTypes(dwarf.entries).prototypes();
  }

  /** Reads text up to a zero. */
  static String string(ByteBuffer bytes) {
    int start = bytes.position();
    while (bytes.get() != 0) {
      // Only its end is sought.
    }
    return StandardCharsets.UTF_8
        .decode(bytes.slice(start, bytes.position() - 1 - start))
        .toString();
  }

  private void readUnit() {
    unitStart = info.position();
    int end = Math.addExact(unitStart + Integer.BYTES, Math.max(0, info.getInt()));
    version = info.getChar();
    addressBytes = version >= 5 ? info.getChar() >> Byte.SIZE : 0;
    Map<Long, Abbreviation> abbreviations = abbreviations(info.getInt());
    addressBytes = version >= 5 ? addressBytes : info.get();
    Deque<DwarfEntry> parents = new ArrayDeque<>();
    while (info.position() < end) {
      long offset = info.position();
      Abbreviation abbreviation = abbreviations.get(leb128(info));
      if (abbreviation == null) {
        parents.poll();
        continue;
      }
      DwarfEntry entry = new DwarfEntry(abbreviation.tag(), new HashMap<>(), new ArrayList<>());
      abbreviation
          .attributes()
          .forEach(
              each ->
                  entry
                      .attributes()
                      .put(
                          each.name(),
                          each.form() == IMPLICIT_CONSTANT ? each.constant() : value(each.form())));
      if (ASSEMBLY.equals(entry.attributes().get(LANGUAGE))) {
        break;
      }
      entries.put(offset, entry);
      if (!parents.isEmpty()) {
        parents.element().children().add(entry);
      }
      if (abbreviation.hasChildren()) {
        parents.push(entry);
      }
    }
    info.position(end);
  }

  private Map<Long, Abbreviation> abbreviations(int offset) {
    ByteBuffer table = sections.apply(".debug_abbrev").position(offset);
    Map<Long, Abbreviation> abbreviations = new HashMap<>();
    for (long code; (code = leb128(table)) != 0; ) {
      Abbreviation abbreviation =
          new Abbreviation((int) leb128(table), table.get() != 0, new ArrayList<>());
      for (int name, form; ((name = (int) leb128(table)) | (form = (int) leb128(table))) != 0; ) {
        abbreviation
            .attributes()
            .add(new Attribute(name, form, form == IMPLICIT_CONSTANT ? leb128(table) : 0));
      }
      abbreviations.put(code, abbreviation);
    }
    return abbreviations;
  }

  /** Reads an attribute's value: text, a number, or the offset of the entry that it refers to. */
  private Object value(int form) {
    return switch (form) {
      case 0x01 -> number(addressBytes);
      case 0x0b, 0x0c -> number(1);
      case 0x05 -> number(2);
      case 0x06, 0x17, 0x1f -> number(4);
      case 0x07, 0x20 -> number(8);
      case 0x0d, 0x0f, 0x22, 0x23 -> leb128(info);
      case 0x08 -> string(info);
      case 0x0e -> string(strings.position((int) number(4)));
      case 0x10 -> number(version == 2 ? addressBytes : 4);
      case 0x11, 0x12, 0x13, 0x14 -> unitStart + number(1 << (form - 0x11));
      case 0x15 -> unitStart + leb128(info);
      case 0x0a -> skip(number(1));
      case 0x03 -> skip(number(2));
      case 0x04 -> skip(number(4));
      case 0x09, 0x18 -> skip(leb128(info));
      case 0x1e -> skip(16);
      case 0x19 -> skip(0);
      default -> throw new IllegalArgumentException("form " + form);
    };
  }

  private long number(int bytes) {
    long value = 0;
    for (int i = 0; i < bytes; i++) {
      value |= (info.get() & 0xffL) << (Byte.SIZE * i);
    }
    return value;
  }

  private long skip(long bytes) {
    info.position(Math.toIntExact(info.position() + Math.abs(bytes)));
    return bytes;
  }

  private static long leb128(ByteBuffer bytes) {
    long value = 0;
    for (int shift = 0, next = 0x80; next >= 0x80; shift += 7) {
      next = bytes.get() & 0xff;
      value |= (next & 0x7fL) << shift;
    }
    return value;
  }
}
