package fixlab.compiler.design;

import java.util.HashMap;
import java.util.Map;

/**
 * One set of answers to the questions that a {@link Synthesis} asks. Unless it is turned, a knob is
 * at 0.
 */
record Knobs(Map<Knob, Integer> turned) {
  static final Knobs NONE = new Knobs(Map.of());

  /** What is asked. */
  enum Question {
    /** How much flash a cycle is worth, for all fits. */
    THRIFT,
    /** Which functions of one value are fitted, where their own knob does not say. */
    POLICY,
    /** Whether a term is fitted, and as a function of which of its parts. */
    FIT,
    /** How a term is taken apart. */
    FORM,
    /** How it is multiplied by a number. */
    SCALING,
    /** How much more or less error it is allowed. */
    PRECISION
  }

  /** A question about a term. */
  record Knob(Question question, RealTerm term) {}

  int of(Knob knob) {
    return turned.getOrDefault(knob, 0);
  }

  Knobs with(Knob knob, int answer) {
    Map<Knob, Integer> all = new HashMap<>(turned);
    all.put(knob, answer);
    all.values().removeIf(each -> each == 0);
    return new Knobs(all);
  }
}
