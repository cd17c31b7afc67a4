package fixlab.engine.table;

import fixlab.avrsim.error.Wording;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** A view as lines of text, with numbers lined up on their points. */
final class TextTable {
  private static final String GAP = "  ";

  private TextTable() {}

  /** Returns the text, with no line break at its end. */
  static String render(TableView view) {
    List<String> lines = new ArrayList<>();
    List<List<String>> columns = view.strips().stream().map(TextTable::column).toList();
    for (int line = 0; !columns.isEmpty() && line <= view.rows(); line++) {
      int at = line;
      lines.add(columns.stream().map(cells -> cells.get(at)).collect(Collectors.joining(GAP)));
      if (line == TableView.HEAD && view.omitted() > 0) {
        lines.add("... " + Wording.count(view.omitted()) + " more rows ...");
      }
    }
    if (!lines.isEmpty() && !view.facts().isEmpty()) {
      lines.add("");
    }
    int width = view.facts().stream().mapToInt(fact -> fact.label().length()).max().orElse(0);
    view.facts().forEach(fact -> lines.add(left(fact.label(), width) + GAP + fact.text()));
    return lines.stream().map(String::stripTrailing).collect(Collectors.joining("\n"));
  }

  /** Returns a column's heading and cells, all of one width. */
  private static List<String> column(TableView.ShownColumn strip) {
    List<String> cells = new ArrayList<>(List.of(strip.name()));
    List<Integer> padding = strip.padding();
    for (int row = 0; row < padding.size(); row++) {
      cells.add(strip.cells().get(row) + " ".repeat(padding.get(row)));
    }
    int width = cells.stream().mapToInt(String::length).max().orElse(0);
    return cells.stream()
        .map(cell -> strip.numeric() ? " ".repeat(width - cell.length()) + cell : left(cell, width))
        .toList();
  }

  private static String left(String text, int width) {
    return text + " ".repeat(width - text.length());
  }
}
