package fixlab.kernel.internal.protocol;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * The cells that this kernel has run with {@code store_history}. Their number is the execution
 * count.
 */
final class History {
  private static final int SESSION = 1;

  private final List<Cell> cells = new ArrayList<>();

  private record Cell(int count, String code, String output) {}

  int count() {
    return cells.size();
  }

  void add(String code) {
    cells.add(new Cell(count() + 1, code, ""));
  }

  void setOutput(String text) {
    cells.add(new Cell(count(), cells.remove(count() - 1).code(), text));
  }

  /** Returns the entries that a {@code history_request} asks for. */
  List<List<Object>> find(Received request) {
    List<Cell> found =
        switch (request.text("hist_access_type")) {
          case "range" -> range(request);
          case "search" -> last(search(request), request);
          default -> last(cells, request);
        };
    return found.stream()
        .map(
            cell ->
                List.<Object>of(
                    SESSION,
                    cell.count(),
                    request.flag("output", false)
                        ? List.of(cell.code(), cell.output())
                        : cell.code()))
        .toList();
  }

  private List<Cell> range(Received request) {
    int session = request.number("session", 0);
    int stop = request.number("stop", 0);
    return cells.stream()
        .filter(
            cell ->
                (session == 0 || session == SESSION)
                    && cell.count() >= request.number("start", 0)
                    && (stop <= 0 || cell.count() < stop))
        .toList();
  }

  private List<Cell> search(Received request) {
    String glob = request.text("pattern").isEmpty() ? "*" : request.text("pattern");
    Pattern pattern =
        Pattern.compile(
            glob.codePoints()
                .mapToObj(
                    each ->
                        each == '*'
                            ? ".*"
                            : each == '?' ? "." : Pattern.quote(Character.toString(each)))
                .collect(Collectors.joining()),
            Pattern.DOTALL);
    Map<Object, Cell> found = new LinkedHashMap<>();
    for (Cell cell : cells) {
      Object key = request.flag("unique", false) ? cell.code() : cell;
      if (pattern.matcher(cell.code()).matches()) {
        found.remove(key);
        found.put(key, cell);
      }
    }
    return List.copyOf(found.values());
  }

  private static List<Cell> last(List<Cell> cells, Received request) {
    return cells.stream()
        .skip(Math.max(0, cells.size() - request.number("n", cells.size())))
        .toList();
  }
}
