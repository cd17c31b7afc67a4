package fixlab.compiler.internal.template;

import fixlab.avrsim.isa.Instruction;
import fixlab.avrsim.isa.Opcode;
import fixlab.avrsim.isa.Operand;
import java.util.List;

/**
 * Code over register pairs that the compiler may rename.
 *
 * @param name the routine's symbol, or what the code does
 * @param inputs the pair in which each operand is expected
 * @param outputs the pair in which each result is left
 * @param written the pairs that lose their values
 * @param needsZero whether r1 must be zero before
 */
public record Template(
    String name,
    Body body,
    List<Integer> inputs,
    List<Integer> outputs,
    int written,
    boolean needsZero) {

  /** No code: its operand becomes its result, in a pair of its own. */
  public static final Template COPY =
      new Template(
          "copy",
          new Inline(List.of(), false),
          List.of(Pairs.RESULT),
          List.of(Pairs.RESULT),
          1 << Pairs.RESULT,
          false);

  /** How the work gets done. */
  public sealed interface Body {}

  /** Instructions to copy in place; a branch to just past the last one leaves them. */
  public record Inline(List<Instruction> instructions, boolean spoilsZero) implements Body {}

  /** A call of the routine, whose registers cannot be renamed. */
  public record Call() implements Body {}

  /** A load or a store of the word so many bytes into a step function's state. */
  public record Variable(boolean stores, int offset) implements Body {}

  /** Returns the code that reads a variable. */
  public static Template load(int offset) {
    return new Template(
        "state",
        new Variable(false, offset),
        List.of(),
        List.of(Pairs.RESULT),
        1 << Pairs.RESULT,
        false);
  }

  /** Returns the code that writes a variable. */
  public static Template store(String name, int offset) {
    return new Template(
        "store " + name, new Variable(true, offset), List.of(Pairs.RESULT), List.of(), 0, false);
  }

  /** Returns all the pairs that the code uses. */
  public int pairs() {
    return inputs.stream().reduce(written, (set, pair) -> set | 1 << pair);
  }

  /** Returns the pairs that one of the code's own can be renamed to. */
  public int allowed(int pair) {
    if (!(body instanceof Inline inline)) {
      return body instanceof Variable ? Pairs.ALLOCATABLE : 1 << pair;
    }
    int allowed = Pairs.ALLOCATABLE;
    for (Instruction instruction : inline.instructions()) {
      allowed &= allowed(pair, instruction.opcode().first(), instruction.first());
      allowed &= allowed(pair, instruction.opcode().second(), instruction.second());
    }
    return allowed;
  }

  /** Returns an instruction with each pair replaced by the one that it is bound to. */
  public static Instruction rename(Instruction instruction, int[] binding) {
    Opcode opcode = instruction.opcode();
    return new Instruction(
        opcode,
        rename(opcode.first(), instruction.first(), binding),
        rename(opcode.second(), instruction.second(), binding));
  }

  private static int rename(Operand operand, int value, int[] binding) {
    return isRegister(operand) ? 2 * binding[value / 2] + value % 2 : value;
  }

  private static int allowed(int pair, Operand operand, int value) {
    if (!isRegister(operand) || value / 2 != pair) {
      return -1;
    }
    int allowed = 0;
    for (int other = 0; other < Pairs.COUNT; other++) {
      allowed |= operand.accepts(2 * other + value % 2) ? 1 << other : 0;
    }
    return allowed;
  }

  private static boolean isRegister(Operand operand) {
    return operand.kind() == Operand.Kind.REGISTER || operand.kind() == Operand.Kind.PAIR;
  }
}
