package fixlab.fixcore.internal;

import fixlab.avrsim.call.CallBatch;
import fixlab.avrsim.call.ExecutionEngine;
import fixlab.avrsim.emulator.Subroutine;
import fixlab.fixcore.twin.JavaTwin;
import fixlab.fixcore.twin.Outcome;
import java.util.IntSummaryStatistics;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;

/** Runs a routine over many inputs on all cores, and counts its cycles. */
final class Sweep {
  private static final int BLOCK = 4096;

  private Sweep() {}

  /** Looks at the results of one block of rows. Several threads call it at once. */
  interface Check {
    void accept(int[] a, int[] b, int[] results, int[] cycles, int rows);
  }

  /** Returns the cycles of a variant's routine, which must give the bits of its twin. */
  static IntSummaryStatistics againstTwin(Variant variant, Inputs inputs) {
    return run(variant.routine(), variant.operation().arity(), inputs, sameAsTwin(variant));
  }

  static Check sameAsTwin(Variant variant) {
    return sameAs(variant.toString(), variant.twin());
  }

  static Check sameAs(String name, JavaTwin twin) {
    return (a, b, results, cycles, rows) -> {
      for (int i = 0; i < rows; i++) {
        int expected = Outcome.bits(twin.apply(a[i], b[i]));
        if (results[i] != expected) {
          throw new AssertionError(
              "%s: a=0x%04x b=0x%04x gives 0x%04x on the AVR and 0x%04x in Java"
                  .formatted(
                      name, (short) a[i], (short) b[i], (short) results[i], (short) expected));
        }
      }
    };
  }

  static IntSummaryStatistics run(Subroutine routine, int arity, Inputs inputs, Check check) {
    AtomicLong next = new AtomicLong();
    IntSummaryStatistics cycles = new IntSummaryStatistics();
    IntStream.range(0, Runtime.getRuntime().availableProcessors())
        .parallel()
        .mapToObj(core -> work(routine.engine(inputs.rows()), arity, inputs, next, check))
        .toList()
        .forEach(cycles::combine);
    return cycles;
  }

  private static IntSummaryStatistics work(
      ExecutionEngine engine, int arity, Inputs inputs, AtomicLong next, Check check) {
    int[] a = new int[BLOCK];
    int[] b = new int[BLOCK];
    int[][] arguments = arity == 1 ? new int[][] {a} : new int[][] {a, b};
    int[] results = new int[BLOCK];
    int[] cycles = new int[BLOCK];
    IntSummaryStatistics statistics = new IntSummaryStatistics();
    try {
      for (long from; (from = next.getAndAdd(BLOCK)) < inputs.rows(); ) {
        int rows = (int) Math.min(BLOCK, inputs.rows() - from);
        inputs.fill(from, rows, a, b);
        engine.run(new CallBatch(arguments, new int[][] {results}, cycles), 0, rows);
        check.accept(a, b, results, cycles, rows);
        statistics.combine(summarize(cycles, rows));
      }
      return statistics;
    } finally {
      next.set(inputs.rows()); // After a failure, the other threads stop too.
    }
  }

  private static IntSummaryStatistics summarize(int[] cycles, int rows) {
    int least = Integer.MAX_VALUE;
    int most = 0;
    long sum = 0;
    for (int i = 0; i < rows; i++) {
      least = Math.min(least, cycles[i]);
      most = Math.max(most, cycles[i]);
      sum += cycles[i];
    }
    return new IntSummaryStatistics(rows, least, most, sum);
  }
}
