package fixlab.avrsim.internal.cpu;

import static fixlab.avrsim.internal.cpu.DataSpace.DISCARD;
import static fixlab.avrsim.internal.cpu.DataSpace.NULL_POINTER;
import static fixlab.avrsim.internal.cpu.DataSpace.PORTS;
import static fixlab.avrsim.internal.cpu.DataSpace.SREG;
import static fixlab.avrsim.internal.cpu.DataSpace.Z;
import static fixlab.avrsim.internal.cpu.DataSpace.constant;

import fixlab.avrsim.internal.cpu.Step.Kind;
import fixlab.avrsim.isa.Instruction;
import fixlab.avrsim.isa.Opcode;

/** Reduces one instruction to a {@link Step}. */
final class Decoder {
  private static final int X = 26;
  private static final int Y = 28;
  private static final int ZERO = constant(0);

  private final DecodedProgram code;
  private final Instruction instruction;
  private final int address;
  private final int next;

  Decoder(DecodedProgram code, Instruction instruction, int address) {
    this.code = code;
    this.instruction = instruction;
    this.address = address;
    this.next = address + instruction.opcode().words();
  }

  Step step() {
    int first = instruction.first();
    int second = instruction.second();
    // Where a register cancels itself, as in eor r1, r1, its value must not matter.
    int a = instruction.reads() == 0 ? ZERO : first;
    int b = instruction.reads() == 0 ? ZERO : second;
    Opcode opcode = instruction.opcode();
    return switch (opcode) {
      case ADD -> compute(a == b ? AluOperation.LSL : AluOperation.ADD, first, a, b, 0);
      case ADC -> compute(a == b ? AluOperation.ROL : AluOperation.ADC, first, a, b, 0);
      case SUB, SBC, EOR -> compute(namesake(), first, a, b, 0);
      case AND, OR -> compute(namesake(), a == b ? DISCARD : first, a, b, 0);
      case SUBI -> compute(AluOperation.SUB, first, a, constant(second), 0);
      case SBCI -> compute(AluOperation.SBC, first, a, constant(second), 0);
      case ANDI -> compute(AluOperation.AND, first, a, constant(second), 0);
      case ORI -> compute(AluOperation.OR, first, a, constant(second), 0);
      case ADIW, SBIW -> compute(namesake(), first, first, first + 1, second);
      case INC, DEC -> compute(namesake(), first, a, constant(1), 0);
      case COM, ASR, LSR, ROR, SWAP, BLD -> compute(namesake(), first, a, ZERO, second);
      case NEG -> compute(AluOperation.SUB, first, ZERO, a, 0);
      case CP -> compute(AluOperation.SUB, DISCARD, a, b, 0);
      case CPC -> compute(AluOperation.SBC, DISCARD, a, b, 0);
      case CPI -> compute(AluOperation.SUB, DISCARD, a, constant(second), 0);
      case MUL, MULS, MULSU, FMUL, FMULS, FMULSU -> compute(namesake(), 0, a, b, 0);
      case BST -> compute(AluOperation.BST, DISCARD, a, ZERO, second);
      case BSET -> putFlags(1 << first, 0xff);
      case BCLR -> putFlags(1 << first, 0);
      case SBI -> compute(AluOperation.PUT_BIT, PORTS + first, PORTS + first, constant(1), second);
      case CBI -> compute(AluOperation.PUT_BIT, PORTS + first, PORTS + first, ZERO, second);

      case RJMP, JMP -> control(Kind.JUMP, 0, 0, 0, target(), 0);
      case RCALL, CALL -> control(Kind.CALL, 0, 0, 0, target(), 0);
      case IJMP -> data(Kind.INDIRECT_JUMP, 0, Z, 0, 0);
      case ICALL -> data(Kind.INDIRECT_CALL, 0, Z, 0, 0);
      case RET -> data(Kind.RETURN, 0, 0, 0, 0);
      case RETI -> step(Kind.RETURN, AluOperation.PUT_FLAGS, 0, 0, 0, 0, Flags.I);
      case BRBS -> control(Kind.BRANCH_ON_BIT, SREG, 1, first, target(), 1);
      case BRBC -> control(Kind.BRANCH_ON_BIT, SREG, 0, first, target(), 1);
      case CPSE -> skip(Kind.BRANCH_ON_EQUAL, a, b, 0);
      case SBRC -> skip(Kind.BRANCH_ON_BIT, first, 0, second);
      case SBRS -> skip(Kind.BRANCH_ON_BIT, first, 1, second);
      case SBIC -> skip(Kind.BRANCH_ON_BIT, PORTS + first, 0, second);
      case SBIS -> skip(Kind.BRANCH_ON_BIT, PORTS + first, 1, second);

      case MOV -> data(Kind.MOVE, first, second, 0, 0);
      case MOVW -> data(Kind.MOVE, first, second, second + 1, 0);
      case LDI -> data(Kind.MOVE, first, constant(second), 0, 0);
      case IN -> data(Kind.MOVE, first, PORTS + second, 0, 0);
      case OUT -> data(Kind.MOVE, PORTS + first, second, 0, 0);
      case PUSH -> data(Kind.PUSH, 0, first, 0, 0);
      case POP -> data(Kind.POP, first, 0, 0, 0);
      case LDS -> data(Kind.LOAD, first, NULL_POINTER, 0, second);
      case LD_X -> data(Kind.LOAD, first, X, 0, 0);
      case LD_X_INCREMENT -> data(Kind.LOAD, first, X, 1, 0);
      case LD_X_DECREMENT -> data(Kind.LOAD, first, X, -1, -1);
      case LDD_Y -> data(Kind.LOAD, first, Y, 0, second);
      case LD_Y_INCREMENT -> data(Kind.LOAD, first, Y, 1, 0);
      case LD_Y_DECREMENT -> data(Kind.LOAD, first, Y, -1, -1);
      case LDD_Z -> data(Kind.LOAD, first, Z, 0, second);
      case LD_Z_INCREMENT -> data(Kind.LOAD, first, Z, 1, 0);
      case LD_Z_DECREMENT -> data(Kind.LOAD, first, Z, -1, -1);
      case STS -> data(Kind.STORE, second, NULL_POINTER, 0, first);
      case ST_X -> data(Kind.STORE, second, X, 0, 0);
      case ST_X_INCREMENT -> data(Kind.STORE, second, X, 1, 0);
      case ST_X_DECREMENT -> data(Kind.STORE, second, X, -1, -1);
      case STD_Y -> data(Kind.STORE, second, Y, 0, first);
      case ST_Y_INCREMENT -> data(Kind.STORE, second, Y, 1, 0);
      case ST_Y_DECREMENT -> data(Kind.STORE, second, Y, -1, -1);
      case STD_Z -> data(Kind.STORE, second, Z, 0, first);
      case ST_Z_INCREMENT -> data(Kind.STORE, second, Z, 1, 0);
      case ST_Z_DECREMENT -> data(Kind.STORE, second, Z, -1, -1);
      case LPM, LPM_Z -> data(Kind.LOAD_FLASH, first, Z, 0, 0);
      case LPM_Z_INCREMENT -> data(Kind.LOAD_FLASH, first, Z, 1, 0);

      // With no debugger and no watchdog, break and wdr do nothing.
      case NOP, BREAK, WDR -> data(Kind.MOVE, DISCARD, ZERO, 0, 0);
      case SLEEP, SPM -> DecodedProgram.REFUSED;
    };
  }

