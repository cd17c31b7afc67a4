package fixlab.dsl.internal.inspect;

import fixlab.avrsim.internal.call.Location;
import fixlab.avrsim.internal.cpu.Cell;
import fixlab.avrsim.internal.cpu.Code;
import fixlab.avrsim.internal.cpu.DataSpace;
import fixlab.avrsim.internal.cpu.Flags;
import fixlab.avrsim.internal.interpret.Stepper;
import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.error.CheckFailedException;
import fixlab.dsl.internal.error.Wording;
import fixlab.dsl.internal.run.Job;
import fixlab.dsl.internal.table.Digits;
import fixlab.dsl.internal.table.Inspection;
import fixlab.dsl.internal.table.Summaries;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.columns.Column;

/** One call as a table, with a row for each instruction. */
public final class Tracing implements Stepper.Watcher {
  private static final int MOST_ROWS = 100_000;

  private final Code code;
  private final SourceCode source;
  private final Stepper stepper;
  private final int[] registers = new int[DataSpace.REGISTERS];
  private final Map<Integer, Site> sites = new HashMap<>();
  private final StringColumn places = StringColumn.create("line");
  private final StringColumn instructions = StringColumn.create("instruction");
  private final StringColumn changes = StringColumn.create("changes");
  private final StringColumn flags = StringColumn.create("flags");
  private final IntColumn cycles = IntColumn.create("cycles");
  private final StringColumn texts = StringColumn.create("source");
  private String stackPointer = "";
  private boolean cut;

  /** What every run of one instruction has in common. */
  private record Site(String place, String instruction, String text) {}

  private Tracing(Job job) {
    code = job.callee().code();
    source = new SourceCode(code);
    stepper = new Stepper(job.callee());
  }

  /** Returns the trace of a job of one row. That of a faulty call goes as far as the fault. */
  public static Inspection of(String title, Job job) {
    if (job.grid().rows() != 1) {
      throw new BadInputException(
          "a trace follows one call, and the inputs make %s; give each input one value"
              .formatted(Wording.count(job.grid().rows())));
    }
    return new Tracing(job).run(title, job);
  }

  private Inspection run(String title, Job job) {
    Optional<CheckFailedException> fault = Optional.empty();
    List<Summaries.Fact> facts = new ArrayList<>();
    try {
      job.step(stepper, 0, this);
      facts.add(new Summaries.Fact("result", result(job)));
    } catch (CheckFailedException e) {
      fault = Optional.of(e);
    }
    if (cut && fault.isEmpty()) {
      throw new BadInputException(
          "the call runs more than %s, which is the limit of a trace; profile it instead"
              .formatted(Wording.count(MOST_ROWS, "instruction")));
    }
    List<Column<?>> columns = List.of(places, instructions, changes, flags, cycles, texts);
    return new Inspection(title, columns, facts, fault);
  }

  @Override
  public void begun() {
    Arrays.setAll(registers, stepper::cell);
    stackPointer = stackPointer();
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
    changes.append(changes());
    flags.append(flags());
    cycles.append(stepper.cycles());
    texts.append(site.text());
  }

  private Site site(int address) {
    String text = source.place(address).map(source::text).orElse("");
    return new Site(
        code.place(address), source.instruction(address), text.strip().replaceAll(" +", " "));
  }

  private String changes() {
    StringJoiner changed = new StringJoiner(" ");
    for (int register = registers.length - 1; register >= 0; register--) {
      if (registers[register] != stepper.cell(register)) {
        registers[register] = stepper.cell(register);
        changed.add(
            "r" + register + "=" + (Cell.isSet(registers[register]) ? "0x" + hex(register) : "?"));
      }
    }
    if (!stackPointer.equals(stackPointer())) {
      stackPointer = stackPointer();
      changed.add("SP=" + stackPointer);
    }
    return changed.toString();
  }

  /** A letter is a flag that is set, a dash one that is clear, and a dot one with no value yet. */
  private String flags() {
    int sreg = stepper.cell(DataSpace.SREG);
    StringBuilder letters = new StringBuilder();
    for (int bit = Byte.SIZE - 1; bit >= 0; bit--) {
      char known = (sreg >> bit & 1) != 0 ? Flags.LETTERS.charAt(bit) : '-';
      letters.append((Cell.unset(sreg) >> bit & 1) != 0 ? '.' : known);
    }
    return letters.toString();
  }

  private String result(Job job) {
    Location result = job.callee().convention().results().get(0);
    int bits = 0;
    for (int i = 0; i < result.addresses().size(); i++) {
      bits |= stepper.cell(result.addresses().get(i)) << (Byte.SIZE * i);
    }
    bits = bits << result.spareBits() >> result.spareBits();
    return job.hex(bits) + " (" + Digits.result(job.value(bits)) + ")";
  }

  private String stackPointer() {
    return "0x" + hex(DataSpace.SP + 1) + hex(DataSpace.SP);
  }

  private String hex(int address) {
    return HexFormat.of().toHexDigits((byte) stepper.cell(address));
  }
}
