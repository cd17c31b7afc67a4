package fixlab.avrsim.c;

import java.util.regex.Pattern;

/**
 * A compiled unit, in the scratch folder.
 *
 * @param assembly what it was assembled from
 * @param isHandWritten whether that is the user's own, and not the compiler's
 */
record ObjectFile(String name, String assembly, boolean isHandWritten) {
  boolean hasSection(String pattern) {
    return Pattern.compile("\\.section\\s+" + pattern + "\\b").matcher(assembly).find();
  }
}