  private AluOperation namesake() {
    return AluOperation.valueOf(instruction.opcode().name());
  }

  /** Relative jumps wrap round the ends of flash, and the linker makes use of that. */
  private int target() {
    int target = instruction.target(address);
    return instruction.opcode().words() == 1
        ? Math.floorMod(target, code.image().mcu().flashBytes() / 2)
        : target;
  }

  private Step compute(AluOperation operation, int to, int a, int b, int k) {
    return step(Kind.COMPUTE, operation, to, a, b, k, operation.writes());
  }

  private Step putFlags(int flags, int values) {
    return step(Kind.COMPUTE, AluOperation.PUT_FLAGS, DISCARD, ZERO, ZERO, values, flags);
  }

  private Step data(Kind kind, int to, int a, int b, int k) {
    return step(kind, AluOperation.PUT_FLAGS, to, a, b, k, 0);
  }

  private Step step(Kind kind, AluOperation operation, int to, int a, int b, int k, int flags) {
    int cycles = instruction.opcode().cycles();
    int toHigh = operation.givesWord() || instruction.opcode() == Opcode.MOVW ? to + 1 : DISCARD;
    return new Step(kind, operation, to, toHigh, a, b, k, flags, next, next, cycles, 0);
  }

  private Step skip(Kind kind, int a, int b, int k) {
    int words = code.instruction(next).map(skipped -> skipped.opcode().words()).orElse(1);
    return control(kind, a, b, k, next + words, words);
  }

  private Step control(Kind kind, int a, int b, int k, int target, int penalty) {
    int cycles = instruction.opcode().cycles();
    return new Step(kind, AluOperation.PUT_FLAGS, 0, 0, a, b, k, 0, next, target, cycles, penalty);
  }
}
