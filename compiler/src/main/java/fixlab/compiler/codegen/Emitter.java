package fixlab.compiler.codegen;

import fixlab.avrsim.isa.Flow;
import fixlab.avrsim.isa.Instruction;
import fixlab.avrsim.isa.Opcode;
import fixlab.compiler.graph.Notation;
import fixlab.compiler.internal.template.Pairs;
import fixlab.compiler.internal.template.Template;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Writes a function's instructions from its scheduled blocks, and allocates registers as it goes.
 */
final class Emitter {
  private static final List<Opcode> ADDRESSING =
      List.of(Opcode.SUBI, Opcode.SBCI, Opcode.LPM_Z_INCREMENT);

  private final Listing listing;
  private final int[] preferred;
  private final Notation notation;
  private Registers registers;

  Emitter(Listing listing, Registers atEntry, int[] preferred, Notation notation) {
    this.notation = notation;
    this.listing = listing;
    this.registers = atEntry;
    this.preferred = preferred;
  }

  /** Writes a block after which the function returns. A choice that ends it returns in each arm. */
  void finish(Block block) {
    List<Block.Action> steps = block.steps();
    if (!steps.isEmpty() && steps.get(steps.size() - 1) instanceof Block.Fork fork) {
      enter(block, steps.size() - 1);
      int otherwise = branch(fork);
      Registers atBranch = registers.copy();
      int first = listing.size();
      finish(fork.then());
      int second = listing.size();
      resume(otherwise, atBranch);
      finish(fork.otherwise());
      // The arms of a released comparison keep their order, so that no input gets slower.
      if (fork.test().task().template().name().isEmpty()) {
        listing.putLongerArmFirst(first, second);
      }
      return;
    }
    enter(block, steps.size());
    int[] wanted = new int[Pairs.COUNT];
    Arrays.fill(wanted, Registers.EMPTY);
    List<Integer> pairs = Pairs.ofResult(block.result().size());
    IntStream.range(0, pairs.size())
        .forEach(word -> wanted[pairs.get(word)] = block.result().get(word));
    registers.arrange(wanted);
    registers.restoreZero();
    listing.add(new Line.Return());
  }

  private void enter(Block block, int steps) {
    block.unneeded().forEach(registers::forget);
    for (Block.Action step : block.steps().subList(0, steps)) {
      if (step instanceof Block.Fork fork) {
        fork(fork);
      } else {
        Block.Run run = (Block.Run) step;
        String values =
            run.task().results().stream()
                .filter(notation::has)
                .map(notation::value)
                .collect(Collectors.joining(", "));
        String name = run.task().template().name();
        int owner =
            run.task().results().stream().min(Integer::compare).orElse(CompiledExpression.FRAME);
        // Generated code has no name, and comments on each of its nodes itself.
        if (name.isEmpty()) {
          listing.add(new Line.Note("", notation.nodeOf(owner)));
        } else {
          comment(owner, values.isEmpty() ? name : values + "    [" + name + "]");
        }
        run(run);
      }
    }
  }

  private void fork(Block.Fork fork) {
    int otherwise = branch(fork);
    int end = listing.newLabel();
    Registers atBranch = registers.copy();
    arm(fork.then(), fork.values());
    Registers afterThen = registers;
    afterThen.forgetConstants();
    listing.add(new Line.Jump(end));
    resume(otherwise, atBranch);
    fork.values().forEach(value -> preferred[value] = 1 << afterThen.pairOf(value));
    arm(fork.otherwise(), fork.values());
    registers.join(afterThen);
    listing.add(new Line.Label(end));
  }

  /** Writes the test and the branch past the first arm; returns the label that it leads to. */
  private int branch(Block.Fork fork) {
    comment(fork.node(), "if " + notation.condition(fork.node()));
    run(fork.test());
    int otherwise = listing.newLabel();
    listing.add(new Line.Branch(fork.condition().inverse(), otherwise));
    return otherwise;
  }

  private void resume(int label, Registers state) {
    listing.add(new Line.Label(label));
    registers = state;
  }

  private void arm(Block block, List<Integer> values) {
    enter(block, block.steps().size());
    run(
        new Block.Run(
            new TemplateUse(Template.copy(values.size()), block.result(), values, false),
            block.dying()));
  }

  private void run(Block.Run run) {
    Binder binder = bind(run.task(), run.dying());
    if (run.task().commutes()) {
      Binder commuted = bind(run.task().commuted(), run.dying());
      binder = commuted.cost() < binder.cost() ? commuted : binder;
    }
    TemplateUse task = binder.task();
    Template template = task.template();
    int[] binding = binder.binding();
    registers.arrange(layout(task, binding, run.dying()));
    if (template.needsZero()) {
      registers.restoreZero();
    }
    if (template.body() instanceof Template.Inline inline) {
      paste(inline, binding);
    } else if (template.body() instanceof Template.Variable variable) {
      access(variable, binding);
    } else {
      listing.add(new Line.Call(template.name(), false));
    }
    run.dying().forEach(registers::forget);
    for (int own : Pairs.of(template.written()).toArray()) {
      int output = template.outputs().indexOf(own);
      registers.set(binding[own], output < 0 ? Registers.EMPTY : task.results().get(output));
      listing.writes(binding[own]);
    }
    run.dying().forEach(registers::forget);
  }

