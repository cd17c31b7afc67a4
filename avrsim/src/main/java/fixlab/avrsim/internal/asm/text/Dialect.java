package fixlab.avrsim.internal.asm.text;

import java.util.Locale;

/** The two ways to write AVR assembly. */
public enum Dialect {
  /** That of avr-gcc: labels count bytes, and names are case-sensitive. */
  GNU,
  /** That of avrasm2 and avra: code labels count words, and letter case does not matter. */
  ATMEL;

  /** Returns the form in which two spellings of one name are equal. */
  public String key(String name) {
    return this == GNU ? name : name.toLowerCase(Locale.ROOT);
  }

  /** Returns how many bytes of flash one step of a code address spans. */
  public int codeUnit() {
    return this == GNU ? 1 : 2;
  }
}
