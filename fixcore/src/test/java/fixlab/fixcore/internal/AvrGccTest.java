package fixlab.fixcore.internal;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.avrsim.emulator.Subroutine;
import fixlab.fixcore.Fix88;
import fixlab.fixcore.Format;
import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.twin.JavaTwin;
import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The routines under the GNU assembler, and the twins against the macros in 16-bit C. */
class AvrGccTest {
  private static final Inputs PAIRS =
      Inputs.sample(Variant.of(Operation.DIVIDE, Format.FIX88), 100_000);
  private static final Inputs VALUES = Inputs.every(Variant.of(Operation.NEGATE, Format.FIX88));

  @TempDir Path folder;

  @ParameterizedTest
  @MethodSource("fixlab.fixcore.internal.Variant#distinct")
  void assemblesToTheSameBytes(Variant variant) throws IOException {
    assertThat(variant.image().flash()).isEqualTo(new AvrGcc(folder).link(variant.sources()));
  }

  @ParameterizedTest
  @EnumSource
  void multiplyIsTheMacro(Format format) throws IOException {
    Variant multiply = Variant.of(Operation.MULTIPLY, format);

    Sweep.run(compile(AvrGcc.MACRO_MULTIPLY, format, 2), 2, PAIRS, Sweep.sameAsTwin(multiply));
  }

  @ParameterizedTest
  @EnumSource
  void divideIsTheMacroWhereCDefinesIt(Format format) throws IOException {
    Variant divide = Variant.of(Operation.DIVIDE, format);
    Inputs nonZero =
        new Inputs(
            PAIRS.rows(), row -> Inputs.pack(PAIRS.a(row), PAIRS.b(row) == 0 ? 1 : PAIRS.b(row)));

    Sweep.run(compile(AvrGcc.MACRO_DIVIDE, format, 2), 2, nonZero, Sweep.sameAsTwin(divide));
  }

  @Test
  void int2fixIsTheMacro() throws IOException {
    assertMacro("((int)(signed char)a) << 8", (a, b) -> Fix88.int2fix((byte) a).bits());
  }

  @Test
  void fix2intIsTheMacro() throws IOException {
    assertMacro("(signed char)(a >> 8)", (a, b) -> Fix88.fix2int(Fix88.ofBits(a)));
  }

  @Test
  void float2fixIsTheMacro() throws IOException {
    assertMacro("(int)((a / 1024.0) * 256.0)", (a, b) -> Fix88.float2fix(a / 1024.0).bits());
  }

  private void assertMacro(String expression, JavaTwin java) throws IOException {
    Sweep.run(
        compile("int f(int a) { return " + expression + "; }", Format.FIX88, 1),
        1,
        VALUES,
        Sweep.sameAs(expression, java));
  }

  private Subroutine compile(String c, Format format, int arity) throws IOException {
    return Variant.function(new AvrGcc(folder).compile(c, format.fractionBits()), "f", arity);
  }
}
