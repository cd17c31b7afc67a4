package fixlab.compiler.codegen;

import fixlab.compiler.internal.template.Template;
import java.util.List;

/**
 * One use of a code template, with its operands and results. Each of those is a value of 16 bits: a
 * word of a node, as {@link Selector} numbers them, or, for a constant, a negative number that
 * holds its bits.
 *
 * @param commutes whether the two operands may be exchanged
 */
record TemplateUse(
    Template template, List<Integer> operands, List<Integer> results, boolean commutes) {
  static int constant(int bits) {
    return ~(bits & 0xffff);
  }

  static boolean isConstant(int value) {
    return value < 0;
  }

  /** Returns a constant's bits, sign-extended. */
  static int bitsOf(int constant) {
    return (short) ~constant;
  }

  TemplateUse commuted() {
    return new TemplateUse(template, List.of(operands.get(1), operands.get(0)), results, true);
  }
}
