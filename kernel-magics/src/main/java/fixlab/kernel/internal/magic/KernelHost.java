package fixlab.kernel.internal.magic;

import fixlab.kernel.internal.display.Slider;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The few services that the magics need from a Jupyter kernel. An output is a map from MIME type to
 * content.
 */
public interface KernelHost {
  /** Adds an output to the running cell; with an id, it can be updated. */
  void display(Map<String, String> output, @Nullable String id);

  void update(Map<String, String> output, String id);

  /** Adds a slider to the running cell, if this kernel has widgets. */
  default void slider(Slider slider) {}

  /** Evaluates Java in the notebook's session. */
  @Nullable Object evaluate(String code) throws Exception;
}
