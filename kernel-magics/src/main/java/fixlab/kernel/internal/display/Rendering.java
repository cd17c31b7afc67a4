package fixlab.kernel.internal.display;

import fixlab.dsl.Plot;
import fixlab.dsl.internal.chart.Chart;
import fixlab.dsl.internal.table.TextTable;
import fixlab.dsl.internal.table.View;
import fixlab.fixcore.Fix;
import java.util.List;
import java.util.Map;
import tech.tablesaw.api.Table;

/** What a notebook shows of a value: a rich form and a plain twin, by MIME type. */
public final class Rendering {
  public static final String TEXT = "text/plain";
  public static final String HTML = "text/html";
  public static final String SVG = "image/svg+xml";

  /** The types that {@link #of} knows. */
  public static final List<Class<?>> TYPES =
      List.of(Table.class, View.class, Plot.class, Chart.class, Fix.class);

  private Rendering() {}

  public static Map<String, String> of(Object value) {
    if (value instanceof Table table) {
      return of(View.of(table));
    }
    if (value instanceof View view) {
      return Map.of(HTML, HtmlTable.render(view), TEXT, TextTable.render(view));
    }
    if (value instanceof Plot plot) {
      return Map.of(SVG, plot.toSvg(), TEXT, plot.toString());
    }
    if (value instanceof Chart chart) {
      return Map.of(SVG, chart.svg(), TEXT, chart.toString());
    }
    if (value instanceof Fix<?> fix) {
      return Map.of(HTML, Bits.html(fix), TEXT, Bits.text(fix));
    }
    return Map.of(TEXT, value.toString());
  }
}
