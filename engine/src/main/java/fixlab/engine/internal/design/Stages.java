package fixlab.engine.internal.design;

import fixlab.engine.run.Progress;

/** One progress bar for work of several stages, whose number is not known beforehand. */
final class Stages {
  static final int WHOLE = 100;

  private final Progress bar;
  private double done;

  Stages(Progress bar) {
    this.bar = bar;
  }

  /** Returns the progress of a stage that takes a part of what is left of the bar. */
  Progress next(double part) {
    double start = done;
    // Another search may follow, so the end is never quite reached.
    double length = Math.min(part, 0.9) * (WHOLE - done);
    done += length;
    return (count, total) ->
        bar.update((long) (start + length * (double) count / (double) total), WHOLE);
  }
}
