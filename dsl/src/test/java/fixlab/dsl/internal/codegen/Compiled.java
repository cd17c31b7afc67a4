package fixlab.dsl.internal.codegen;

import fixlab.avrsim.Mcu;
import fixlab.dsl.internal.input.Grid;
import fixlab.dsl.internal.input.Input;
import fixlab.dsl.internal.input.ValueList;
import fixlab.dsl.internal.parse.Parser;
import fixlab.dsl.internal.run.Job;
import fixlab.fixcore.Format;
import fixlab.fixcore.Mode;
import fixlab.fixcore.Overflow;
import fixlab.fixcore.Rounding;
import fixlab.fixcore.internal.Arithmetic;
import java.util.ArrayList;
import java.util.List;

/** Expressions compiled for a test to call directly. */
final class Compiled {
  private Compiled() {}

  static List<Arithmetic> arithmetics() {
    List<Arithmetic> all = new ArrayList<>();
    for (Format format : Format.values()) {
      for (Rounding rounding : Rounding.values()) {
        for (Overflow overflow : Overflow.values()) {
          all.add(new Arithmetic(format, new Mode(rounding, overflow)));
        }
      }
    }
    return all;
  }

  /** Returns the AVR's result for each row, given a column for each of the names. */
  static int[] call(String text, List<String> names, Arithmetic arithmetic, int[][] columns) {
    Grid grid =
        new Grid(
            names.stream()
                .map(name -> new Input(name, new ValueList(arithmetic).addBits(0)))
                .toList());
    Job job = Job.of(grid, Parser.parse(text, names, arithmetic), Mcu.ATMEGA32);
    int rows = columns[0].length;
    int[] results = new int[rows];
    job.routine().machine(rows).call(columns, rows, results, new int[rows]);
    return results;
  }
}
