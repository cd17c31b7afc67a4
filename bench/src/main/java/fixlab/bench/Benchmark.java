package fixlab.bench;

import fixlab.engine.Engine;
import fixlab.engine.option.Options;
import fixlab.engine.request.Bindings;
import fixlab.engine.request.ExpressionText;
import fixlab.engine.request.InputSource;
import fixlab.engine.request.Request;
import fixlab.engine.request.Workspace;
import fixlab.engine.run.Job;
import fixlab.engine.run.Progress;
import fixlab.engine.run.Sweep;
import fixlab.engine.run.Verifier;
import fixlab.testkit.ReferenceEmulator;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;

/** Prints, as a Markdown table, millions of AVR cycles per second of processor time. */
public final class Benchmark {
  /** Too many rows for a branch predictor to learn by heart. */
  private static final int ROWS = 1 << 16;

  private static final double LAP_SECONDS = 0.5;
  private static final int LAPS = 5;

  private final String only;

  private Benchmark(String only) {
    this.only = only;
  }

  /**
   * Runs all rows, or those whose names contain the first argument; or the benchmark that it names.
   */
  public static void main(String[] args) throws IOException {
    String word = args.length > 0 ? args[0] : "";
    switch (word) {
      case "grade" -> Grading.run(List.of(args).subList(1, args.length));
      case "compiler" -> Expressions.print(System.out);
      case "tables" -> Tables.print(System.out);
      case "design" -> FloatPeers.printDesigns(System.out);
      case "functions" -> FloatPeers.printFunctions(System.out);
      default -> new Benchmark(word).run();
    }
  }

  private void run() throws IOException {
    System.out.println("| work | cycles a call | simavr | avr8js | interpreter | translated |");
    System.out.println("|---|--:|--:|--:|--:|--:|");
    Random random = new Random(1);
    int[] a = random.ints(ROWS).toArray();
    int[] b = random.ints(ROWS).toArray();
    // A proof holds a still while b counts up; here that is 16 stretches of 4,096 rows.
    int[] held = IntStream.range(0, ROWS).map(row -> a[row >> 12]).toArray();
    int[] counting = IntStream.range(0, ROWS).toArray();
    int[] angles = IntStream.range(0, ROWS).map(row -> angle((double) row / ROWS)).toArray();
    int[] randomAngles = random.doubles(ROWS).mapToInt(Benchmark::angle).toArray();

    row(
        "8:8 multiply proof, with comparison",
        Workload.routine("fix88_mul", held, counting),
        any -> proof());
    row("exact divide, in order", Workload.routine("fix88_div", held, counting));
    row("exact divide, at random", Workload.routine("fix88_div", a, b));
    row("bit-by-bit divide, in order", Workload.routine("fix88_div_slow", held, counting));
    row("bit-by-bit divide, at random", Workload.routine("fix88_div_slow", a, b));
    row("float sin, in order", Workload.libm("sin", angles));
    row("float sin, at random", Workload.libm("sin", randomAngles));
  }

  /** Returns the bits of the float that lies so far along the way from -pi to pi. */
  private static int angle(double fraction) {
    return Float.floatToIntBits((float) ((2 * fraction - 1) * Math.PI));
  }

  /** Returns what {@code fixlab verify} does, on one thread and 1/256 of the pairs. */
  private static Contender proof() {
    List<InputSource> inputs = Bindings.parse(List.of("a=-128..127:1", "b=all"), Workspace.SHELL);
    Job job =
        Engine.prepareProof(
            new Request(new ExpressionText("a*b"), Optional.empty(), inputs, Options.NONE));
    return Contender.inThisProcess(
        () -> {
          Verifier verifier = new Sweep(1, Progress.NONE).verify(job, OptionalDouble.empty());
          if (verifier.counterexample().isPresent()) {
            throw new IllegalStateException("the proof fails: " + verifier.counterexample());
          }
          return Math.round(verifier.cycles().mean() * job.grid().rows());
        });
  }

  private void row(String name, Workload workload) {
    row(name, workload, Workload::translated);
  }

  private void row(String name, Workload workload, Function<Workload, Contender> translated) {
    if (name.contains(only)) {
      double[] speeds =
          race(
              workload.reference(ReferenceEmulator.SIMAVR),
              workload.reference(ReferenceEmulator.AVR8JS),
              workload.interpreter(),
              translated.apply(workload));
      System.out.printf(
          Locale.ROOT,
          "| %s | %,.0f | %,.0f | %,.0f | %,.0f (%.1fx) | %,.0f (%.1fx) |%n",
          name,
          workload.meanCycles(),
          speeds[0],
          speeds[1],
          speeds[2],
          speeds[2] / speeds[0],
          speeds[3],
          speeds[3] / speeds[0]);
    }
  }

  /** Returns each one's median speed. They take turns, so that a busy spell slows all alike. */
  private static double[] race(Contender... contenders) {
    int[] rounds = Arrays.stream(contenders).mapToInt(Benchmark::warmUp).toArray();
    double[][] speeds = new double[contenders.length][LAPS];
    for (int lap = 0; lap < LAPS; lap++) {
      for (int i = 0; i < contenders.length; i++) {
        speeds[i][lap] = contenders[i].run(rounds[i]).speed() / 1e6;
      }
    }
    return Arrays.stream(speeds)
        .mapToDouble(laps -> Arrays.stream(laps).sorted().toArray()[LAPS / 2])
        .toArray();
  }

  /** Doubles the rounds until two laps running are long enough to time, and returns how many. */
  private static int warmUp(Contender contender) {
    int rounds = 1;
    for (int longLaps = 0; longLaps < 2; ) {
      longLaps = contender.run(rounds).seconds() < LAP_SECONDS ? 0 : longLaps + 1;
      rounds *= longLaps == 0 ? 2 : 1;
    }
    return rounds;
  }
}
