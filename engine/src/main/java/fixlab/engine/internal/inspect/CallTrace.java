package fixlab.engine.internal.inspect;

import fixlab.avrsim.emulator.SourceMap;
import fixlab.avrsim.emulator.Stepper;
import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.CheckFailedException;
import fixlab.avrsim.error.Wording;
import fixlab.engine.internal.report.Measurements;
import fixlab.engine.run.Job;
import fixlab.engine.table.Digits;
import fixlab.engine.table.Fact;
import fixlab.engine.table.Result;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.columns.Column;

/** One call as a table, with a row for each instruction. */
public final class CallTrace implements Stepper.Watcher {
  private static final int MOST_ROWS = 100_000;

  private final SourceMap source;
  private final Stepper stepper;

  private final Map<Integer, Site> sites = new HashMap<>();
  private final StringColumn places = StringColumn.create("line");
  private final StringColumn instructions = StringColumn.create("instruction");
  private final StringColumn changes = StringColumn.create("changes");
  private final StringColumn flags = StringColumn.create("flags");
  private final IntColumn cycles = IntColumn.create("cycles");
  private final StringColumn texts = StringColumn.create("source");

  private boolean cut;

  /** What every run of one instruction has in common. */
  private record Site(String place, String instruction, String text) {}

  private CallTrace(Job job) {
    source = job.code().subroutine().source();
    stepper = job.code().subroutine().stepper();
  }

  /** Returns the trace of a job of one row. That of a faulty call goes as far as the fault. */
  public static Result of(String title, Job job) {
    if (job.grid().rows() != 1) {
      throw new BadInputException(
          "a trace follows one call, and the inputs make %s; give each input one value"
              .formatted(Wording.count(job.grid().rows())));
    }
    return new CallTrace(job).run(title, job);
  }

  private Result run(String title, Job job) {
    Optional<CheckFailedException> fault = Optional.empty();
    List<Fact> facts = new ArrayList<>();
    try {
      int bits = job.step(stepper, 0, this);
      String value = Digits.result(job.result().value(bits));
      facts.add(new Fact("result", job.result().hex(bits) + " (" + value + ")"));
    } catch (CheckFailedException e) {
      fault = Optional.of(e);
    }
    if (cut && fault.isEmpty()) {
      throw new BadInputException(
          "the call runs more than %s, which is the limit of a trace; profile it instead"
              .formatted(Wording.count(MOST_ROWS, "instruction")));
    }
    List<Column<?>> columns = List.of(places, instructions, changes, flags, cycles, texts);
    return new Measurements(title, columns, facts, true, fault);
  }

  @Override
  public void ran(int address, int spent) {
    if (cycles.size() == MOST_ROWS) {
      cut = true;
      return;
    }
    Site site = sites.computeIfAbsent(address, this::site);
    places.append(site.place());
    instructions.append(site.instruction());
    changes.append(stepper.changes());
    flags.append(stepper.flags());
    cycles.append(stepper.cycles());
    texts.append(site.text());
  }

  private Site site(int address) {
    String text = source.place(address).map(source::text).orElse("");
    return new Site(
        source.describe(address), source.instruction(address), text.strip().replaceAll(" +", " "));
  }
}
