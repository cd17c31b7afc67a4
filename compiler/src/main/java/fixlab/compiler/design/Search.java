package fixlab.compiler.design;

import fixlab.avrsim.call.ExecutionEngine;
import fixlab.compiler.design.Knobs.Knob;
import fixlab.compiler.design.Knobs.Question;
import fixlab.compiler.scaled.Algorithm;
import fixlab.compiler.scaled.Cost;
import fixlab.compiler.scaled.Scaled;
import fixlab.fixcore.word.QFormat;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.DoubleConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A Pareto local search over the {@link Knobs} of a {@link Synthesis}. It turns one knob at a time
 * of each design that no other beats, and gives each the loosest precision that passes a sample.
 * The best then run on the whole domain in Java, and the rows that they fail join the sample.
 * Effort is counted in steps, so every machine finds the same designs.
 */
public final class Search {

  private static final int MEASURED_ROWS = 1 << 13;

  private static final int EFFORT = 45_000;

  private static final int MOST_REPAIRS = 10;
  private static final int MOST_FINALISTS = 12;

  /** The rows times steps that may be run to check finalists. */
  private static final long CHECKING = 800_000_000;

  /** The loosest error that is asked of the formula, in half bits above the tolerance. */
  private static final int LOOSEST = 4;

  private static final int TIGHTEST = -24;

  private final Problem problem;
  private final RealTerm term;
  private final List<Scaled> inputs;
  private final PartFits fits;
  private final Trials trials;
  private final DoubleConsumer progress;
  private final Set<Knobs> tried = new HashSet<>();
  private final List<Found> found = new ArrayList<>();
  private Sample measured;

  private int effort;

  private record Found(
      Knobs knobs,
      int looseness,
      Map<Knob, Integer> asked,
      String method,
      Algorithm algorithm,
      Cost cost) {}

  /** Prepares a search, which tells the part of its work that is done. */
  public Search(Problem problem, DoubleConsumer progress) {
    this.problem = problem;
    this.progress = progress;
    term = problem.term();
    inputs = problem.inputs();
    fits = new PartFits(generous(problem.mostBytes()), problem.domain().isWhole());
    measured = Sample.of(problem.domain(), MEASURED_ROWS);
    trials = new Trials(problem, inputs);
  }

  /** Returns the most that a guess at flash may be, for code that might fit a limit. */
  static int generous(int bytes) {
    return bytes + bytes / 4 + 2 * Integer.SIZE;
  }

  /** Returns the least error in LSBs that anything had on the sample. */
  public double closest() {
    return trials.closest();
  }

  public List<Proposal> run() {
    for (int thrift = 0; thrift < PartFits.BYTES_PER_CYCLE.size(); thrift++) {
      for (int policy = Synthesis.POLICIES - 1;
          policy >= 0 && (found.isEmpty() || !isSpent());
          policy--) {
        attempt(
            Knobs.NONE
                .with(new Knob(Question.POLICY, term), policy)
                .with(new Knob(Question.THRIFT, term), thrift),
            0,
            TIGHTEST);
      }
    }
    Set<Knobs> expanded = new HashSet<>();
    for (Optional<Found> next = next(expanded);
        next.isPresent() && !isSpent();
        next = next(expanded)) {
      Found from = next.get();
      expanded.add(from.knobs());
      from.asked()
          .forEach(
              (knob, ways) -> {
                for (int answer = 0; answer < ways && !isSpent(); answer++) {
                  attempt(
                      from.knobs().with(knob, answer),
                      from.looseness(),
                      from.looseness() - (knob.question() == Question.PRECISION ? 2 : 8));
                }
              });
    }
    List<Found> front = Cost.front(found, Found::cost);
    // Both ends of the front come first.
    List<Found> finalists =
        Stream.of(
                front.stream().limit(2),
                front.stream().skip(Math.max(0, front.size() - 2)),
                Cost.fronts(found, Found::cost, MOST_FINALISTS / 2).stream())
            .flatMap(each -> each)
            .distinct()
            .toList();
    List<Proposal> proposals = new ArrayList<>();
    for (int i = 0;
        i < finalists.size()
            && (proposals.isEmpty() || (i < MOST_FINALISTS && trials.checked() < CHECKING));
        i++) {
      confirmed(finalists.get(i))
          .ifPresent(
              each ->
                  proposals.addAll(
                      Proposal.of(each.method(), each.algorithm(), each.cost(), problem)));
    }
    return proposals;
  }

