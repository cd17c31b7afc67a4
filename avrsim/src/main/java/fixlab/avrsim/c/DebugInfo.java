package fixlab.avrsim.c;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Finds the prototypes of functions in what {@code avr-readelf --debug-dump=info} prints. */
final class DebugInfo {
  private static final Pattern ENTRY =
      Pattern.compile("\\s*<(\\d+)><(\\p{XDigit}+)>: Abbrev Number: \\d+ \\(DW_TAG_(\\w+)\\)");

  /** The value is the first word after any notes in brackets on how it is stored. */
  private static final Pattern ATTRIBUTE =
      Pattern.compile("\\s*<\\p{XDigit}+>\\s+DW_AT_(\\w+)\\s*:\\s*(?:\\([^)]*\\):?\\s*)*(\\S+).*");

  private static final String ENCODING_FLOAT = "4";

  /** By the way in which other entries refer to them. */
  private final Map<String, DebugEntry> entries = new LinkedHashMap<>();

  private record DebugEntry(
      String tag, Map<String, String> attributes, List<DebugEntry> parameters) {}

  private DebugInfo() {}

  /** Returns the functions that the first compiled file defines, by name. */
  static Map<String, Prototype> prototypes(String dump) {
    DebugInfo info = new DebugInfo();
    info.read(dump);
    Map<String, Prototype> prototypes = new HashMap<>();
    for (DebugEntry entry : info.entries.values()) {
      String name = entry.attributes().get("name");
      if (entry.tag().equals("subprogram")
          && name != null
          && !entry.attributes().containsKey("declaration")) {
        List<Prototype.Type> parameters = entry.parameters().stream().map(info::typeOf).toList();
        prototypes.put(name, new Prototype(parameters, info.typeOf(entry)));
      }
    }
    return prototypes;
  }

  private void read(String dump) {
    DebugEntry outer = null;
    DebugEntry last = null;
    for (String line : dump.lines().toList()) {
      Matcher start = ENTRY.matcher(line);
      Matcher attribute = ATTRIBUTE.matcher(line);
      if (start.matches()) {
        if (start.group(1).equals("0") && last != null) {
          return;
        }
        last = new DebugEntry(start.group(3), new HashMap<>(), new ArrayList<>());
        entries.put("<0x" + start.group(2) + ">", last);
        outer = start.group(1).equals("1") ? last : outer;
        if (outer != null && start.group(1).equals("2") && last.tag().equals("formal_parameter")) {
          outer.parameters().add(last);
        }
      } else if (last != null && attribute.matches()) {
        last.attributes().put(attribute.group(1), attribute.group(2));
      }
    }
  }

  private Prototype.Type typeOf(DebugEntry typed) {
    DebugEntry type = entries.get(typed.attributes().getOrDefault("type", ""));
    if (type == null) {
      return Prototype.Type.OTHER;
    }
    if (List.of("typedef", "const_type", "volatile_type").contains(type.tag())) {
      return typeOf(type);
    }
    String bytes = type.tag().equals("base_type") ? type.attributes().get("byte_size") : "";
    if (ENCODING_FLOAT.equals(type.attributes().get("encoding"))) {
      return "4".equals(bytes) ? Prototype.Type.FLOAT : Prototype.Type.OTHER;
    }
    return "2".equals(bytes) ? Prototype.Type.INT16 : Prototype.Type.OTHER;
  }
}
