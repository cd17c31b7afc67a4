package fixlab.avrsim.internal.asm.link;

import fixlab.avrsim.internal.asm.text.SourceLine;
import java.util.Arrays;

/** A run of bytes that the linker places as a whole. */
public final class Section {
  private static final int UNPLACED = -1;

  /** Where a section's bytes end up. */
  public enum Memory {
    FLASH,
    /** SRAM with initial values, a copy of which follows the code in flash. */
    DATA,
    /** SRAM that is only reserved. */
    BSS,
    EEPROM,
    /** Notes for debuggers and programmers, which are no part of the program. */
    NONE
  }

  private final String name;
  private final Memory memory;
  private final SourceLine firstLine;
  private SourceLine lastLine;
  private byte[] bytes = new byte[0];
  private int size;
  private int alignment = 1;
  private int address = UNPLACED;

  Section(String name, Memory memory, SourceLine line) {
    this.name = name;
    this.memory = memory;
    this.firstLine = line;
    this.lastLine = line;
  }

  public String name() {
    return name;
  }

  public Memory memory() {
    return memory;
  }

  public int size() {
    return size;
  }

  /** Makes the section start at a multiple of this power of two. */
  public void align(int multiple) {
    alignment = Math.max(alignment, multiple);
  }

  public void placeAt(int byteAddress) {
    address = byteAddress;
  }

  /** Returns the byte address of a placed section. */
  public int address() {
    return address;
  }

  /** Stores the low {@code width} bytes of a value, least first. */
  public void put(int offset, int width, long value) {
    for (int i = 0; i < width; i++) {
      bytes[offset + i] = (byte) (value >> (8 * i));
    }
  }

  boolean isPlaced() {
    return address != UNPLACED;
  }

  int alignment() {
    return alignment;
  }

  SourceLine firstLine() {
    return firstLine;
  }

  /** Returns the line that last added to the section. */
  SourceLine lastLine() {
    return lastLine;
  }

  void grow(int count, SourceLine line) {
    size += count;
    lastLine = line;
    if (size > bytes.length) {
      bytes = Arrays.copyOf(bytes, 2 * size);
    }
  }

  void copyTo(byte[] target, int offset) {
    System.arraycopy(bytes, 0, target, offset, size);
  }
}
