package fixlab.compiler.design;

import fixlab.avrsim.call.ExecutionEngine;
import fixlab.compiler.scaled.Algorithm;
import fixlab.compiler.scaled.Scaled;
import fixlab.fixcore.word.Bounds;
import fixlab.fixcore.word.QFormat;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Runs algorithms in Java against the formula: on a sample that learns from failures, and on the
 * whole domain.
 */
final class Trials {
  private static final int ROWS = 1 << 11;
  private static final int BLOCK = 1 << 12;

  private final Problem problem;
  private final List<Scaled> inputs;
  private Sample sample;
  private int steps;
  private long checked;
  private double closest = Double.POSITIVE_INFINITY;

  Trials(Problem problem, List<Scaled> inputs) {
    this.problem = problem;
    this.inputs = inputs;
    sample = Sample.of(problem.domain(), ROWS);
  }

  /** Returns how many steps have run on the sample. */
  int steps() {
    return steps;
  }

  /** Returns the rows times steps that have run on the whole domain. */
  long checked() {
    return checked;
  }

  double closest() {
    return closest;
  }

  void learn(List<Integer> rows) {
    sample = sample.plus(rows);
  }

  /**
   * Adds the simplest offset with which each row of the sample rounds down to a good result, if
   * there is one.
   */
  Optional<Scaled> rounded(Scaled value) {
    QFormat result = problem.result();
    int guard = value.places() - result.fractionBits();
    Algorithm algorithm = new Algorithm(inputs, value);
    if (guard + result.width() >= Long.SIZE - 2 || !algorithm.fitsLongs()) {
      return Optional.empty();
    }
    steps += algorithm.steps().size();
    long[] units = algorithm.columns(sample.size()).apply(sample.units());
    long least = Long.MIN_VALUE;
    long most = Long.MAX_VALUE;
    DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
    DoubleSummaryStatistics exacts = new DoubleSummaryStatistics();
    for (int i = 0; i < units.length; i++) {
      double exact = sample.exact(i) / result.lsb();
      least = Math.max(least, ((long) Math.ceil(exact - problem.aim()) << guard) - units[i]);
      most =
          Math.min(most, (((long) Math.floor(exact + problem.aim()) + 1) << guard) - 1 - units[i]);
      errors.accept(Math.scalb((double) units[i], -guard) - exact);
      exacts.accept(exact);
    }
    closest = Math.min(closest, (errors.getMax() - errors.getMin()) / 2 + 0.5);
    if (least > most) {
      return Optional.empty();
    }
    Scaled sum =
        value
            .plus(Scaled.constant(simplest(least, most), value.places()))
            .floor(result.fractionBits());
    Bounds good =
        Bounds.of(
            (long) Math.ceil(exacts.getMin() - problem.tolerance()),
            (long) Math.floor(exacts.getMax() + problem.tolerance()));
    return Optional.of(sum.within(good).clamp(result.bounds()));
  }

  /**
   * Returns the number nearest to the middle of a range, among those with the most zero bytes at
   * their end.
   */
  private static long simplest(long least, long most) {
    for (int zeros = Long.SIZE - Byte.SIZE; ; zeros -= Byte.SIZE) {
      long number = ((least + most) / 2 + ((1L << zeros) >> 1)) >> zeros << zeros;
      if (number >= least && number <= most) {
        return number;
      }
    }
  }

  /** Returns the worst row of each of the first few blocks that have a wrong one. */
  List<Integer> failures(Algorithm algorithm) {
    Problem.Domain domain = problem.domain();
    int size = Math.min(BLOCK, domain.rows());
    Function<long[][], long[]> columns = algorithm.columns(size);
    long[][] given = new long[inputs.size()][size];
    double scale = 1 / problem.result().lsb();
    List<Integer> failed = new ArrayList<>();
    int blocks = (domain.rows() + size - 1) / size;
    for (int n = 0; n < blocks && failed.size() < Integer.SIZE; n++) {
      ExecutionEngine.pollInterrupt();
      // A large prime visits all blocks, far apart.
      int from = (int) (n * 1_000_003L % blocks) * size;
      IntStream.range(0, given.length)
          .forEach(input -> domain.copyUnits(input, from, given[input]));
      long[] units = columns.apply(given);
      checked += (long) size * algorithm.steps().size();
      int worst = -1;
      double largest = problem.aim();
      for (int i = 0; i < Math.min(size, domain.rows() - from); i++) {
        double error =
            Math.abs((double) problem.result().wrap(units[i]) - domain.exact(from + i) * scale);
        worst = error > largest ? from + i : worst;
        largest = Math.max(largest, error);
      }
      failed.addAll(worst < 0 ? List.of() : List.of(worst));
    }
    return failed;
  }
}
