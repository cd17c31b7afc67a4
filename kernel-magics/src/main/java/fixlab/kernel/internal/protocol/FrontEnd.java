package fixlab.kernel.internal.protocol;

import fixlab.kernel.internal.display.Slider;
import io.github.spencerpark.jupyter.kernel.display.DisplayData;

/** What a kernel can ask of the server, also between cells. */
public interface FrontEnd {
  /** Adds a slider to the running cell. */
  void show(Slider slider);

  /** Replaces an output, of whichever cell. */
  void update(DisplayData output);
}
