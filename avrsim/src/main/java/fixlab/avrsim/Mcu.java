package fixlab.avrsim;

import java.util.Locale;

/** A chip that can be emulated. Both run the same instructions in the same cycles. */
public enum Mcu {
  /** The ATmega32. */
  ATMEGA32(0x60),
  /** The ATmega328P of the Arduino Uno. */
  ATMEGA328P(0x100);

  private final int sramStart;

  Mcu(int sramStart) {
    this.sramStart = sramStart;
  }

  /** Returns the size of program memory. */
  public int flashBytes() {
    return 32 * 1024;
  }

  /** Returns the first data address above the registers and peripherals. */
  public int sramStart() {
    return sramStart;
  }

  /** Returns the size of SRAM. */
  public int sramBytes() {
    return 2 * 1024;
  }

  /** Returns the name as avr-gcc's {@code -mmcu} takes it. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
