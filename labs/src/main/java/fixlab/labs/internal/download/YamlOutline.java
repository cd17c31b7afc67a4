package fixlab.labs.internal.download;

import static java.nio.charset.StandardCharsets.UTF_8;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.text.TextFile;
import java.util.ArrayList;
import java.util.Base64;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.events.AliasEvent;
import org.yaml.snakeyaml.events.CollectionEndEvent;
import org.yaml.snakeyaml.events.CollectionStartEvent;
import org.yaml.snakeyaml.events.DocumentStartEvent;
import org.yaml.snakeyaml.events.Event;
import org.yaml.snakeyaml.events.MappingStartEvent;
import org.yaml.snakeyaml.events.NodeEvent;
import org.yaml.snakeyaml.events.ScalarEvent;

/**
 * Reads the outer levels of a YAML file as maps, lists and strings. A value stays as it is written,
 * so that an id keeps its leading zeros, and no tag makes an object.
 */
final class YamlOutline {
  private final Iterator<Event> events;
  private final String skipped;
  private final Map<String, Object> anchors = new HashMap<>();

  private YamlOutline(Iterator<Event> events, String skipped) {
    this.events = events;
    this.skipped = skipped;
  }

  /** Returns so many levels of a file, without the values of one key. */
  static Object read(String name, TextFile file, int levels, String skipped) {
    LoaderOptions options = new LoaderOptions();
    options.setCodePointLimit(Integer.MAX_VALUE);
    try {
      return file.read(
          in -> {
            Iterator<Event> events = new Yaml(options).parse(in).iterator();
            events.next();
            return events.next() instanceof DocumentStartEvent
                ? new YamlOutline(events, skipped).value(events.next(), levels)
                : "";
          });
    } catch (YAMLException e) {
      String line =
          e instanceof MarkedYAMLException marked && marked.getProblemMark() != null
              ? ":" + (marked.getProblemMark().getLine() + 1)
              : "";
      throw new BadInputException(name + line + ": this is not YAML; download it again", e);
    }
  }

  private Object value(Event first, int levels) {
    if (first instanceof AliasEvent alias) {
      return anchors.getOrDefault(alias.getAnchor(), "");
    }
    Object value =
        first instanceof ScalarEvent scalar
            ? text(scalar)
            : levels == 0 ? skip() : collection(first instanceof MappingStartEvent, levels - 1);
    if (first instanceof NodeEvent node && node.getAnchor() != null) {
      anchors.put(node.getAnchor(), value);
    }
    return value;
  }

  private Object collection(boolean isMap, int levels) {
    Map<String, Object> map = new HashMap<>();
    List<Object> list = new ArrayList<>();
    for (Event next = events.next(); !(next instanceof CollectionEndEvent); next = events.next()) {
      if (isMap) {
        String key = value(next, 0) instanceof String text ? text : "";
        map.put(key, value(events.next(), key.equals(skipped) ? 0 : levels));
      } else {
        list.add(value(next, levels));
      }
    }
    return isMap ? map : list;
  }

  private Object skip() {
    for (int open = 1; open > 0; ) {
      Event next = events.next();
      open +=
          next instanceof CollectionStartEvent ? 1 : next instanceof CollectionEndEvent ? -1 : 0;
    }
    return "";
  }

  /** Ruby writes a string whose encoding it does not know in base 64. */
  private static String text(ScalarEvent scalar) {
    String text = scalar.getValue();
    if (scalar.getTag() != null && scalar.getTag().endsWith("binary")) {
      try {
        return new String(Base64.getMimeDecoder().decode(text), UTF_8);
      } catch (IllegalArgumentException damaged) {
        return text;
      }
    }
    return scalar.isPlain() && text.matches("~|null") ? "" : text;
  }
}
