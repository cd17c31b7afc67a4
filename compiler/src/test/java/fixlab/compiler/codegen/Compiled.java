package fixlab.compiler.codegen;

import fixlab.avrsim.call.CallBatch;
import fixlab.avrsim.chip.Chip;
import fixlab.compiler.evaluate.FixedEvaluator;
import fixlab.compiler.parse.Parser;
import fixlab.fixcore.Format;
import fixlab.fixcore.Mode;
import fixlab.fixcore.Overflow;
import fixlab.fixcore.Rounding;
import fixlab.fixcore.operation.Arithmetic;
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

  static CompiledExpression of(String text, List<String> names, Arithmetic arithmetic) {
    return AvrCompiler.compile(Parser.parse(text, names, arithmetic), names, Chip.ATMEGA32);
  }

  /** Returns the AVR's results and cycles, given a column for each of the parameters. */
  static CallBatch run(CompiledExpression function, int[]... columns) {
    int rows = columns[0].length;
    CallBatch batch = new CallBatch(columns, new int[1][rows], new int[rows]);
    function.link().engine(rows).run(batch, 0, rows);
    return batch;
  }

  /** Returns Java's evaluator, once it has evaluated these columns. */
  static FixedEvaluator inJava(CompiledExpression function, int[]... columns) {
    int rows = columns[0].length;
    FixedEvaluator java =
        new FixedEvaluator(
            function.graph(),
            name -> columns[function.parameters().indexOf(name)],
            rows,
            rows,
            Chip.ATMEGA32);
    java.evaluate(rows, true);
    return java;
  }
}
