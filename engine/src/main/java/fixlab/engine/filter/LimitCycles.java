package fixlab.engine.filter;

import fixlab.avrsim.call.CallBatch;
import fixlab.avrsim.call.ExecutionEngine;
import fixlab.compiler.codegen.AvrCompiler;
import fixlab.engine.input.Values;
import fixlab.engine.option.Settings;
import fixlab.fixcore.word.QFormat;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The limit cycles and the dead band of a stable section: outputs that persist on the AVR once the
 * input is zero. Values are in LSBs.
 *
 * @param lowest the lowest value at which the output can stick; all that could are tried, up to
 *     2^22 from zero
 * @param highest the highest such value
 * @param rounding the largest oscillation found that rounding sustains
 * @param overflow the largest orbit found that overflow sustains; it may be a constant
 */
record LimitCycles(int lowest, int highest, Orbit rounding, Orbit overflow) {
  private static final int FARTHEST = 1 << 22;
  private static final int NEAR = 8;
  private static final int RANDOM_STARTS = 512;
  private static final int MOST_STEPS = 1 << 17;

  /** Rounding moves a step by less than this, and only overflow by more. */
  private static final int ROUNDING_LSBS = 3;

  /** An output that repeats after so many samples, and its largest magnitude. */
  record Orbit(int period, long peak) {
    static final Orbit NONE = new Orbit(0, 0);

    Orbit larger(Orbit other) {
      return other.peak > peak || (other.peak == peak && other.period > period) ? other : this;
    }
  }

  static LimitCycles of(FilterSection quantised, Settings settings, DirectForm form) {
    QFormat format = settings.format();
    // Further out, a step moves by more than rounding can take back.
    double reach =
        Math.min(
            FARTHEST, Math.ceil(ROUNDING_LSBS / (1 + quantised.a().get(1) + quantised.a().get(2))));
    int[] all =
        IntStream.rangeClosed(
                (int) Math.max((double) format.least(), -reach),
                (int) Math.min((double) format.most(), reach))
            .toArray();
    ExecutionEngine engine =
        AvrCompiler.compile(form.withoutInput(quantised), List.of("y1", "y2"), settings.mcu())
            .link()
            .engine(MOST_STEPS);
    int[] next = new int[all.length];
    engine.run(
        new CallBatch(new int[][] {all, all}, new int[][] {next}, new int[all.length]),
        0,
        all.length);
    IntSummaryStatistics stuck =
        IntStream.range(0, all.length)
            .filter(
                i ->
                    format.wrap(next[i]) == all[i] && !overflows(quantised, all[i], all[i], all[i]))
            .map(i -> all[i])
            .summaryStatistics();
    Search search = new Search(quantised, format, engine);
    search.run();
    return new LimitCycles(stuck.getMin(), stuck.getMax(), search.rounding, search.overflow);
  }

  private static boolean overflows(FilterSection section, long y, long y1, long y2) {
    return Math.abs(
            (double) y + section.a().get(1) * (double) y1 + section.a().get(2) * (double) y2)
        > ROUNDING_LSBS;
  }

  /** Follows many states at once, each until it comes back to a landmark (Brent's method). */
  private static final class Search {
    private final FilterSection section;
    private final QFormat format;
    private final ExecutionEngine engine;
    private final List<Walker> walkers = new ArrayList<>();
    private Orbit rounding = Orbit.NONE;
    private Orbit overflow = Orbit.NONE;

    /** Starts from every state near zero, and from random ones of every size. */
    Search(FilterSection section, QFormat format, ExecutionEngine engine) {
      this.format = format;
      this.section = section;
      this.engine = engine;
      for (int y1 = -NEAR; y1 <= NEAR; y1++) {
        for (int y2 = -NEAR; y2 <= NEAR; y2++) {
          walkers.add(new Walker(format.wrap(y1), format.wrap(y2)));
        }
      }
      Values random = Values.random(format, "state", 0, 2 * RANDOM_STARTS);
      for (int i = 0; i < RANDOM_STARTS; i++) {
        int shift = Math.max(0, i % format.width() - 3);
        walkers.add(
            new Walker(
                format.wrap(random.bits(2L * i)) >> shift,
                format.wrap(random.bits(2L * i + 1)) >> shift));
      }
    }

    void run() {
      int[][] states = new int[2][walkers.size()];
      int[] outputs = new int[walkers.size()];
      CallBatch calls = new CallBatch(states, new int[][] {outputs}, new int[walkers.size()]);
      for (int step = 1; step <= MOST_STEPS && !walkers.isEmpty(); step++) {
        int period = step - Integer.highestOneBit(step - 1);
        for (int i = 0; i < walkers.size(); i++) {
          states[0][i] = (int) walkers.get(i).y1;
          states[1][i] = (int) walkers.get(i).y2;
        }
        engine.run(calls, 0, walkers.size());
        for (int i = 0; i < walkers.size(); i++) {
          walkers.get(i).take(format.wrap(outputs[i]), section);
        }
        walkers.removeIf(walker -> finishes(walker, period));
        if (Integer.bitCount(step) == 1) {
          // States that have met stay together.
          Set<Long> seen = new HashSet<>();
          walkers.removeIf(walker -> !seen.add(walker.state()));
          walkers.forEach(Walker::mark);
        }
      }
    }

    private boolean finishes(Walker walker, int period) {
      boolean back = walker.state() == walker.landmark;
      if (back && walker.overflowed) {
        overflow = overflow.larger(new Orbit(period, walker.peak));
      } else if (back && period > 1) {
        rounding = rounding.larger(new Orbit(period, walker.peak));
      }
      return back;
    }
  }

  /** A state, and what it has done since its landmark. */
  private static final class Walker {
    private long y1;
    private long y2;
    private long landmark;
    private long peak;
    private boolean overflowed;

    Walker(long y1, long y2) {
      this.y1 = y1;
      this.y2 = y2;
      mark();
    }

    long state() {
      return y1 << Integer.SIZE | (y2 & 0xffffffffL);
    }

    void take(long y, FilterSection section) {
      overflowed |= overflows(section, y, y1, y2);
      peak = Math.max(peak, Math.abs(y));
      y2 = y1;
      y1 = y;
    }

    void mark() {
      landmark = state();
      peak = 0;
      overflowed = false;
    }
  }
}
