package fixlab.compiler.internal.template;

import fixlab.avrsim.isa.Instruction;
import fixlab.avrsim.isa.Opcode;
import fixlab.avrsim.isa.Operand;
import java.util.List;
import java.util.Map;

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

  /** Returns no code: so many operands become its results, each in a pair of its own. */
  public static Template copy(int words) {
    return over("copy", new Inline(List.of(), false), words, words);
  }

  /** How the work gets done. */
  public sealed interface Body {}

  /**
   * Instructions to copy in place; a branch to just past the last one leaves them.
   *
   * @param owners if it is generated for some nodes, each by the index of its first instruction
   * @param table the bytes that its {@code lpm}s read; where {@code subi} and {@code sbci} come
   *     just before one, they hold an offset into them, and must add that address to Z
   */
  public record Inline(
      List<Instruction> instructions,
      boolean spoilsZero,
      Map<Integer, Integer> owners,
      List<Integer> table)
      implements Body {
    public Inline(List<Instruction> instructions, boolean spoilsZero) {
      this(instructions, spoilsZero, Map.of(), List.of());
    }
  }

  /** A call of the routine, whose registers cannot be renamed. */
  public record Call() implements Body {}

  /** A load or a store of so many bytes, at an offset into a step function's state. */
  public record Variable(boolean stores, int offset, int bytes) implements Body {}

  /** Returns the code that reads or writes a variable. */
  public static Template of(String name, Variable variable) {
    int words = (variable.bytes() + 1) / 2;
    return over(name, variable, variable.stores() ? words : 0, variable.stores() ? 0 : words);
  }

  private static Template over(String name, Body body, int operands, int results) {
    return new Template(
        name,
        body,
        Pairs.ofResult(operands),
        Pairs.ofResult(results),
        Pairs.ofResult(results).stream().mapToInt(pair -> 1 << pair).sum(),
        false);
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
    int allowed = !inline.table().isEmpty() && pair == Pairs.Z ? 1 << pair : Pairs.ALLOCATABLE;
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
