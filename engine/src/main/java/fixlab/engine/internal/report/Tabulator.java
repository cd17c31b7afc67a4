package fixlab.engine.internal.report;

import fixlab.compiler.code.NumberType;
import fixlab.compiler.graph.StateVariable;
import fixlab.engine.input.Input;
import fixlab.engine.run.Flag;
import fixlab.engine.run.Job;
import fixlab.engine.run.Rows;
import fixlab.engine.table.DecimalColumn;
import fixlab.engine.table.Digits;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.columns.Column;

/** Turns the rows of a run into the columns of the table. */
public final class Tabulator {
  private Tabulator() {}

  public static Report tabulate(String title, Rows rows) {
    Job job = rows.summary().job();
    int count = rows.avr().length;
    List<Column<?>> columns = new ArrayList<>();
    if (job.grid().isSequence()) {
      columns.add(IntColumn.create(Input.STEP, IntStream.range(0, count).toArray()));
    }
    List<String> names = job.grid().names();
    for (int input = 0; input < names.size(); input++) {
      double[] given = new double[count];
      job.grid().copyGiven(input, 0, given, count);
      columns.add(
          new DecimalColumn(
              names.get(input), given, Digits.lsb(job.grid().inputs().get(input).format())));
    }
    columns.addAll(results(job, rows));
    for (int i = 0; i < rows.state().length; i++) {
      StateVariable variable = job.code().state().get(i);
      columns.add(
          values(variable.name(), rows.state()[i], NumberType.of(variable.initial().format())));
    }
    return new Report(title, columns, rows.summary(), false);
  }

  private static List<Column<?>> results(Job job, Rows rows) {
    NumberType type = job.result();
    int[] avr = rows.avr();
    Column<?> value = values("avr", avr, type);
    Column<?> hex =
        type.bytes() > Short.BYTES
            ? StringColumn.create("hex", Arrays.stream(avr).mapToObj(type::hex))
            : words("hex", avr, type::hex);
    Column<?> cycles = IntColumn.create("cycles", rows.cycles());
    if (!job.hasExact() && job.code().callees().isEmpty()) {
      return List.of(value, hex, cycles);
    }
    boolean hasTwin = job.meaning() != null && !type.isFloat();
    IntToDoubleFunction error = i -> type.value(avr[i]) - rows.exact()[i];
    return List.of(
        new DecimalColumn("exact", rows.exact(), Digits.lsb(type.format())),
        hasTwin ? values("java", rows.java(), type) : numbers("java", avr.length, i -> Double.NaN),
        value,
        hex,
        numbers("error", avr.length, error),
        numbers("error_lsb", avr.length, i -> error.applyAsDouble(i) / type.lsb()),
        cycles,
        words("flags", rows.flags(), Flag::describe));
  }

  private static Column<?> values(String name, int[] bits, NumberType type) {
    return new DecimalColumn(
        name, Arrays.stream(bits).mapToDouble(type::value).toArray(), Digits.lsb(type.format()));
  }

  private static Column<?> numbers(String name, int count, IntToDoubleFunction cell) {
    return new DecimalColumn(name, IntStream.range(0, count).mapToDouble(cell).toArray());
  }

  /** Returns a column of 16-bit codes as text, spelling each code only once. */
  private static Column<?> words(String name, int[] codes, IntFunction<String> spelling) {
    String[] spelled = new String[1 << 16];
    StringColumn column = StringColumn.create(name);
    for (int code : codes) {
      if (spelled[code & 0xffff] == null) {
        spelled[code & 0xffff] = spelling.apply(code);
      }
      column.append(spelled[code & 0xffff]);
    }
    return column;
  }
}
