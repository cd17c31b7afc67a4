package fixlab.fixcore.internal;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.fixcore.Format;
import fixlab.fixcore.Mode;
import fixlab.fixcore.Overflow;
import fixlab.fixcore.Rounding;
import fixlab.fixcore.internal.Definition.Result;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.operation.Operation;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The cases that fixed-point libraries get wrong, with answers worked out apart from the code. */
class PitfallsTest {
  @ParameterizedTest
  @CsvSource(
      textBlock =
          """
          # The most negative value. Flags: 1 overflow, 2 div0, 4 domain.
          NEGATE,      FIX88,  TRUNCATE, WRAP,     -128,     0,          -128,    1
          NEGATE,      FIX88,  TRUNCATE, SATURATE, -128,     0,          0x7fff,  1
          ABS,         FIX88,  TRUNCATE, WRAP,     -128,     0,          -128,    1
          ABS,         FIX412, TRUNCATE, SATURATE, -8,       0,          0x7fff,  1
          DIVIDE,      FIX88,  TRUNCATE, WRAP,     -128,     -1,         -128,    1
          DIVIDE,      FIX88,  TRUNCATE, SATURATE, -128,     -1,         0x7fff,  1
          DIVIDE,      FIX412, NEAREST,  SATURATE, -8,       -8,         1,       0
          MULTIPLY,    FIX88,  TRUNCATE, WRAP,     -128,     -128,       0,       1
          MULTIPLY,    FIX88,  TRUNCATE, SATURATE, -128,     -128,       0x7fff,  1
          DIVIDE,      FIX88,  TRUNCATE, WRAP,     1,        -0.0078125, -128,    0
          DIVIDE,      FIX88,  NEAREST,  SATURATE, 1,        -0.0078125, -128,    0
          # Rounding offsets that ignore the sign or lose their carry.
          DIVIDE,      FIX88,  TRUNCATE, WRAP,     -1,       2,          0xff80,  0
          DIVIDE,      FIX88,  NEAREST,  WRAP,     -1,       2,          0xff80,  0
          MULTIPLY,    FIX88,  TRUNCATE, WRAP,     0x0033,   0x0505,     0x00ff,  0
          MULTIPLY,    FIX88,  NEAREST,  WRAP,     0x0033,   0x0505,     0x0100,  0
          MULTFIX,     FIX88,  NEAREST,  SATURATE, 0x0033,   0x0505,     0x00ff,  0
          # Products round down, quotients toward zero, and ties up.
          MULTIPLY,    FIX88,  TRUNCATE, WRAP,     0xffff,   0.5,        0xffff,  0
          DIVIDE,      FIX88,  TRUNCATE, WRAP,     0xffff,   2,          0,       0
          DIVIDE,      FIX88,  NEAREST,  WRAP,     0xfffd,   2,          0xffff,  0
          DIVIDE,      FIX88,  NEAREST,  WRAP,     0x0003,   2,          0x0002,  0
          # Overflow on the way, for a valid input.
          COS,         FIX412, TRUNCATE, WRAP,     7.5,      0,          0x058c,  0
          COS,         FIX88,  TRUNCATE, WRAP,     127,      0,          0x003b,  0
          SQRT,        FIX88,  TRUNCATE, WRAP,     97.65625, 0,          0x09e1,  0
          SQRT,        FIX88,  NEAREST,  WRAP,     97.65625, 0,          0x09e2,  0
          SQRTFIX,     FIX88,  TRUNCATE, WRAP,     97.65625, 0,          0x09e1,  0
          # Peaks and zero crossings.
          SIND,        FIX88,  TRUNCATE, WRAP,     90,       0,          1,       0
          SIND,        FIX88,  TRUNCATE, WRAP,     -30,      0,          -0.5,    0
          COSD,        FIX88,  TRUNCATE, WRAP,     90,       0,          0,       0
          SIN,         FIX412, TRUNCATE, WRAP,     0x3244,   0,          0,       0
          # No result exists.
          DIVIDE,      FIX88,  NEAREST,  WRAP,     0,        0,          0,       2
          DIVIDE,      FIX412, TRUNCATE, SATURATE, -1,       0,          -8,      2
          DIVFIX,      FIX88,  TRUNCATE, WRAP,     0xffff,   0,          -128,    2
          DIVFIX_SLOW, FIX88,  TRUNCATE, WRAP,     0x0001,   0,          0x7fff,  2
          RECIP,       FIX88,  TRUNCATE, WRAP,     0,        0,          0x7fff,  2
          SQRT,        FIX88,  NEAREST,  WRAP,     0xffff,   0,          0,       4
          SQRTFIX,     FIX88,  TRUNCATE, WRAP,     0,        0,          0,       0
          """)
  void givesTheRightBitsInJavaAndOnTheAvr(
      Operation operation,
      Format format,
      Rounding rounding,
      Overflow overflow,
      String a,
      String b,
      String result,
      int flags) {
    Arithmetic arithmetic = new Arithmetic(format, new Mode(rounding, overflow));
    Variant variant = new Variant(operation, arithmetic);
    int x = arithmetic.quantiser().parse(a);
    int y = arithmetic.quantiser().parse(b);

    assertThat(Result.of(variant.twin().apply(x, y)))
        .isEqualTo(new Result(arithmetic.quantiser().parse(result), flags));
    Sweep.againstTwin(variant, new Inputs(1, row -> Inputs.pack(x, y)));
  }
}
