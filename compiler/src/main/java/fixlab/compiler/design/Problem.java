package fixlab.compiler.design;

import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.graph.Graph;
import fixlab.compiler.scaled.Scaled;
import fixlab.fixcore.word.Bounds;
import fixlab.fixcore.word.QFormat;
import java.util.List;

/**
 * What a design is asked for.
 *
 * @param formula a graph of real numbers
 * @param tolerance the largest error, in LSBs of the result
 */
public record Problem(
    Graph formula, Domain domain, QFormat result, double tolerance, int mostBytes) {
  /** The most operations in a formula, written out. */
  public static final int MOST_OPERATIONS = 200;

  /** Lets an error of just the tolerance pass, though the formula's value is a rounded double. */
  private static final double FUZZ = 1e-6;

  /** An input, with the least and the most of its units. */
  public record Parameter(String name, QFormat format, Bounds range) {}

  /** The rows on which the formula must hold. */
  public interface Domain {
    List<Parameter> parameters();

    int rows();

    /** Returns whether these are all, and not a sample. */
    boolean isWhole();

    /** Writes an input's units for the rows from one on, as far as there are any. */
    void copyUnits(int input, int from, long[] target);

    /** Returns the formula's value. */
    double exact(int row);

    /** Returns the rows that hold the inputs' ends and zeros, if there are few. */
    List<Integer> corners();
  }

  /** Refuses a formula that is too large to search. */
  public static void requireSmall(Graph formula) {
    long[] sizes = new long[formula.nodes().size()];
    for (int n = 0; n < sizes.length; n++) {
      List<Integer> operands = formula.nodes().get(n).operands();
      sizes[n] =
          operands.isEmpty() ? 0 : 1 + operands.stream().mapToLong(operand -> sizes[operand]).sum();
      if (sizes[n] > MOST_OPERATIONS) {
        throw new BadInputException(
            "design takes a formula of at most "
                + MOST_OPERATIONS
                + " operations, written out; design its parts one by one");
      }
    }
  }

  public boolean allows(double error) {
    return error <= tolerance + FUZZ;
  }

  /**
   * Returns the error that a search aims at. A sample may miss the worst input, so leaves a margin.
   */
  double aim() {
    return FUZZ / 2 + (domain.isWhole() ? tolerance : tolerance - Math.max(0, tolerance - 0.5) / 4);
  }

  RealTerm term() {
    return formula
        .walk(new TermMeaning(domain.parameters().stream().map(Parameter::name).toList()))
        .get(formula.result());
  }

  /** Returns new inputs for an algorithm. */
  List<Scaled> inputs() {
    return domain.parameters().stream()
        .map(each -> Scaled.input(each.range(), each.format().fractionBits()))
        .toList();
  }
}
