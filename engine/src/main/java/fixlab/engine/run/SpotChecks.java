package fixlab.engine.run;

import fixlab.avrsim.call.CallBatch;
import fixlab.avrsim.call.CallFault;
import fixlab.avrsim.call.Convention;
import fixlab.avrsim.call.ExecutionEngine;
import fixlab.avrsim.emulator.Stepper;
import fixlab.avrsim.emulator.Subroutine;
import fixlab.compiler.code.MachineCode;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/** Steps through a few of a job's rows, to learn what its results do not tell. */
public final class SpotChecks {
  private static final int MOST_ROWS = 256;
  private static final int MOST_REMEMBERED = 8;
  private static final int MOST_CYCLES = 2_000_000;
  private static final long GOLDEN_RATIO = 0x9e3779b97f4a7c15L;

  private SpotChecks() {}

  /**
   * Returns the registers, other than the result's, that the routine was seen to change. A
   * convention that has rules on them needs no such report, and gets none.
   */
  public static Optional<String> clobbers(Job job) {
    Convention convention = job.code().subroutine().convention();
    if (!convention.kept().isEmpty()) {
      return Optional.empty();
    }
    Stepper stepper = job.code().subroutine().stepper();
    Set<Integer> changed = new TreeSet<>();
    run(
        job,
        stepper,
        (address, cycles) -> {},
        () -> stepper.changedRegisters().forEach(changed::add));
    convention.results().forEach(result -> result.addresses().forEach(changed::remove));
    return Optional.of(
        changed.isEmpty()
            ? "none"
            : changed.stream().map(register -> "r" + register).collect(Collectors.joining(", ")));
  }

  /** Returns whether some first rows give other results in sequence than each by itself. */
  public static boolean remembers(Job job) {
    Subroutine routine = job.code().subroutine();
    if (job.keepsState() || routine.image().data().length == 0) {
      return false;
    }
    ExecutionEngine inSequence = routine.engineKeepingVariables();
    long rows = Math.min(job.grid().rows(), MOST_REMEMBERED);
    try {
      for (long i = 0; i < rows; i++) {
        int[] arguments = job.arguments(row(job, i));
        CallBatch call = CallBatch.single(1, arguments);
        inSequence.run(call, 0, 1);
        if (call.results()[0][0] != job.code().call(arguments)) {
          return true;
        }
      }
      return false;
    } catch (CallFault toldByTheRunItself) {
      return false;
    }
  }

  /**
   * Holds each of the user's functions to the convention by itself, on the arguments that it gets.
   * The expression around it could hide a broken rule, and compute nonsense because of it.
   */
  static void checkCalls(Job job) {
    Subroutine expression = job.code().subroutine();
    if (job.code().callees().isEmpty()) {
      return;
    }
    Stepper stepper = expression.stepper();
    Stepper.Watcher check =
        (address, cycles) -> {
          MachineCode callee = job.code().callees().get(stepper.next());
          // The user's code lies below the expression, and may call itself as it likes.
          if (callee != null && address >= expression.entry()) {
            callee.call(
                callee.subroutine().convention().arguments().stream()
                    .mapToInt(stepper::read)
                    .toArray());
          }
        };
    run(job, stepper, check, () -> {});
  }

  private static void run(Job job, Stepper stepper, Stepper.Watcher watcher, Runnable afterCall) {
    long rows = job.grid().rows();
    long cycles = 0;
    for (int i = 0; i < Math.min(rows, MOST_ROWS) && cycles < MOST_CYCLES; i++) {
      job.step(stepper, row(job, i), watcher);
      afterCall.run();
      cycles += stepper.cycles();
    }
  }

  private static long row(Job job, long index) {
    long rows = job.grid().rows();
    return rows <= MOST_ROWS ? index : ((index * GOLDEN_RATIO) >>> 1) % rows;
  }
}
