package fixlab.kernel.internal.protocol;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import java.util.List;
import java.util.Optional;

/**
 * A message from a client.
 *
 * @param route the frames by which a reply finds that client
 */
record Received(
    List<byte[]> route,
    JsonObject header,
    JsonObject metadata,
    JsonObject content,
    List<byte[]> buffers) {
  String type() {
    return header.get("msg_type").getAsString();
  }

  String text(String field) {
    return find(field).map(JsonElement::getAsString).orElse("");
  }

  int number(String field, int fallback) {
    return find(field).map(JsonElement::getAsInt).orElse(fallback);
  }

  boolean flag(String field, boolean fallback) {
    return find(field).map(JsonElement::getAsBoolean).orElse(fallback);
  }

  Optional<JsonElement> find(String field) {
    return Optional.ofNullable(content.get(field)).filter(value -> !value.isJsonNull());
  }
}
