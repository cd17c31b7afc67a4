package fixlab.kernel.internal.display;

import fixlab.avrsim.error.Wording;
import fixlab.engine.table.Fact;
import fixlab.engine.table.Markup;
import fixlab.engine.table.TableView;
import java.util.List;

/** A view as HTML. It only tints and loads nothing, so it suits any theme and works offline. */
public final class HtmlTable {
  /** Keeps MathJax from taking the text between two dollars, as in Atmel's hex, for a formula. */
  private static final String TABLE =
      "<table class=\"tex2jax_ignore mathjax_ignore\" style=\"margin-left:0;";

  private static final String FLAGGED = "<tr style=\"background-color:rgba(229,72,77,0.2)\">";
  private static final String LEFT = "text-align:left";
  private static final String RIGHT = "text-align:right";

  private HtmlTable() {}

  public static String render(TableView view) {
    StringBuilder html = new StringBuilder();
    if (!view.strips().isEmpty()) {
      appendRows(html, view);
    }
    if (!view.facts().isEmpty()) {
      html.append(TABLE + "\">\n");
      for (Fact fact : view.facts()) {
        html.append("<tr>")
            .append(cell("th", LEFT, fact.label()))
            .append(cell("td", LEFT, fact.text()))
            .append("</tr>\n");
      }
      html.append("</table>\n");
    }
    return html.toString();
  }

  private static void appendRows(StringBuilder html, TableView view) {
    List<TableView.ShownColumn> strips = view.strips();
    List<List<Integer>> padding = strips.stream().map(TableView.ShownColumn::padding).toList();
    html.append(TABLE + "font-family:monospace;white-space:pre\">\n");
    html.append("<thead><tr>");
    strips.forEach(strip -> html.append(cell("th", strip.numeric() ? RIGHT : LEFT, strip.name())));
    html.append("</tr></thead>\n<tbody>\n");
    for (int row = 0; row < view.rows(); row++) {
      if (row == TableView.HEAD && view.omitted() > 0) {
        html.append("<tr><td colspan=\"" + strips.size() + "\" style=\"text-align:center\">")
            .append("... " + Wording.count(view.omitted()) + " more rows ...</td></tr>\n");
      }
      html.append(has(view, row, "flags", "\\w.*") ? FLAGGED : "<tr>");
      for (int column = 0; column < strips.size(); column++) {
        TableView.ShownColumn strip = strips.get(column);
        int pad = padding.get(column).get(row);
        String style = pad == 0 ? RIGHT : RIGHT + ";padding-right:calc(0.5em + " + pad + "ch)";
        String text = strip.cells().get(row);
        if (strip.name().equals("bits") && BitDiagram.BINARY.matcher(text).matches()) {
          html.append(
              "<td style=\""
                  + LEFT
                  + "\">"
                  + BitDiagram.tinted(text, !has(view, row, "format", "(wide )?u.*"))
                  + "</td>");
          continue;
        }
        // Jupyter's own style for a cell would wrap a listing and drop its indentation.
        html.append(
            cell(
                "td",
                strip.numeric() ? style : text.contains(" ") ? LEFT + ";white-space:pre" : LEFT,
                text));
      }
      html.append("</tr>\n");
    }
    html.append("</tbody>\n</table>\n");
  }

  private static boolean has(TableView view, int row, String column, String pattern) {
    return view.strips().stream()
        .anyMatch(strip -> strip.name().equals(column) && strip.cells().get(row).matches(pattern));
  }

  private static String cell(String tag, String style, String text) {

    return "<" + tag + " style=\"" + style + "\">" + Markup.escape(text) + "</" + tag + ">";
  }
}
