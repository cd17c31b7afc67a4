package fixlab.kernel.internal.display;

import fixlab.dsl.Plot;
import fixlab.engine.plot.Figure;
import fixlab.engine.table.TableView;
import fixlab.fixcore.Fix;
import fixlab.fixcore.Fixed;
import fixlab.fixcore.operation.Boxes;
import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import tech.tablesaw.api.Table;

/**
 * Turns a table, a plot or a value into what a notebook shows: HTML or pictures, and plain text.
 */
public final class Rendering {
  public static final String TEXT = "text/plain";
  public static final String HTML = "text/html";
  public static final String SVG = "image/svg+xml";

  private static final String LATEX = "text/latex";
  private static final String PNG = "image/png";
  private static final String PDF = "application/pdf";
  private static final Pattern WIDTH = Pattern.compile(" width=\"(\\d+)\"");

  /** The types that {@link #of} knows. */
  public static final List<Class<?>> TYPES =
      List.of(Table.class, TableView.class, Plot.class, Figure.class, Fix.class, Fixed.class);

  private Rendering() {}

  public static Map<String, String> of(Object value) {
    if (value instanceof Table table) {
      return of(TableView.of(table));
    }
    if (value instanceof TableView view) {
      String text = view.text();
      Map<String, String> forms = new HashMap<>(Map.of(HTML, HtmlTable.render(view), TEXT, text));
      LatexText.shrunk(text).ifPresent(latex -> forms.put(LATEX, latex));
      return forms;
    }
    if (value instanceof Plot plot) {
      return picture(plot.toSvg(), plot.toPng(), plot.toPdf(), plot);
    }
    if (value instanceof Figure figure) {
      return picture(figure.svg(), figure.png(), figure.pdf(), figure);
    }
    return Boxes.word(value)
        .map(word -> Map.of(HTML, BitDiagram.html(word), TEXT, BitDiagram.text(word)))
        .orElseGet(() -> Map.of(TEXT, value.toString()));
  }

  /** Returns what makes an output's PNG, which has twice the pixels, as large as its SVG. */
  public static Map<String, Object> metadata(Map<String, String> output) {
    Matcher width = WIDTH.matcher(output.getOrDefault(SVG, ""));
    return output.containsKey(PNG) && width.find()
        ? Map.of(PNG, Map.of("width", Integer.valueOf(width.group(1))))
        : Map.of();
  }

  /**
   * An untrusted notebook shows the PNG, and LaTeX takes the PDF where it would need Inkscape for
   * the SVG.
   */
  private static Map<String, String> picture(String svg, byte[] png, byte[] pdf, Object words) {
    Base64.Encoder base64 = Base64.getEncoder();
    return Map.of(
        SVG,
        svg,
        PNG,
        base64.encodeToString(png),
        PDF,
        base64.encodeToString(pdf),
        TEXT,
        words.toString());
  }
}
