package fixlab.engine.internal.inspect;

import fixlab.avrsim.emulator.SourceMap;
import fixlab.avrsim.emulator.Stepper;
import fixlab.avrsim.emulator.Subroutine;
import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.engine.internal.report.Measurements;
import fixlab.engine.run.Job;
import fixlab.engine.table.Fact;
import fixlab.engine.table.Result;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.LongColumn;
import tech.tablesaw.api.StringColumn;

/** The source of a routine, with the cycles that each line takes over all rows of a job. */
public final class Profile {
  private static final int MOST_CALLS = 1 << 16;

  /** More lines than this that never ran belong to other routines, and are left out. */
  private static final int LONGEST_GAP = 12;

  private final SourceMap source;
  private final long[] runsAt;
  private final long[] cyclesAt;
  private final StringColumn places = StringColumn.create("line");
  private final LongColumn runs = LongColumn.create("runs");
  private final LongColumn cycles = LongColumn.create("cycles");
  private final StringColumn texts = StringColumn.create("source");

  /** A line of several instructions runs as often as the busiest of them. */
  private record Cost(long runs, long cycles) {
    Cost plus(Cost other) {
      return new Cost(Math.max(runs, other.runs), cycles + other.cycles);
    }
  }

  private Profile(Subroutine subroutine) {
    this.source = subroutine.source();
    this.runsAt = new long[(subroutine.image().flashBytes() + 1) / 2];
    this.cyclesAt = new long[runsAt.length];
  }

  public static Result of(String title, Job job) {
    long calls = job.grid().rows();
    if (job.keepsState() && calls > 1) {
      throw new BadInputException("a profile takes only the first step; ask for one, as --steps 1");
    }
    if (calls > MOST_CALLS) {
      throw new BadInputException(
          "a profile takes at most %s calls, and the inputs make %s; sample them with random:100"
              .formatted(Wording.count(MOST_CALLS), Wording.count(calls)));
    }
    Profile profile = new Profile(job.code().subroutine());
    Stepper stepper = job.code().subroutine().stepper();
    for (long row = 0; row < calls; row++) {
      job.step(stepper, row, profile::count);
    }
    profile.list();
    long total = Arrays.stream(profile.cyclesAt).sum();
    String cycles = Wording.count(total) + " in " + Wording.count(calls, "call");
    return new Measurements(
        title,
        List.of(profile.places, profile.runs, profile.cycles, profile.texts),
        List.of(new Fact("cycles", cycles)),
        true,
        Optional.empty());
  }

  private void count(int address, int spent) {
    runsAt[address]++;
    cyclesAt[address] += spent;
  }

  /** Lists the source files, and then as machine code whatever ran and has no source. */
  private void list() {
    Map<String, NavigableMap<Integer, Cost>> files = new LinkedHashMap<>();
    List<Integer> sourceless = new ArrayList<>();
    for (int address = 0; address < runsAt.length; address++) {
      Optional<SourceMap.Place> place = source.place(address);
      if (place.isPresent()) {
        files
            .computeIfAbsent(place.get().file(), file -> new TreeMap<>())
            .merge(place.get().line(), cost(address), Cost::plus);
      } else if (runsAt[address] > 0) {
        sourceless.add(address);
      }
    }
    files.forEach(this::list);
    sourceless.forEach(at -> add(source.describe(at), cost(at), source.instruction(at)));
  }

  private void list(String file, NavigableMap<Integer, Cost> costs) {
    int listed = 0;
    for (Map.Entry<Integer, Cost> each : costs.entrySet()) {
      int line = each.getKey();
      if (each.getValue().runs() > 0) {
        boolean goesOn = listed > 0 && line - listed <= LONGEST_GAP + 1;
        for (int at = goesOn ? listed + 1 : heading(file, line, costs); at <= line; at++) {
          SourceMap.Place place = new SourceMap.Place(file, at);
          add(place.toString(), costs.get(at), source.text(place));
        }
        listed = line;
      }
    }
  }

  /** Returns the first of the labels and comments that stand right above a line. */
  private int heading(String file, int line, NavigableMap<Integer, Cost> costs) {
    int first = line;
    while (first > Math.max(1, line - LONGEST_GAP)
        && !costs.containsKey(first - 1)
        && !source.text(new SourceMap.Place(file, first - 1)).isEmpty()) {
      first--;
    }
    return first;
  }

  private Cost cost(int address) {
    return new Cost(runsAt[address], cyclesAt[address]);
  }

  private void add(String place, @Nullable Cost cost, String text) {
    places.append(place);
    texts.append(text);
    if (cost == null) {
      runs.appendMissing();
      cycles.appendMissing();
    } else {
      runs.append(cost.runs());
      cycles.append(cost.cycles());
    }
  }
}
