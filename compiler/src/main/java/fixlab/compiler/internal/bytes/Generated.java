package fixlab.compiler.internal.bytes;

import fixlab.compiler.internal.template.Template;
import java.util.List;

/**
 * The code for a region of a graph.
 *
 * @param operands for each of the template's inputs, the word of a node that it takes
 * @param results for each of the template's outputs, the word of the region's value that it is
 * @param branch for a choice, the end of the mnemonic of the branch that is taken if its relation
 *     holds
 * @param cycles its cycles, with those of saving registers for the caller
 */
public record Generated(
    Template template, List<Operand> operands, List<Integer> results, String branch, int cycles) {
  /** A word of a node, and which of its two bytes are read, a bit for each. */
  public record Operand(int node, int word, int bytes) {}
}
