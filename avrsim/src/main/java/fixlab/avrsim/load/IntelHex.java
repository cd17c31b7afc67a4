package fixlab.avrsim.load;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.internal.asm.text.StatementError;
import fixlab.avrsim.text.SourceFile;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.Map;
import java.util.Set;

/** Intel HEX: lines of a colon, then length, address, type, data and checksum in hexadecimal. */
final class IntelHex {
  private static final int DATA = 0;
  private static final int END = 1;
  private static final int SEGMENT = 2;
  private static final int SEGMENT_START = 3;
  private static final int LINEAR = 4;
  private static final int LINEAR_START = 5;

  private static final int HEAD = 4;
  private static final int ROW = 16;

  /** avr-objcopy puts EEPROM, fuses and lock bits in this range. */
  private static final int OTHER_MEMORIES = 0x810000;

  private static final int OTHER_MEMORIES_END = 0x860000;

  private final Chip mcu;
  private final byte[] flash;
  private final BitSet written = new BitSet();
  private long base;
  private boolean ended;

  private IntelHex(Chip mcu) {
    this.mcu = mcu;
    this.flash = new byte[mcu.flashBytes()];
    Arrays.fill(flash, (byte) 0xff);
  }

  static boolean matches(String text) {
    return text.stripLeading().startsWith(":");
  }

  static String write(byte[] flash) {
    StringBuilder text = new StringBuilder();
    for (int at = 0; at < flash.length; at += ROW) {
      text.append(line(DATA, at, Arrays.copyOfRange(flash, at, Math.min(at + ROW, flash.length))));
    }
    return text.append(line(END, 0, new byte[0])).toString();
  }

  static Image read(Chip mcu, SourceFile source) {
    IntelHex hex = new IntelHex(mcu);
    int number = 0;
    for (Iterator<String> lines = source.text().lines().iterator(); lines.hasNext(); ) {
      // Web pages add non-breaking spaces, and DOS editors an end-of-file mark.
      String line = lines.next().replace('\u00a0', ' ').trim();
      number++;
      try {
        if (!line.isEmpty()) {
          hex.take(parse(line));
        }
      } catch (StatementError e) {
        throw new BadInputException(source.name() + ":" + number + ": " + e.getMessage(), e);
      }
    }
    if (!hex.ended) {
      throw new BadInputException(
          source.name()
              + ":"
              + number
              + ": the end record :00000001FF is missing; copy the whole file");
    }
    byte[] used = Arrays.copyOf(hex.flash, hex.written.length());
    return new Image(mcu, used, new byte[0], Map.of(), Map.of())
        .withData(
            new byte[0],
            new Image.Unset(
                Set.of(),
                "a variable, and a HEX file does not tell the variables' first values; give the ELF file that it was made from"));
  }

  private static String line(int type, int address, byte[] data) {
    ByteBuffer bytes = ByteBuffer.allocate(HEAD + data.length + 1);
    bytes.put((byte) data.length).putShort((short) address).put((byte) type).put(data);
    bytes.put((byte) -sum(bytes.array()));
    return ":" + HexFormat.of().withUpperCase().formatHex(bytes.array()) + "\r\n";
  }

  private static byte[] parse(String line) {
    if (!line.startsWith(":")
        || line.length() % 2 == 0
        || !line.chars().skip(1).allMatch(HexFormat::isHexDigit)) {
      throw damaged("a record is a colon and pairs of hexadecimal digits");
    }
    byte[] bytes = HexFormat.of().parseHex(line, 1, line.length());
    if (bytes.length <= HEAD || bytes.length != HEAD + (bytes[0] & 0xff) + 1) {
      throw damaged("the record is not as long as it says");
    }
    if (sum(bytes) != 0) {
      throw damaged("the checksum is wrong");
    }
    return bytes;
  }

  private void take(byte[] bytes) {
    if (ended) {
      throw new StatementError("a record follows the end record; keep one program to a file");
    }
    ByteBuffer fields = ByteBuffer.wrap(bytes);
    int length = bytes[0] & 0xff;
    int type = bytes[3] & 0xff;
    switch (type) {
      case DATA -> store(base + fields.getChar(1), bytes, length);
      case END -> ended = true;
      case SEGMENT, LINEAR -> {
        if (length != 2) {
          throw damaged("an address record holds two bytes");
        }
        base = (long) fields.getChar(HEAD) << (type == SEGMENT ? 4 : 16);
      }
      case SEGMENT_START, LINEAR_START -> {}
      default -> throw damaged("there is no record type " + type);
    }
  }

  private void store(long address, byte[] bytes, int length) {
    if (length == 0 || (address >= OTHER_MEMORIES && address < OTHER_MEMORIES_END)) {
      return;
    }
    if (address + length > flash.length) {
      throw new StatementError(
          "address 0x"
              + Long.toHexString(address + length - 1)
              + " is past the flash of the "
              + mcu
              + "; build the program for that chip");
    }
    for (int i = 0, at = (int) address; i < length; i++, at++) {
      if (written.get(at) && flash[at] != bytes[HEAD + i]) {
        throw damaged("address 0x" + Integer.toHexString(at) + " is given two values");
      }
      flash[at] = bytes[HEAD + i];
      written.set(at);
    }
  }

  private static StatementError damaged(String cause) {
    return new StatementError(cause + "; build or copy this Intel HEX file again");
  }

  private static int sum(byte[] bytes) {
    int sum = 0;
    for (byte value : bytes) {
      sum += value;
    }
    return sum & 0xff;
  }
}
