package fixlab.avrsim.c;

import fixlab.avrsim.chip.Image;
import fixlab.avrsim.load.Prototype;
import java.util.Map;

/**
 * A user's program, and the functions that its C defines if it came from C.
 *
 * @param flashBytes what the function asked for needs, or else the whole program
 */
public record LinkedProgram(Image image, Map<String, Prototype> prototypes, int flashBytes) {
  /** Describes a program that did not come from C. */
  public LinkedProgram(Image image) {
    this(image, Map.of(), image.flashBytes());
  }
}
