package fixlab.engine.file;

import java.util.zip.CRC32;

/** The CRC-32 that zips carry, and that marks an exported file. */
public final class Crc {
  private Crc() {}

  public static long of(byte[] bytes) {
    CRC32 crc = new CRC32();
    crc.update(bytes);
    return crc.getValue();
  }
}