  private boolean isSpent() {
    ExecutionEngine.pollInterrupt();
    double part =
        (double) (effort + trials.steps() + fits.effort())
            / (term.inputs().size() == 1 && problem.domain().rows() <= WholeFits.MOST_RUN
                ? EFFORT / 4.0
                : EFFORT);
    progress.accept(Math.min(1, part));
    return part >= 1;
  }

  /** Takes the fastest and the smallest in turn, of the front and then of what lies behind it. */
  private Optional<Found> next(Set<Knobs> expanded) {
    for (int layers = 1; layers <= 3; layers++) {
      List<Found> open =
          Cost.fronts(found, Found::cost, layers).stream()
              .filter(each -> !expanded.contains(each.knobs()))
              .toList();
      if (!open.isEmpty()) {
        return Optional.of(open.get(expanded.size() % 3 == 2 ? open.size() - 1 : 0));
      }
    }
    return Optional.empty();
  }

  /** Finds the loosest precision at which some knobs pass, starting from a likely one. */
  private void attempt(Knobs knobs, int likely, int tightest) {
    if (!tried.add(knobs)) {
      return;
    }
    Optional<Found> best = write(knobs, likely);
    boolean loosens = best.isPresent();
    for (int looseness = likely + 1; loosens && looseness <= LOOSEST; looseness++) {
      Optional<Found> looser = write(knobs, looseness);
      loosens = looser.isPresent();
      best = loosens ? looser : best;
    }
    for (int step = 1;
        best.isEmpty() && likely - step >= Math.max(TIGHTEST, tightest);
        step += 1 + step / 2) {
      best = write(knobs, likely - step);
    }
    best.filter(each -> each.cost().bytes() <= generous(problem.mostBytes())).ifPresent(found::add);
  }

  private Optional<Found> write(Knobs knobs, int looseness) {
    QFormat result = problem.result();
    Synthesis synthesis =
        new Synthesis(term, problem.domain().parameters(), inputs, knobs, fits, measured);
    double error = Math.max(0.5, problem.aim()) * result.lsb() * StrictMath.pow(2, looseness / 2.0);
    // The rounding offset takes the constant's place.
    RealTerm varying = Algebra.some(Algebra.asSum(term), i -> true);
    effort += Byte.SIZE;
    try {
      Scaled value =
          synthesis.of(varying, new Want(1, error, OptionalInt.of(result.fractionBits())));
      return trials
          .rounded(value.floor(Math.max(value.places(), result.fractionBits())))
          .map(each -> new Algorithm(inputs, each))
          .map(
              algorithm ->
                  new Found(
                      knobs,
                      looseness,
                      synthesis.asked(),
                      synthesis.method(),
                      algorithm,
                      Cost.of(algorithm)));
    } catch (ArithmeticException unwritable) {
      return Optional.empty();
    }
  }

  /**
   * Returns a design once it passes all rows. The sample learns from each failure, and the design
   * is written again.
   */
  private Optional<Found> confirmed(Found first) {
    Optional<Found> design = Optional.of(first);
    for (int repairs = 0; repairs < MOST_REPAIRS && design.isPresent(); repairs++) {
      List<Integer> failed = trials.failures(design.get().algorithm());
      if (failed.isEmpty()) {
        return design;
      }
      trials.learn(failed);
      measured = measured.plus(failed);
      int looseness = design.get().looseness();
      design =
          IntStream.of(0, 1, 2, 4, 8)
              .mapToObj(step -> write(first.knobs(), looseness - step))
              .flatMap(Optional::stream)
              .findFirst();
    }
    return Optional.empty();
  }
}
