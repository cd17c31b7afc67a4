package fixlab.avrsim;

import fixlab.avrsim.chip.Chip;

/** A chip that can be emulated. Both run the same instructions in the same cycles. */
public enum Mcu {
  /** The ATmega32. */
  ATMEGA32,
  /** The ATmega328P of the Arduino Uno. */
  ATMEGA328P;

  /** Returns the size of program memory. */
  public int flashBytes() {
    return chip().flashBytes();
  }

  /** Returns the first data address above the registers and peripherals. */
  public int sramStart() {
    return chip().sramStart();
  }

  /** Returns the size of SRAM. */
  public int sramBytes() {
    return chip().sramBytes();
  }

  /** Returns the name as avr-gcc's {@code -mmcu} takes it. */
  @Override
  public String toString() {
    return chip().toString();
  }

  Chip chip() {
    return Chip.valueOf(name());
  }
}
