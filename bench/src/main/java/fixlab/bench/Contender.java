package fixlab.bench;

import java.time.Duration;
import java.util.function.LongSupplier;

/** An emulator with work to do. */
interface Contender {
  /** So many AVR cycles in so much processor time. */
  record Lap(long cycles, double seconds) {
    double speed() {
      return cycles / seconds;
    }
  }

  /** Does the work so many times. */
  Lap run(int rounds);

  /**
   * Returns a contender whose work returns its cycles. The time is the whole process's, so it takes
   * in HotSpot's compilers and collector.
   */
  static Contender inThisProcess(LongSupplier work) {
    return rounds -> {
      Duration start = processorTime();
      long cycles = 0;
      for (int round = 0; round < rounds; round++) {
        cycles += work.getAsLong();
      }
      return new Lap(cycles, processorTime().minus(start).toNanos() / 1e9);
    };
  }

  private static Duration processorTime() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
  }
}
