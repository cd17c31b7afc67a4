package fixlab.avrsim;

import fixlab.avrsim.internal.image.Image;

/** Machine code for one chip. A program is immutable. */
public final class Program {
  private final Image image;

  /** Not for users: the assembler and the loaders make programs. */
  public Program(Image image) {
    this.image = image;
  }

  /** Returns the chip that the program was made for. */
  public Mcu mcu() {
    return image.mcu();
  }

  /** Returns how much program memory the code and its tables take. */
  public int flashBytes() {
    return image.flashBytes();
  }

  /** Not for users: the result's type is internal and may change. */
  public Image image() {
    return image;
  }
}
