package fixlab.avrsim.isa;

import java.util.List;
import java.util.Optional;

/**
 * An opcode with the values of its operands, in the order in which assembly writes them.
 *
 * @param first see {@link Operand.Kind}; 0 where the opcode has no such operand
 * @param second likewise
 */
public record Instruction(Opcode opcode, int first, int second) {
  private static final List<Opcode> OPCODES = List.of(Opcode.values());

  /** Checks that the opcode can encode the values. */
  public Instruction {
    if (!opcode.first().accepts(first) || !opcode.second().accepts(second)) {
      throw new IllegalArgumentException(opcode + " cannot encode " + first + ", " + second);
    }
  }

  /** Returns the instruction that starts with {@code word}, or nothing if that is illegal. */
  public static Optional<Instruction> decode(int word, int nextWord) {
    int bits = word << 16 | nextWord;
    for (Opcode opcode : OPCODES) {
      if (opcode.matches(bits)) {
        return Optional.of(opcode.decode(bits));
      }
    }
    return Optional.empty();
  }

  /** Returns the one or two words of machine code. */
  public int[] encode() {
    int bits = opcode.encode(first, second);
    return opcode.words() == 1 ? new int[] {bits >>> 16} : new int[] {bits >>> 16, bits & 0xffff};
  }

  /** Returns the registers whose values matter to the outcome, a bit for each. */
  public int reads() {
    boolean cancels =
        switch (opcode) {
          case EOR, SUB, SBC, CP, CPC, CPSE -> first == second;
          default -> false;
        };
    return cancels
        ? 0
        : opcode.first().reads(first) | opcode.second().reads(second) | opcode.impliedReads();
  }

  /** Returns the registers written, a bit for each. */
  public int writes() {
    return opcode.first().writes(first) | opcode.second().writes(second) | opcode.impliedWrites();
  }

  /** Returns the word address to which a branch, jump or call at word {@code address} leads. */
  public int target(int address) {
    return switch (opcode) {
      case BRBS, BRBC -> address + 1 + second;
      case RJMP, RCALL -> address + 1 + first;
      case JMP, CALL -> first;
      default -> throw new IllegalStateException(this + " has no target");
    };
  }

  /** Returns the instruction in GNU syntax. */
  @Override
  public String toString() {
    String comma = opcode.second() == Operand.NONE ? "" : ", ";
    String operands = opcode.first().format(first) + comma + opcode.second().format(second);
    return (opcode.mnemonic() + " " + operands).strip();
  }
}
