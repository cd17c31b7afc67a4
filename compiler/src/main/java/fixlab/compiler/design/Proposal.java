package fixlab.compiler.design;

import fixlab.compiler.graph.Notation;
import fixlab.compiler.scaled.Algorithm;
import fixlab.compiler.scaled.Cost;
import java.util.List;

/** A design as expression text, before it has been compiled and run. */
public record Proposal(String method, String expression, Cost guess) {
  /**
   * Returns the formula as an ordinary expression, which may be good enough, and may use the
   * hand-written routines.
   */
  public static Proposal asWritten(Problem problem) {
    String text = new Notation(problem.formula(), Integer.MAX_VALUE, node -> "").whole();
    return new Proposal("as written", "fix(" + text + ", " + problem.result() + ")", Cost.NOTHING);
  }

  /**
   * Returns an algorithm as text, also with its tables padded if that saves cycles; nothing if it
   * cannot be written.
   */
  static List<Proposal> of(String method, Algorithm algorithm, Cost guess, Problem problem) {
    try {
      String plain = new ExpressionWriter(algorithm, problem, false).text();
      String padded = new ExpressionWriter(algorithm, problem, true).text();
      Proposal proposal = new Proposal(method, plain, guess);
      return padded.equals(plain)
          ? List.of(proposal)
          : List.of(
              proposal,
              new Proposal(
                  method + ", padded", padded, guess.plus(new Cost(-2, guess.bytes() / 4))));
    } catch (ArithmeticException e) {
      return List.of();
    }
  }
}
