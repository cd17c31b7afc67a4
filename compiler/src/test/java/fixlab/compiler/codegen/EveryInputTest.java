package fixlab.compiler.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.fixcore.Mode;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.word.FormatNames;
import fixlab.fixcore.word.QFormat;
import java.nio.IntBuffer;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Proves generated code against its Java twin: each operation on 8 bits, and each of one operand on
 * 16.
 */
class EveryInputTest {
  private static final List<String> OF_TWO =
      List.of(
          "a + b",
          "a - b",
          "a * b",
          "a / b",
          "a % b",
          "a & b",
          "a | b",
          "xor(a, b)",
          "min(a, b)",
          "max(a, b)",
          "a < b",
          "a <= b",
          "a == b");
  private static final List<String> OF_ONE =
      List.of(
          "-a",
          "~a",
          "abs(a)",
          "a * a",
          "floor(a)",
          "ceil(a)",
          "round(a)",
          "sqrt(a)",
          "a / 10",
          "a % 10",
          "a * 100",
          "fix(a, 3:5)",
          "fix(a, u9:7)",
          "fix(a, 16:16)");

  @ParameterizedTest
  @ValueSource(strings = {"Q7", "u8:8"})
  void inCommonFormats(String format) {
    prove(FormatNames.parse(format));
  }

  static Stream<QFormat> formats() {
    return Stream.of(8, 16)
        .flatMap(
            width ->
                IntStream.rangeClosed(-2, width + 2)
                    .boxed()
                    .flatMap(
                        places ->
                            Stream.of(true, false)
                                .map(signed -> QFormat.of(signed, width - places, places))));
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("formats")
  void whereverThePointLies(QFormat format) {
    prove(format);
  }

  private static void prove(QFormat format) {
    int rows = 1 << (format.width() == 8 ? 16 : format.width());
    int[] a = IntStream.range(0, rows).map(format::toBits).toArray();
    int[] b = IntStream.range(0, rows).map(row -> format.toBits(row >> 8)).toArray();
    Stream<String> shifts =
        IntStream.range(0, format.width())
            .boxed()
            .flatMap(count -> Stream.of("a << " + count, "a >> " + count));
    List<String> texts =
        Stream.of(
                format.width() == 8 ? OF_TWO.stream() : Stream.<String>of(),
                OF_ONE.stream(),
                shifts)
            .flatMap(each -> each)
            .toList();
    for (String text : texts) {
      Set<List<?>> proven = new HashSet<>();
      for (Mode mode : MixedFormatTest.modes().toList()) {
        CompiledExpression function =
            Compiled.of(text, List.of("a", "b"), new Arithmetic(format, mode));
        int[] java = Compiled.inJava(function, a, b).bits(function.graph().result());
        if (proven.add(List.of(function.sources(), IntBuffer.wrap(java)))) {
          int row = Arrays.mismatch(Compiled.run(function, a, b).results()[0], java);
          assertThat(row)
              .as("the first wrong row of %s in %s, %s", text, format, mode)
              .isNegative();
        }
      }
    }
  }
}
