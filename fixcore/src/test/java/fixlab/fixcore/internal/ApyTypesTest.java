package fixlab.fixcore.internal;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.fixcore.Format;
import fixlab.fixcore.Mode;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.twin.Outcome;
import fixlab.testkit.Command;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rounding and overflow against APyTypes, an independent fixed-point library for Python. */
class ApyTypesTest {
  private static final String NUMBER = "NUMBER";
  private static final Set<Operation> OPERATIONS =
      Set.of(
          Operation.ADD,
          Operation.SUBTRACT,
          Operation.MULTIPLY,
          Operation.DIVIDE,
          Operation.SQUARE,
          Operation.NEGATE,
          Operation.ABS,
          Operation.SHIFT_LEFT,
          Operation.TO_FIX88,
          Operation.TO_FIX412);

  private final List<String> questions = new ArrayList<>();
  private final List<Integer> ourAnswers = new ArrayList<>();

  @Test
  void operationsAgreeInEveryMode(@TempDir Path folder) throws IOException {
    for (Variant variant : Variant.all()) {
      if (OPERATIONS.contains(variant.operation())) {
        Inputs inputs = Inputs.sample(variant, 2000);
        LongStream.range(0, inputs.rows())
            .filter(row -> variant.operation().arity() == 1 || row % 5 == 0)
            .filter(row -> variant.operation() != Operation.DIVIDE || inputs.b(row) != 0)
            .forEach(row -> ask(variant, inputs.a(row), inputs.b(row)));
      }
    }

    assertAgreement(folder);
  }

  @Test
  void numbersRoundAlike(@TempDir Path folder) throws IOException {
    for (Format format : Format.values()) {
      for (Mode mode : Variant.MODES) {
        Arithmetic arithmetic = new Arithmetic(format, mode);
        for (int eighths = -262_000; eighths < 262_000; eighths += 101) {
          int places = format.fractionBits() + 3;
          ask(
              NUMBER,
              arithmetic,
              eighths,
              places,
              arithmetic.toBits(Math.scalb(1.0 * eighths, -places)));
        }
      }
    }

    assertAgreement(folder);
  }

  private void ask(Variant variant, int a, int b) {
    int bits = Outcome.bits(variant.twin().apply(a, b));
    ask(variant.operation().name(), variant.arithmetic(), a, b, bits);
  }

  private void ask(String operation, Arithmetic arithmetic, int a, int b, int ourAnswer) {
    Mode mode = arithmetic.mode();
    String fractionBits = Integer.toString(arithmetic.format().fractionBits());
    questions.add(
        operation
            + " "
            + mode.rounding()
            + " "
            + mode.overflow()
            + " "
            + fractionBits
            + " "
            + a
            + " "
            + b);
    ourAnswers.add(ourAnswer & 0xffff);
  }

  private void assertAgreement(Path folder) throws IOException {
    Path script = Tools.checkout().resolve("fixcore/src/test/resources/apytypes_answers.py");
    Path file = Files.write(folder.resolve("questions.txt"), questions);

    List<Integer> answers =
        Command.of(Tools.python("apytypes"), script, file)
            .output()
            .lines()
            .map(Integer::valueOf)
            .toList();

    assertThat(answers).isNotEmpty().hasSameSizeAs(questions);
    for (int i = 0; i < answers.size(); i++) {
      assertThat(ourAnswers.get(i)).as(questions.get(i)).isEqualTo(answers.get(i));
    }
  }
}
