package fixlab.engine.filter;

import fixlab.avrsim.call.CallBatch;
import fixlab.avrsim.call.ExecutionEngine;
import fixlab.compiler.codegen.AvrCompiler;
import fixlab.compiler.graph.Graph;
import fixlab.engine.input.Values;
import fixlab.engine.option.Settings;
import fixlab.fixcore.Format;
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
 * @param lowest the lowest value at which the output can stick; all are tried
 * @param highest the highest such value
 * @param rounding the largest oscillation found that rounding sustains
 * @param overflow the largest orbit found that overflow sustains; it may be a constant
 */
record LimitCycles(int lowest, int highest, Orbit rounding, Orbit overflow) {
  private static final int VALUES = 1 << Short.SIZE;
  private static final int NEAR = 8;
  private static final int RANDOM_STARTS = 512;
  private static final int MOST_STEPS = 1 << 17;

  /** Rounding moves a step by less than this, and only overflow by more. */
  private static final int ROUNDING_LSBS = 3;

  /** An output that repeats after so many samples, and its largest magnitude. */
  record Orbit(int period, int peak) {
    static final Orbit NONE = new Orbit(0, 0);

    Orbit larger(Orbit other) {
      return other.peak > peak || (other.peak == peak && other.period > period) ? other : this;
    }
  }

  static LimitCycles of(FilterSection quantised, Settings settings, boolean wide) {
    Graph graph = new DirectForm(settings.arithmetic(), wide).withoutInput(quantised);
    ExecutionEngine engine =
        AvrCompiler.compile(graph, List.of("y1", "y2"), settings.mcu()).link().engine(VALUES);

    int[] all = IntStream.rangeClosed(Short.MIN_VALUE, Short.MAX_VALUE).toArray();
    int[] next = new int[VALUES];
    engine.run(
        new CallBatch(new int[][] {all, all}, new int[][] {next}, new int[VALUES]), 0, VALUES);
    IntSummaryStatistics stuck =
        IntStream.range(0, VALUES)
            .filter(i -> next[i] == all[i] && !overflows(quantised, all[i], all[i], all[i]))
            .map(i -> all[i])
            .summaryStatistics();

    Search search = new Search(quantised, engine);
    search.run();
    return new LimitCycles(stuck.getMin(), stuck.getMax(), search.rounding, search.overflow);
  }

  private static boolean overflows(FilterSection section, int y, int y1, int y2) {
    return Math.abs(y + section.a().get(1) * y1 + section.a().get(2) * y2) > ROUNDING_LSBS;
  }

  /** Follows many states at once, each until it comes back to a landmark (Brent's method). */
  private static final class Search {
    private final FilterSection section;
    private final ExecutionEngine engine;
    private final List<Walker> walkers = new ArrayList<>();
    private Orbit rounding = Orbit.NONE;
    private Orbit overflow = Orbit.NONE;

    /** Starts from every state near zero, and from random ones of every size. */
    Search(FilterSection section, ExecutionEngine engine) {
      this.section = section;
      this.engine = engine;
      for (int y1 = -NEAR; y1 <= NEAR; y1++) {
        for (int y2 = -NEAR; y2 <= NEAR; y2++) {
          walkers.add(new Walker(y1, y2));
        }
      }
      Values random = Values.random(Format.FIX88, "state", 0, 2 * RANDOM_STARTS);
      for (int i = 0; i < RANDOM_STARTS; i++) {
        int shift = Math.max(0, i % Short.SIZE - 3);
        walkers.add(new Walker(random.bits(2L * i) >> shift, random.bits(2L * i + 1) >> shift));
      }
    }

    void run() {
      int[][] states = new int[2][walkers.size()];
      int[] outputs = new int[walkers.size()];
      CallBatch calls = new CallBatch(states, new int[][] {outputs}, new int[walkers.size()]);
      for (int step = 1; step <= MOST_STEPS && !walkers.isEmpty(); step++) {
        int period = step - Integer.highestOneBit(step - 1);
        for (int i = 0; i < walkers.size(); i++) {
          states[0][i] = walkers.get(i).y1;
          states[1][i] = walkers.get(i).y2;
        }
        engine.run(calls, 0, walkers.size());
        for (int i = 0; i < walkers.size(); i++) {
          walkers.get(i).take(outputs[i], section);
        }
        walkers.removeIf(walker -> finishes(walker, period));
        if (Integer.bitCount(step) == 1) {
          // States that have met stay together.
          Set<Integer> seen = new HashSet<>();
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
    private int y1;
    private int y2;
    private int landmark;
    private int peak;
    private boolean overflowed;

    Walker(int y1, int y2) {
      this.y1 = y1;
      this.y2 = y2;
      mark();
    }

    int state() {
      return y1 << Short.SIZE | (y2 & 0xffff);
    }

    void take(int y, FilterSection section) {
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
