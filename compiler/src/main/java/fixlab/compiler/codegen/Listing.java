package fixlab.compiler.codegen;

import fixlab.compiler.internal.template.Pairs;
import java.util.ArrayList;
import java.util.List;

/** The function's body as it is written, and the pairs that it has overwritten so far. */
final class Listing {
  private final List<Line> lines = new ArrayList<>();
  private int owned = Pairs.FREE | 1 << Pairs.SCRATCH;
  private int labels;

  void add(String instruction) {
    add(Line.instruction(instruction));
  }

  void add(Line line) {
    lines.add(line);
  }

  int newLabel() {
    return labels++;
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
