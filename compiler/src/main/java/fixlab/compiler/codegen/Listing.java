package fixlab.compiler.codegen;

import fixlab.compiler.internal.template.Pairs;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** The function's body as it is written, and the pairs that it has overwritten so far. */
final class Listing {
  private static final int BYTES_PER_LINE = 16;

  private final List<Line> lines = new ArrayList<>();
  private int owned = Pairs.FREE | 1 << Pairs.SCRATCH;
  private final Map<List<Integer>, Integer> tables = new LinkedHashMap<>();
  private int labels;

  void add(String instruction) {
    add(Line.instruction(instruction));
  }

  void add(Line line) {
    lines.add(line);
  }

  int size() {
    return lines.size();
  }

  /**
   * Lets the longer of two arms that both return follow the branch, which takes a cycle more if
   * taken. The branch lies just before the first index, and its label at the second.
   */
  void putLongerArmFirst(int first, int second) {
    if (instructions(second, lines.size()) > instructions(first, second)) {
      Line.Branch branch = (Line.Branch) lines.get(first - 1);
      lines.set(first - 1, new Line.Branch(branch.condition().inverse(), branch.label()));
      lines.add(first, lines.remove(second));
      Collections.rotate(lines.subList(first, lines.size()), lines.size() - second - 1);
    }
  }

  private long instructions(int from, int to) {
    return lines.subList(from, to).stream().filter(Line.Text.class::isInstance).count();
  }

  int newLabel() {
    return labels++;
  }

  /** Returns the label of a table of bytes, which will follow the code. */
  String table(List<Integer> bytes) {
    return ".L" + tables.computeIfAbsent(bytes, any -> newLabel());
  }

  /** Returns the lines of the tables, each padded to whole words. */
  List<Line> tables() {
    List<Line> data = new ArrayList<>();
    tables.forEach(
        (bytes, label) -> {
          data.add(new Line.Label(label));
          for (int i = 0; i < bytes.size(); i += BYTES_PER_LINE) {
            List<Integer> row =
                new ArrayList<>(bytes.subList(i, Math.min(bytes.size(), i + BYTES_PER_LINE)));
            row.addAll(Collections.nCopies(row.size() % 2, 0));
            data.add(
                new Line.Text(
                    row.stream()
                        .map(String::valueOf)
                        .collect(Collectors.joining(", ", "        .byte ", "")),
                    row.size() / 2));
          }
        });
    return data;
  }

  /** Notes that a pair is overwritten; one that the caller keeps must then be saved. */
  void writes(int pair) {
    owned |= 1 << pair;
  }

  /** Returns the pairs that can be overwritten at no further cost. */
  int owned() {
    return owned;
  }

  /** Returns the pairs that the function must save for its caller. */
  int saved() {
    return owned & Pairs.ALLOCATABLE & ~Pairs.FREE;
  }

  List<Line> lines() {
    return List.copyOf(lines);
  }

  /** Returns the routines that the function calls. */
  List<String> callees() {
    return lines.stream()
        .filter(Line.Call.class::isInstance)
        .map(line -> ((Line.Call) line).symbol())
        .distinct()
        .toList();
  }
}