  private Binder bind(TemplateUse task, Set<Integer> dying) {
    return new Binder(registers, listing.owned(), preferred, task, dying);
  }

  /** Returns what each pair must hold: the operands in place, and live values out of harm's way. */
  private int[] layout(TemplateUse task, int[] binding, Set<Integer> dying) {
    Template template = task.template();
    int[] wanted = registers.contents();
    int bound = 0;
    int doomed = 0;
    for (int own : Pairs.of(template.pairs()).toArray()) {
      int input = template.inputs().indexOf(own);
      wanted[binding[own]] = input < 0 ? Registers.EMPTY : task.operands().get(input);
      bound |= 1 << binding[own];
      doomed |= Pairs.contains(template.written(), own) ? 1 << binding[own] : 0;
    }
    for (int value : registers.contents()) {
      if (registers.canRestore(value)
          || dying.contains(value)
          || Pairs.of(~doomed).anyMatch(pair -> wanted[pair] == value)) {
        continue;
      }
      refuge(value, wanted, Pairs.ALLOCATABLE & ~bound, dying)
          .ifPresentOrElse(pair -> wanted[pair] = value, () -> registers.spill(value));
    }
    return wanted;
  }

  private Optional<Integer> refuge(int value, int[] wanted, int pairs, Set<Integer> dying) {
    return Pairs.of(pairs)
        .filter(pair -> registers.canRestore(wanted[pair]) || dying.contains(wanted[pair]))
        .boxed()
        .min(
            Comparator.comparing((Integer pair) -> !Pairs.contains(listing.owned(), pair))
                .thenComparing(pair -> !TemplateUse.isConstant(wanted[pair]))
                .thenComparing(pair -> !Pairs.contains(preferred[value], pair))
                .thenComparing(pair -> -pair));
  }

  private void access(Template.Variable variable, int[] binding) {
    List<Integer> pairs = Pairs.ofResult((variable.bytes() + 1) / 2);
    for (int i = 0; i < variable.bytes(); i++) {
      String register = "r" + (2 * binding[pairs.get(i / 2)] + i % 2);
      String address = StateBlock.SYMBOL + "+" + (variable.offset() + i);
      String text =
          variable.stores()
              ? "sts " + address + ", " + register
              : "lds " + register + ", " + address;
      listing.add(new Line.Text(Line.instruction(text).text(), 2));
    }
  }

  private void comment(int node, String text) {
    listing.add(new Line.Note("        ; " + text, node));
  }

  private void paste(Template.Inline inline, int[] binding) {
    List<Instruction> instructions = inline.instructions();
    if (instructions.isEmpty()) {
      return;
    }

    Map<Integer, Integer> labels = new HashMap<>();
    IntStream.range(0, instructions.size())
        .filter(i -> hasTarget(instructions.get(i)))
        .forEach(
            i -> labels.computeIfAbsent(instructions.get(i).target(i), at -> listing.newLabel()));

    for (int i = 0; i <= instructions.size(); i++) {
      Optional.ofNullable(labels.get(i)).ifPresent(id -> listing.add(new Line.Label(id)));
      if (i < instructions.size()) {
        Optional.ofNullable(inline.owners().get(i))
            .ifPresent(node -> comment(node, notation.value(node)));
        Instruction instruction = Template.rename(instructions.get(i), binding);
        String text = instruction.toString();
        for (int at = Math.max(0, i - 1); at <= i; at++) {
          if (!inline.table().isEmpty() && addsAddress(instructions, at)) {
            int offset =
                instructions.get(at).second() + (instructions.get(at + 1).second() << Byte.SIZE);
            text =
                (i == at ? "subi r30, lo8(-(" : "sbci r31, hi8(-(")
                    + listing.table(inline.table())
                    + (offset == 0 ? "" : "+" + offset)
                    + "))";
          }
        }
        listing.add(
            hasTarget(instruction)
                ? text.substring(0, text.indexOf('.')) + ".L" + labels.get(instruction.target(i))
                : text);
      }
    }
    if (inline.spoilsZero()) {
      registers.spoilZero();
    }
  }

  private static boolean addsAddress(List<Instruction> instructions, int at) {
    return instructions.get(at).first() == 2 * Pairs.Z
        && instructions.subList(at, instructions.size()).stream()
            .limit(ADDRESSING.size())
            .map(Instruction::opcode)
            .toList()
            .equals(ADDRESSING);
  }

  private static boolean hasTarget(Instruction instruction) {
    return instruction.opcode().flow() == Flow.BRANCH || instruction.opcode().flow() == Flow.JUMP;
  }
}
