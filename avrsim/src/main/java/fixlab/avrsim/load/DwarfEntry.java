package fixlab.avrsim.load;

import java.util.List;
import java.util.Map;

/**
 * One node of DWARF's tree.
 *
 * @param attributes each is text, a number, or the offset of the entry that it refers to
 */
record DwarfEntry(int tag, Map<Integer, Object> attributes, List<DwarfEntry> children) {
  boolean has(int attribute) {
    return attributes.containsKey(attribute);
  }

  /** Returns an attribute's text, which is empty if there is none. */
  String text(int attribute) {
    return attributes.getOrDefault(attribute, "").toString();
  }

  /** Returns an attribute's number, which is 0 if there is none. */
  long number(int attribute) {
    return attributes.get(attribute) instanceof Long number ? number : 0;
  }
}
