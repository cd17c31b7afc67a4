package fixlab.labs.internal.output;

import fixlab.engine.table.Markup;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The frame and the parts of a page that stands alone, and may load and run nothing. */
final class HtmlPage {
  private static final String PAGE =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <title>%1$s</title>
      <style>
      :root { color-scheme: light dark }
      body { font: 16px/1.5 system-ui, sans-serif; max-width: 60em; margin: 2em auto; padding: 0 1em }
      h2 { margin: 1.5em 0 0.25em; font-size: 1.2em }
      p { margin: 0.25em 0 }
      table { border-collapse: collapse; margin-top: 0.5em }
      th, td { text-align: left; vertical-align: baseline; padding: 0.3em 1.5em 0.3em 0; border-top: 1px solid #8884 }
      pre { margin: 0; white-space: pre-wrap; overflow-wrap: anywhere; font-size: 0.875em }
      .marks { width: 100%%; table-layout: fixed }
      .marks th { width: 11em; font-weight: normal }
      .passed, .failed { width: 5.5em; font-weight: bold }
      .passed { color: #2a8f4d }
      .failed { color: #d6453d }
      footer { margin-top: 3em; font-size: 0.75em; opacity: 0.7; overflow-wrap: anywhere }
      %4$s</style>
      <h1>%1$s</h1>
      %2$s<footer>%3$s</footer>
      </html>
      """;

  private HtmlPage() {}

  /** Returns a page, given its body as HTML and its further rules of style. */
  static String of(String title, CharSequence body, String footer, String style) {
    return PAGE.formatted(Markup.escape(title), body, Markup.escape(footer), style);
  }

  static String tag(String tag, String text) {
    return "<" + tag + ">" + Markup.escape(text) + "</" + tag + ">\n";
  }

  /** Returns a table, given its headings as text and its cells as HTML. */
  static String table(List<String> headings, Stream<List<String>> rows) {
    return rows.map(cells -> row("td", cells.stream()))
        .collect(
            Collectors.joining(
                "", "<table>\n" + row("th", headings.stream().map(Markup::escape)), "</table>\n"));
  }

  private static String row(String tag, Stream<String> cells) {
    return cells
        .map(cell -> "<" + tag + ">" + cell + "</" + tag + ">")
        .collect(Collectors.joining("", "<tr>", "</tr>\n"));
  }
}
