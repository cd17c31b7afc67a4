package fixlab.compiler.internal.template;

import fixlab.avrsim.isa.Flow;
import fixlab.avrsim.isa.Instruction;
import fixlab.avrsim.isa.Opcode;
import fixlab.avrsim.isa.Operand;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * Turns a function into a {@link Template}. What it does only for the calling convention's sake is
 * peeled off: the {@code movw} at either end, the final {@code clr r1} and the {@code ret}.
 */
final class Inliner {
  private static final int R1 = 1 << 1;
  private static final Instruction CLEAR_R1 = new Instruction(Opcode.EOR, 1, 1);
  private static final Set<Opcode> BEYOND_REGISTERS =
      EnumSet.of(Opcode.PUSH, Opcode.POP, Opcode.LPM, Opcode.IN, Opcode.OUT);
  private static final Set<Flow> LOCAL =
      EnumSet.of(Flow.NEXT, Flow.BRANCH, Flow.SKIP, Flow.JUMP, Flow.RETURN);

  private final ControlFlow code;
  private final List<Instruction> all;
  private final List<Integer> inputs;
  private final List<Integer> outputs;
  private final int liveAtReturn;
  private int start;
  private int end;
  private boolean spoilsZero;

  Inliner(ControlFlow code, int operands, int results) {
    this.code = code;
    this.all = code.instructions();
    this.inputs = conventional(operands);
    this.outputs = conventional(results);
    this.liveAtReturn = outputs.stream().reduce(0, (set, pair) -> set | 3 << (2 * pair));
    this.end = all.size();
  }

  /** Returns the function as a call. */
  Template call(String symbol) {
    return template(symbol, new Template.Call(), code.writes(), true);
  }

  /** Returns whether the function can be copied in place, in at most so many words. */
  boolean fits(int words) {
    return code.isCompact() && all.size() <= words && all.stream().allMatch(Inliner::isRelocatable);
  }

  /** Returns the function as code to copy in place. */
  Template inline(String name) {
    peelStart();
    peelEnd();
    List<Instruction> body = IntStream.range(start, end).mapToObj(this::leavingAtEnd).toList();
    int writes = body.stream().mapToInt(Instruction::writes).reduce(0, (a, b) -> a | b);
    boolean needsZero = (code.liveAt(0, liveAtReturn) & R1) != 0;
    return template(name, new Template.Inline(body, spoilsZero), writes, needsZero);
  }

  private Template template(String name, Template.Body body, int writes, boolean needsZero) {
    int written =
        outputs.stream()
            .reduce(Pairs.covering(writes) & Pairs.FREE, (set, pair) -> set | 1 << pair);
    return new Template(name, body, List.copyOf(inputs), List.copyOf(outputs), written, needsZero);
  }

  private void peelStart() {
    while (all.get(start).opcode() == Opcode.MOVW && !code.isTarget(start)) {
      int to = all.get(start).first() / 2;
      int from = all.get(start).second() / 2;
      int stillNeeded = Pairs.covering(code.liveAt(start + 1, liveAtReturn));
      if (to == Pairs.SCRATCH
          || !inputs.contains(from)
          || inputs.contains(to)
          || Pairs.contains(stillNeeded, from)) {
        return;
      }
      inputs.set(inputs.indexOf(from), to);
      start++;
    }
  }

  private void peelEnd() {
    if (all.get(end - 1).opcode() != Opcode.RET) {
      return;
    }
    end--;
    boolean oneWayOut = all.subList(0, end).stream().noneMatch(each -> each.opcode() == Opcode.RET);
    while (end > start && (end == 1 || all.get(end - 2).opcode().flow() != Flow.SKIP)) {
      oneWayOut &= !code.isTarget(end);
      Instruction last = all.get(end - 1);
      if (last.equals(CLEAR_R1) && !outputs.isEmpty()) {
        spoilsZero = true;
      } else if (oneWayOut && movesResult(last)) {
        outputs.set(0, last.second() / 2);
      } else {
        return;
      }
      end--;
    }
  }

  private boolean movesResult(Instruction instruction) {
    return instruction.opcode() == Opcode.MOVW
        && outputs.equals(List.of(instruction.first() / 2))
        && instruction.second() / 2 != Pairs.SCRATCH;
  }

  /** Returns an instruction, with any return or jump into the peeled end led to the new end. */
  private Instruction leavingAtEnd(int index) {
    Instruction instruction = all.get(index);
    int toEnd = end - index - 1;
    return switch (instruction.opcode()) {
      case RET -> new Instruction(Opcode.RJMP, toEnd, 0);
      case RJMP -> new Instruction(Opcode.RJMP, Math.min(instruction.first(), toEnd), 0);
      case BRBS, BRBC ->
          new Instruction(
              instruction.opcode(), instruction.first(), Math.min(instruction.second(), toEnd));
      default -> instruction;
    };
  }

  private static boolean isRelocatable(Instruction instruction) {
    Opcode opcode = instruction.opcode();
    int pairs = Pairs.covering(instruction.reads() | instruction.writes());
    return LOCAL.contains(opcode.flow())
        && !BEYOND_REGISTERS.contains(opcode)
        && opcode.first().kind() != Operand.Kind.POINTER
        && opcode.second().kind() != Operand.Kind.POINTER
        && (pairs & ~(Pairs.FREE | 1 << Pairs.SCRATCH)) == 0;
  }

  private static List<Integer> conventional(int count) {
    return new ArrayList<>(IntStream.range(0, count).mapToObj(i -> Pairs.RESULT - i).toList());
  }
}
