package fixlab.kernel.internal.display;

import fixlab.dsl.Plot;
import fixlab.engine.plot.Figure;
import fixlab.engine.table.TableView;
import fixlab.fixcore.Fix;
import fixlab.fixcore.Fixed;
import fixlab.fixcore.operation.Boxes;
import java.util.List;
import java.util.Map;
import tech.tablesaw.api.Table;

/** Turns a table, a plot or a value into what a notebook shows: HTML or SVG, and plain text. */
public final class Rendering {
  public static final String TEXT = "text/plain";
  public static final String HTML = "text/html";
  public static final String SVG = "image/svg+xml";

  /** The types that {@link #of} knows. */
  public static final List<Class<?>> TYPES =
      List.of(Table.class, TableView.class, Plot.class, Figure.class, Fix.class, Fixed.class);

  private Rendering() {}

  public static Map<String, String> of(Object value) {
    if (value instanceof Table table) {
      return of(TableView.of(table));
    }
    if (value instanceof TableView view) {
      return Map.of(HTML, HtmlTable.render(view), TEXT, view.text());
    }
    if (value instanceof Plot plot) {
      return Map.of(SVG, plot.toSvg(), TEXT, plot.toString());
    }
    if (value instanceof Figure figure) {
      return Map.of(SVG, figure.svg(), TEXT, figure.toString());
    }
    return Boxes.word(value)
        .map(word -> Map.of(HTML, BitDiagram.html(word), TEXT, BitDiagram.text(word)))
        .orElseGet(() -> Map.of(TEXT, value.toString()));
  }
}
