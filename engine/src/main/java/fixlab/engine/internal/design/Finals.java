package fixlab.engine.internal.design;

import fixlab.compiler.design.Problem;
import fixlab.compiler.design.Proposal;
import fixlab.compiler.design.Search;
import fixlab.compiler.design.WholeFits;
import fixlab.compiler.scaled.Cost;
import fixlab.engine.input.Grid;
import fixlab.engine.option.Settings;
import fixlab.engine.run.Progress;
import fixlab.engine.run.Sweep;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Has the compiler search, and then compiles and runs the most promising of what it finds. */
final class Finals {
  private static final int MOST_COMPILED = 24;

  /**
   * The time to compile grows with the code: past the first few, the guessed cycles may add up to
   * this.
   */
  private static final int COMPILING = 800;

  private static final int FIRST_FEW = 6;
  private static final int TIMED_ROWS = 1 << 10;

  /** So many cycles may be emulated, beyond those of the fastest design and the smallest. */
  private static final double PROVING = 1.2e9;

  private final Problem problem;
  private final FormulaDomain domain;
  private final Settings settings;
  private final Stages stages;
  private double closest = Double.POSITIVE_INFINITY;

  Finals(Problem problem, FormulaDomain domain, Settings settings, Stages stages) {
    this.problem = problem;
    this.domain = domain;
    this.settings = settings;
    this.stages = stages;
  }

  /** Returns the least error in LSBs that the search came across. */
  double closest() {
    return closest;
  }

  /** Returns the designs that meet the problem and that no other beats, the fastest first. */
  List<Design> run() {
    Progress searching = stages.next(0.55);
    Search search =
        new Search(problem, part -> searching.update((long) (Stages.WHOLE * part), Stages.WHOLE));
    List<Proposal> proposals =
        Sweep.onAllCores(Progress.NONE)
            .<Supplier<List<Proposal>>, List<Proposal>>map(
                List.of(search::run, () -> WholeFits.of(problem)), Supplier::get)
            .stream()
            .flatMap(List::stream)
            .toList();
    closest = search.closest();
    Grid grid = domain.grid();
    Grid few = grid.rows() <= TIMED_ROWS ? grid : Grid.sample(grid.inputs(), 0, TIMED_ROWS);
    List<Design> left =
        new ArrayList<>(
            Sweep.onAllCores(stages.next(0.5))
                .map(
                    promising(proposals),
                    each ->
                        Design.compile(each, grid.parameters(), settings)
                            .map(design -> design.timed(few)))
                .stream()
                .flatMap(Optional::stream)
                .filter(design -> design.code().flashBytes() <= problem.mostBytes())
                .toList());
    List<Design> proven = new ArrayList<>();
    Progress proving = stages.next(1);
    double emulated = 0;
    while (true) {
      List<Design> open =
          Cost.front(Stream.concat(proven.stream(), left.stream()).toList(), Design::cost).stream()
              .filter(each -> Double.isNaN(each.worstError()))
              .toList();
      if (open.isEmpty() || (emulated > PROVING && proven.size() > 1)) {
        return Cost.front(proven, Design::cost);
      }
      Design next = open.get(proven.size() == 1 ? open.size() - 1 : 0);
      left.removeIf(each -> each.proposal().equals(next.proposal()));
      Design design = next.run(domain, problem, Sweep.onAllCores(Progress.NONE));

      if (problem.allows(design.worstError())) {
        proven.add(design);
        emulated += (double) design.cycles() * domain.rows();
      }
      proving.update(proven.size(), proven.size() + open.size());
    }
  }

  /**
   * The guesses are rough, so this takes runners-up too, and the fastest of those that about fit
   * the flash.
   */
  private List<Proposal> promising(List<Proposal> all) {
    Stream<Proposal> fitting =
        IntStream.of(8, 7, 9)
            .boxed()
            .flatMap(
                eighths ->
                    Cost.front(
                            all.stream()
                                .filter(
                                    each ->
                                        each.guess().bytes() <= problem.mostBytes() * eighths / 8)
                                .toList(),
                            Proposal::guess)
                        .stream()
                        .limit(1));
    List<Proposal> front = Cost.front(all, Proposal::guess);
    List<Proposal> ranked = Cost.fronts(all, Proposal::guess, FIRST_FEW);
    Stream<Proposal> fastest =
        ranked.stream()
            .sorted(Comparator.comparingInt(each -> each.guess().cycles()))
            .limit(FIRST_FEW / 2);
    Stream<Proposal> smallest = front.stream().skip(Math.max(0, front.size() - 1));
    // Every fourth of the front, then every second, so that what is left out is spread over it.
    Stream<Proposal> spread =
        IntStream.of(4, 2)
            .boxed()
            .flatMap(
                step ->
                    IntStream.range(0, front.size())
                        .filter(i -> i % step == 0)
                        .mapToObj(front::get));
    List<Proposal> chosen = new ArrayList<>(List.of(Proposal.asWritten(problem)));
    int cycles = 0;
    for (Proposal next :
        Stream.of(fastest, smallest, fitting, spread, ranked.stream())
            .flatMap(each -> each)
            .distinct()
            .limit(MOST_COMPILED)
            .toList()) {
      cycles += next.guess().cycles();
      if (chosen.size() <= FIRST_FEW || cycles <= COMPILING) {
        chosen.add(next);
      }
    }
    return chosen;
  }
}
