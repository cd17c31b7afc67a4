package fixlab.avrsim.internal.interpret;

import fixlab.avrsim.call.Convention;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.error.Wording;
import fixlab.avrsim.internal.cpu.Callee;
import fixlab.avrsim.internal.cpu.Cell;
import fixlab.avrsim.internal.cpu.DecodedProgram;
import fixlab.avrsim.internal.cpu.Step;
import fixlab.avrsim.isa.Flow;
import fixlab.avrsim.isa.Instruction;
import fixlab.avrsim.isa.Opcode;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs what comes before {@code main}, such as C++ constructors, for the SRAM that it leaves. */
public final class StartUp {
  /** Assembly that makes the {@code .init} sections of a program without start-up code run. */
  public static final String FRAME =
      ".section .init0,\"ax\"\n.global __init\n__init:\n.section .init9,\"ax\"\n__init_end: ret\n";

  private static final String END = "__init_end";

  /** Five seconds at 20 MHz: a constructor may wait for a display. */
  private static final int MOST_CYCLES = 100_000_000;

  private static final Convention RULES =
      new Convention(List.of(), List.of(), List.of(), Map.of(1, 0), Map.of(), 0);

  private StartUp() {}

  /**
   * Returns an image after its start-up code or, if it is linked without any, after its
   * constructors.
   */
  public static Image of(Image loaded) {
    Map<String, Integer> symbols = loaded.symbols();
    return symbols.containsKey("__init")
            && (symbols.containsKey("main") || symbols.containsKey(END))
        ? run(
            loaded,
            loaded.address("__init"),
            symbols.getOrDefault(END, symbols.getOrDefault("main", -1)))
        : constructed(
            loaded,
            symbols.getOrDefault("__ctors_start", 0),
            symbols.getOrDefault("__ctors_end", 0));
  }

  /**
   * Returns an image after the constructors whose word addresses lie in this part of flash, the
   * last first.
   */
  public static Image constructed(Image loaded, int start, int end) {
    Image image = loaded;
    for (int at = end - 2; at >= start; at -= 2) {
      image = run(image, 2 * image.word(at / 2), -1);
    }
    return image;
  }

  /**
   * Returns the image after the code at a byte address has returned, or has reached another. Where
   * it cannot be run that far, no variable is known any more.
   */
  private static Image run(Image image, int from, int until) {
    Callee callee = new Callee(image, from, RULES);
    Core core = new Core(callee, Observer.NONE);
    core.reset();
    int deepest = core.stackPointer();
    try {
      while (!core.returned() && 2 * core.pc() != until) {
        if (core.cycles() > MOST_CYCLES) {
          throw new Violation(
              Violation.Kind.PLAIN, "it takes more than " + Wording.count(MOST_CYCLES, "cycle"));
        }
        step(core, callee.code());
        // SP is written a byte at a time, so it is sure only when memory is used.
        Step.Kind last = callee.code().step(core.lastPc()).kind();
        if (last == Step.Kind.PUSH || last == Step.Kind.CALL || last == Step.Kind.STORE) {
          deepest = Math.min(deepest, core.stackPointer());
        }
      }
    } catch (Violation violation) {
      String cause =
          violation.kind() == Violation.Kind.UNSET
              ? violation.text() + " depends on a peripheral"
              : violation.text().replaceFirst(";.*", "");
      return image.withUnsetData(
          "a variable that the start-up code may set, and that code cannot be run (%s: %s); link the routine without it"
              .formatted(callee.code().place(core.lastPc()), cause));
    }
    // What lies above the variables and below the stack is the heap.
    int start = image.mcu().sramStart();
    int size =
        Math.max(
            image.data().length,
            IntStream.rangeClosed(start, deepest)
                .filter(at -> Cell.isSet(core.cell(at)))
                .map(at -> at + 1 - start)
                .max()
                .orElse(0));
    byte[] data = new byte[size];
    IntStream.range(0, size).forEach(i -> data[i] = (byte) core.cell(start + i));
    Set<Integer> unset =
        indices(IntStream.range(0, size).filter(i -> !Cell.isSet(core.cell(start + i))));
    return image.withData(
        data,
        new Image.Unset(
            unset,
            image.unset().advice().isEmpty() && !unset.isEmpty()
                ? "a variable that the start-up code leaves unset, or sets from a peripheral; give it a value before it is used"
                : image.unset().advice()));
  }

  /** No peripheral is emulated: a write to one is lost, and what is read from one is unknown. */
  private static void step(Core core, DecodedProgram code) {
    int at = core.pc();
    try {
      core.step();
    } catch (Violation violation) {
      Instruction instruction =
          code.instruction(at)
              .filter(any -> violation.text().startsWith("touches "))
              .orElseThrow(() -> violation);
      if (instruction.opcode().flow() != Flow.NEXT) {
        throw new Violation(Violation.Kind.UNSET, "the branch");
      }
      if (instruction.opcode() == Opcode.IN || code.step(at).kind() == Step.Kind.LOAD) {
        core.setCell(instruction.first(), Cell.UNSET);
      }
      core.moveTo(at + instruction.opcode().words());
    }
  }

  private static Set<Integer> indices(IntStream indices) {
    return indices.boxed().collect(Collectors.toUnmodifiableSet());
  }
}
