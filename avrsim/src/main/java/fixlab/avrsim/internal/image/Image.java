package fixlab.avrsim.internal.image;

import fixlab.avrsim.Mcu;
import java.util.Map;
import java.util.Optional;

/** A linked program: the assembler and the loaders make one, and the engines run it. */
public final class Image {
  private final Mcu mcu;
  private final byte[] flash;
  private final byte[] data;
  private final Map<String, Integer> symbols;
  private final Map<Integer, String> places;

  /**
   * Creates an image.
   *
   * @param flash program memory from address 0 to the end of what is used
   * @param data SRAM from its start through the last static variable, with initial values
   * @param symbols the byte address of each label in flash
   * @param places {@code file:line} for the byte address of each instruction that has a source
   */
  public Image(
      Mcu mcu,
      byte[] flash,
      byte[] data,
      Map<String, Integer> symbols,
      Map<Integer, String> places) {
    this.mcu = mcu;
    this.flash = flash.clone();
    this.data = data.clone();
    this.symbols = Map.copyOf(symbols);
    this.places = Map.copyOf(places);
  }

  public Mcu mcu() {
    return mcu;
  }

  public byte[] flash() {
    return flash.clone();
  }

  public int flashBytes() {
    return flash.length;
  }

  /** Returns the word at a word address; erased flash reads as all ones. */
  public int word(int address) {
    return flashByte(2 * address) | flashByte(2 * address + 1) << 8;
  }

  public byte[] data() {
    return data.clone();
  }

  public Map<String, Integer> symbols() {
    return symbols;
  }

  /** Returns {@code file:line} of the instruction at a byte address. */
  public Optional<String> place(int address) {
    return Optional.ofNullable(places.get(address));
  }

  private int flashByte(int address) {
    return address >= 0 && address < flash.length ? flash[address] & 0xff : 0xff;
  }
}
