package fixlab.dsl.internal.run;

import fixlab.avrsim.Machine;
import fixlab.avrsim.Program;
import fixlab.avrsim.internal.call.Convention;
import fixlab.avrsim.internal.cpu.Cell;
import fixlab.avrsim.internal.cpu.DataSpace;
import fixlab.avrsim.internal.interpret.Stepper;
import fixlab.dsl.internal.template.Pairs;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Runs a few of a job's rows in slow motion, to learn what the table does not tell. */
public final class Sample {
  private static final int MOST_ROWS = 256;
  private static final int MOST_CYCLES = 2_000_000;
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private Sample() {}

  /**
   * Returns the registers, other than the result's, that the routine was seen to change. A
   * convention that has rules on them needs no such report, and gets none.
   */
  public static Optional<String> clobbers(Job job) {
    Convention convention = job.callee().convention();
    if (!convention.kept().isEmpty()) {
      return Optional.empty();
    }
    Stepper stepper = new Stepper(job.callee());
    Set<Integer> changed = new TreeSet<>();
    int[] before = new int[DataSpace.REGISTERS];
    run(
        job,
        stepper,
        new Stepper.Watcher() {
          @Override
          public void begun() {
            Arrays.setAll(before, stepper::cell);
          }

          @Override
          public void ran(int address, int cycles) {
            if (stepper.next() == Cell.CALLER) {
              IntStream.range(0, before.length)
                  .filter(register -> stepper.cell(register) != before[register])
                  .forEach(changed::add);
            }
          }
        });
    convention.results().forEach(result -> result.addresses().forEach(changed::remove));
    return Optional.of(
        changed.isEmpty()
            ? "none"
            : changed.stream().map(register -> "r" + register).collect(Collectors.joining(", ")));
  }

  /**
   * Holds each of the user's functions to the convention by itself, on the arguments that it gets.
   * The expression around it could hide a broken rule, and compute nonsense because of it.
   */
  static void checkCalls(Job job) {
    if (job.ownCalls().isEmpty()) {
      return;
    }
    Program program = new Program(job.callee().code().image());
    Map<Integer, Consumer<Stepper>> checks = new HashMap<>();
    job.ownCalls()
        .forEach(
            (symbol, count) -> {
              Machine machine = program.routine(symbol, count).machine(1);
              checks.put(
                  Objects.requireNonNull(program.image().symbols().get(symbol)) / 2,
                  stepper -> machine.call(arguments(stepper, count), 1, new int[1], new int[1]));
            });
    Stepper stepper = new Stepper(job.callee());
    int ownEnd = job.callee().entry();
    run(
        job,
        stepper,
        (address, cycles) -> {
          Consumer<Stepper> check = checks.get(stepper.next());
          if (check != null && address >= ownEnd) {
            check.accept(stepper);
          }
        });
  }

  private static int[][] arguments(Stepper stepper, int count) {
    int[][] columns = new int[count][1];
    for (int i = 0; i < count; i++) {
      int low = 2 * (Pairs.RESULT - i);
      columns[i][0] =
          Cell.value(stepper.cell(low + 1)) << Byte.SIZE | Cell.value(stepper.cell(low));
    }
    return columns;
  }

  private static void run(Job job, Stepper stepper, Stepper.Watcher watcher) {
    long rows = job.grid().rows();
    long cycles = 0;
    for (int i = 0; i < Math.min(rows, MOST_ROWS) && cycles < MOST_CYCLES; i++) {
      job.step(stepper, rows <= MOST_ROWS ? i : ((i * GOLDEN_RATIO) >>> 1) % rows, watcher);
      cycles += stepper.cycles();
    }
  }
}
