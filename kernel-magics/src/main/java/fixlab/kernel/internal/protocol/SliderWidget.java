package fixlab.kernel.internal.protocol;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import fixlab.kernel.internal.display.Slider;
import io.github.spencerpark.jupyter.kernel.comm.Comm;
import io.github.spencerpark.jupyter.kernel.comm.CommManager;
import io.github.spencerpark.jupyter.messages.Message;
import io.github.spencerpark.jupyter.messages.comm.CommCloseCommand;
import io.github.spencerpark.jupyter.messages.comm.CommMsgCommand;
import io.github.spencerpark.jupyter.messages.comm.CommOpenCommand;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/** A slider in the protocol of ipywidgets 8, whose model the front end holds. */
final class SliderWidget extends Comm {
  static final String TARGET = "jupyter.widget";

  private static final String CONTROLS = "@jupyter-widgets/controls";

  private final Slider slider;
  private double value;

  SliderWidget(
      CommManager manager,
      String id,
      String target,
      Message<CommOpenCommand> opening,
      Slider slider) {
    super(manager, id, target);
    this.slider = slider;
    value = slider.first() + (double) slider.position() * slider.step();
    opening.getNonNullMetadata().put("version", "2.1.0");
    state()
        .entrySet()
        .forEach(field -> opening.getContent().getData().add(field.getKey(), field.getValue()));
  }

  /** Returns the output that shows it, and where there are no widgets says why nothing moves. */
  Map<String, Object> view() {
    return Map.of(
        "application/vnd.jupyter.widget-view+json",
        Map.of("model_id", getID(), "version_major", 2, "version_minor", 0),
        "text/plain",
        "(a slider for " + slider.name() + " needs a running kernel and ipywidgets)");
  }

  @Override
  protected void onMessage(Message<CommMsgCommand> message) {
    JsonObject data = message.getContent().getData();
    if (new JsonPrimitive("request_state").equals(data.get("method"))) {
      JsonObject reply = state();
      reply.addProperty("method", "update");
      send(reply);
    } else if (data.get("state") instanceof JsonObject state
        && state.get("value") instanceof JsonPrimitive moved
        && moved.isNumber()) {
      value = moved.getAsDouble();
      slider
          .moved()
          .accept(
              Math.max(
                  0,
                  Math.min(
                      slider.size() - 1, Math.round((value - slider.first()) / slider.step()))));
    }
  }

  @Override
  protected void onClose(Message<CommCloseCommand> message, boolean isSending) {
    // It holds nothing that needs closing.
  }

  private JsonObject state() {
    Map<String, Object> state = new TreeMap<>();
    for (String side : List.of("model", "view")) {
      state.put("_" + side + "_module", CONTROLS);
      state.put("_" + side + "_module_version", "2.0.0");
    }
    long decimals =
        Math.max(
            0, (long) Math.ceil(-Math.log10(slider.step())) + (slider.step() % 1 == 0 ? 0 : 1));
    state.putAll(
        Map.of(
            "_model_name",
            "FloatSliderModel",
            "_view_name",
            "FloatSliderView",
            "description",
            slider.name(),
            "min",
            slider.first(),
            "max",
            slider.first() + (double) (slider.size() - 1) * slider.step(),
            "step",
            slider.step(),
            "value",
            value,
            "readout_format",
            "." + decimals + "f"));
    return Channel.JSON
        .toJsonTree(Map.of("state", state, "buffer_paths", List.of()))
        .getAsJsonObject();
  }
}
