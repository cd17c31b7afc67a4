package fixlab.engine.table;

import java.util.regex.Pattern;

/** Keeps users' text as text in HTML and XML. */
public final class Markup {
  /** What XML cannot hold in any form. */
  private static final Pattern ILLEGAL =
      Pattern.compile("[^\\t\\n\\r\\x20-\\x{D7FF}\\x{E000}-\\x{FFFD}\\x{10000}-\\x{10FFFF}]");

  private Markup() {}

  /** Returns the text, safe between tags and in a quoted attribute. */
  public static String escape(String text) {
    return ILLEGAL
        .matcher(text)
        .replaceAll("?")
        .replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
