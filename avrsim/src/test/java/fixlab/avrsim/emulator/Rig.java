package fixlab.avrsim.emulator;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.fail;

import fixlab.avrsim.call.CallBatch;
import fixlab.avrsim.call.CallFault;
import fixlab.avrsim.call.Convention;
import fixlab.avrsim.call.ExecutionEngine;
import fixlab.avrsim.call.Location;
import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.internal.cpu.Callee;
import fixlab.avrsim.internal.cpu.DataSpace;
import fixlab.avrsim.internal.interpret.Interpreter;
import fixlab.avrsim.internal.interpret.Observer;
import fixlab.avrsim.internal.translate.TranslatedEngine;
import fixlab.avrsim.internal.translate.Translator;
import fixlab.avrsim.load.ProgramLoader;
import fixlab.avrsim.text.SourceFile;
import fixlab.testkit.AvrAnswer;
import fixlab.testkit.AvrJob;
import fixlab.testkit.ReferenceEmulator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;

/** A routine with rows of arguments, to be run on every engine and every reference. */
record Rig(String name, Callee callee, int[][] arguments) {
  /** The 32 registers, then SREG. */
  static final List<Location> REGISTERS =
      IntStream.concat(IntStream.range(0, 32), IntStream.of(DataSpace.SREG))
          .mapToObj(address -> Location.at(address, 1))
          .toList();

  /** What an engine made of the rows; after a fault, of those before it. */
  record Run(CallBatch batch, String fault) {
    int[] results() {
      return batch.results()[0];
    }
  }

  static Image assemble(Chip mcu, String text) {
    return ProgramLoader.assemble(mcu, List.of(new SourceFile("t.S", text)));
  }

  /** Returns the rig of an avr-gcc function at the start of some assembly. */
  static Rig function(String text, int[]... arguments) {
    return function(assemble(Chip.ATMEGA32, text), 0, arguments);
  }

  static Rig function(Image image, int entry, int[]... arguments) {
    var convention = Convention.avrGcc(image.mcu(), Collections.nCopies(arguments.length, 2), 2);
    return new Rig("the routine", new Callee(image, entry, convention), arguments);
  }

  static int[][] randomColumns(Random random, int columns, int rows) {
    int[] corners = {0, 1, -1, 0x7f, 0x80, 0xff, 0x7fff, 0x8000};
    int[][] values = new int[columns][rows];
    for (int[] column : values) {
      Arrays.setAll(
          column,
          row ->
              random.nextInt(4) == 0 ? corners[random.nextInt(corners.length)] : random.nextInt());
    }
    return values;
  }

  /** Checks that a reference gives each rig's results and cycles. */
  static void compare(ReferenceEmulator reference, List<Rig> rigs) {
    List<AvrAnswer> answers = reference.run(rigs.stream().map(Rig::job).toList());
    for (int i = 0; i < rigs.size(); i++) {
      Rig rig = rigs.get(i);
      Run run = rig.run(new Interpreter(rig.callee, Observer.NONE));
      assertThat(run.fault()).as(rig.name).isEmpty();
      rig.assertSame(reference.name(), run, answers.get(i).outputs(), answers.get(i).cycles());
    }
  }

  /** Returns the interpreter's run, having checked that translated code does just the same. */
  Run run() {
    return runBoth(
        new Interpreter(callee, Observer.NONE), new TranslatedEngine(new Translator(callee), 0));
  }

  /** The same for an honest routine: once it has been watched, no row may be handed back. */
  Run runTranslated() {
    return runTranslated(new Translator(callee));
  }

  Run runTranslated(Translator translator) {
    TranslatedEngine translated = new TranslatedEngine(translator, 0);
    Run run = runBoth(new Interpreter(callee, translator.observer()), translated);
    assertThat(run.fault()).as(name).isEmpty();
    assertThat(translated.handedBack()).as("rows handed back by %s", name).isZero();
    return run;
  }

  Run run(ExecutionEngine engine) {
    int rows = arguments.length == 0 ? 1 : arguments[0].length;
    var batch =
        new CallBatch(
            arguments, new int[callee.convention().results().size()][rows], new int[rows]);
    try {
      engine.run(batch, 0, rows);
      return new Run(batch, "");
    } catch (CallFault fault) {
      Arrays.stream(batch.results()).forEach(column -> column[fault.row()] = 0);
      return new Run(batch, "row " + fault.row() + ": " + fault.getMessage());
    }
  }

  private Run runBoth(ExecutionEngine interpreter, ExecutionEngine translated) {
    Run expected = run(interpreter);
    Run actual = run(translated);
    assertThat(actual.fault()).as(name).isEqualTo(expected.fault());
    assertSame("translated code", expected, actual.batch().results(), actual.batch().cycles());
    return expected;
  }

  private void assertSame(String who, Run expected, int[][] results, int[] cycles) {
    for (int column = 0; column < results.length; column++) {
      Location where = callee.convention().results().get(column);
      assertSame(
          who + " at " + where.addresses(), expected.batch().results()[column], results[column]);
    }
    assertSame(who + " in cycles", expected.batch().cycles(), cycles);
  }

  private void assertSame(String what, int[] interpreted, int[] other) {
    int row = Arrays.mismatch(interpreted, other);
    if (row >= 0) {
      List<String> inputs = new ArrayList<>();
      Arrays.stream(arguments).forEach(column -> inputs.add(Integer.toHexString(column[row])));
      fail(
          "%s gives %d, the interpreter %d, for %s in %s",
          what, other[row], interpreted[row], inputs, name);
    }
  }

  private AvrJob job() {
    Image image = callee.code().image();
    var job = new AvrJob(image.mcu().toString(), image.flash(), image.data(), 2 * callee.entry());
    Convention convention = callee.convention();
    if (convention.stackBytes() > 0) {
      return job.avrGcc(2, arguments);
    }
    for (int column = 0; column < arguments.length; column++) {
      List<Integer> addresses = convention.arguments().get(column).addresses();
      job.input(addresses.get(0), addresses.size(), arguments[column]);
    }
    convention.results().forEach(at -> job.output(at.addresses().get(0), at.addresses().size()));
    return job;
  }
}
