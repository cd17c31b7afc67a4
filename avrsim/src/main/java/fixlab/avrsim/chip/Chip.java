package fixlab.avrsim.chip;

import java.util.Locale;

/** A chip that can be emulated. Both run the same instructions in the same cycles. */
public enum Chip {
  ATMEGA32(0x60),
  ATMEGA328P(0x100);

  private final int sramStart;

  Chip(int sramStart) {
    this.sramStart = sramStart;
  }

  public int flashBytes() {
    return 32 * 1024;
  }

  /** Returns the first data address above the registers and peripherals. */
  public int sramStart() {
    return sramStart;
  }

  public int sramBytes() {
    return 2 * 1024;
  }

  /** Returns the last address of SRAM. */
  public int ramEnd() {
    return sramStart + sramBytes() - 1;
  }

  /** Returns the name as avr-gcc's {@code -mmcu} takes it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
