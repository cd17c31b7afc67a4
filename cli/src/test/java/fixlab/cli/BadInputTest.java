package fixlab.cli;

import static fixlab.cli.Fixlab.tryEval;
import static org.assertj.core.api.Assertions.assertThat;

import fixlab.testkit.Command;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class BadInputTest {
  private static String refusal(Command.Result result) {
    assertThat(result.status()).as(result.err()).isEqualTo(2);
    assertThat(result.out()).isEmpty();
    assertThat(result.err()).doesNotContain("Exception", "fixlab failed");
    return result.err().replace("\r\n", "\n");
  }

  @Test
  void aMessageGivesThePlaceTheCauseAndTheMend() {
    assertThat(refusal(tryEval("a*b", "a=1 b=200")))
        .isEqualTo(
            """
            a=1 b=200
                  ^^^ 200 does not fit 8:8, whose range is -128 to 127.99609375
            """);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          x^2            | x=1            | ^          | write x**2
          wide(x)**0.5   | x=1            | wide(x)**0.5 | needs a format
          x << 0.5       | x=1            | 0.5        | whole number
          x >> 16        | x=1            | 16         | from 0 to 15
          x << x         | x=1            | x          | plain whole number
          2x             | x=1            | x          | to multiply, write *
          2(x)           | x=1            | (          | to multiply, write *
          2f             | x=1            | f          | operator is missing
          2g             | x=1            | g          | operator is missing
          x(2)           | x=1            | x          | to multiply, write *
          sqr(x)         | x=1            | sqr        | did you mean sqrt?
          SQRT(x)        | x=1            | SQRT       | did you mean sqrt?
          gamma(x)       | x=1            | gamma      | there are abs,
          abs(x, x)      | x=1            | abs        | takes 1 argument, not 2
          sqrt + 1       | x=1            | sqrt       | is a function
          gian * x       | x=1 gain=2     | gian       | did you mean gain?
          x * y          | x=1            | y          | y has no value
          (x + 1         | x=1            | (          | never closed
          x + 1)         | x=1            | )          | has no (
          x * * 2        | x=1            | *          | expected a number
          x * 1,5        | x=1            | ,          | takes a point
          x − 1          | x=1            | −          | typographic dash
          0 < x < 1      | x=1            | <          | do not chain
          -(128)         | x=1            | (128)      | does not fit 8:8
          8              | x=1 --format 4:12 | 8       | -8 to 7.999755859375
          x + 0x10000    | x=1            | 0x10000    | at most 0xffff
          x + 1e999999999 | x=1           | 1e999999999 | at most 3 digits
          x / fix412(x)  | x=1            | /          | write div(a, b, 16:16)
          sqrt(wide(x))  | x=1            | sqrt       | write sqrt(x, 16:16)
          fix(x, 9:9)    | x=1            | 9:9        | try 9:7
          fix(x, Q99)    | x=1            | Q99        | 8, 16, 24 or 32
          fix(x, banana) | x=1            | banana     | expected a format such as
          fix(x)         | x=1            | fix        | a value and a format
          fix(1/0, 8:8)  | x=1            | 1/0        | no real value
          fix(2*pi, Q15) | x=1            | 2*pi       | does not fit 1:15
          x              | x=1@u9:9       | u9:9       | try u9:7
          x              | x=256@uint8    | 256        | range is 0 to 255
          x              | x=0x100@uint8  | 0x100      | at most 0xff
          x * 2.5        | x=1@uint8      | 2.5        | fix(2.5, u8:8)
          x >> 8         | x=1@uint8      | 8          | from 0 to 7
          wide(x)*x + wide(x)*x | x=1@16:16 | +       | needs 65 bits
          x & y          | x=1 y=1@uint8  | &          | one format
          reinterpret(x, uint8) | x=1     | reinterpret | use fix
          [1, 2]         | x=1            | [1, 2]     | needs an index
          [1, x][x]      | x=1            | [1, x]     | only numbers
          wrap(x + wide(x)) | x=1         | wrap       | wrap(fix(
          clamp(x, 2, 1) | x=1            | clamp      | clamp(x, low, high)
          sind(x)        | x=1 --format 4:12 | sind    | only in 8:8
          fix2int(x)     | x=1            | fix2int    | for Java and Groovy
          int2fix(x)     | x=1            | x          | decimal constant
          x              | x=1,200        | 200        | does not fit 8:8
          x              | x=127.999 --rounding nearest | 127.999 | does not fit 8:8
          x              | x=1,,2         | ,          | expected a number
          x              | x=al           | al         | did you mean all?
          x              | x=0..200       | 0..200     | does not fit 8:8
          x              | x=0.001..0.002 | 0.001..0.002 | no 8:8 value
          x              | x=0..1:0       | 0..1:0     | greater than 0
          x              | x=0..1:1e-99   | 0..1:1e-99 | at most 2,097,152 values
          x              | x=random:0     | 0          | random:1000
          x              | x=1 Cycles=2   | Cycles     | is a column
          """)
  void pointsAtThePlace(String expression, String words, String place, String message) {
    String[] lines = refusal(tryEval(expression, words)).split("\n");
    String carets = lines[1].replaceFirst("^( *\\^+).*", "$1");
    assertThat(lines[0].substring(carets.indexOf('^'), carets.length())).isEqualTo(place);
    assertThat(lines[1]).contains(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          a*b    | a=all b=all                  | --summary
          a*b*c  | a=all b=all c=all --summary  | 68,719,476,736
          x      | x=1 x=2                      | x is given twice
          x*X    | x=1 X=2                      | differ only in case
          x      | x=1 --sumary                 | did you mean --summary?
          x      | x=1 --format 16:17           | 16:17 has 33 bits
          y=x    | x=1                          | the expression is missing
          x**9999 | x=1 --format 4:12           | bytes of flash
          """)
  void namesTheCause(String expression, String words, String message) {
    assertThat(refusal(tryEval(expression, words))).contains(message);
  }

  @Test
  void refusesWhatIsPastALimit() {
    assertThat(refusal(tryEval("(".repeat(257) + "x" + ")".repeat(257), "x=1")))
        .contains("limit of 256")
        .hasSizeLessThan(300);
    assertThat(refusal(tryEval("-".repeat(5000) + "1", ""))).contains("limit of 256");
    assertThat(refusal(tryEval("x" + "+x".repeat(10_000), "x=1"))).contains("more than 10,000");
    assertThat(refusal(tryEval("x" + "+x".repeat(50_000), "x=1"))).contains("100,000 characters");
    String inputs =
        IntStream.range(0, 513).mapToObj(i -> "x" + i + "=1").collect(Collectors.joining(" "));
    assertThat(refusal(tryEval("x0", inputs))).contains("more than 512 inputs");
  }

  @Test
  void suggestsTheNearestCommand() {
    assertThat(refusal(Fixlab.run("evl", "1"))).contains("did you mean eval?");
  }

  @Test
  void anyJumbleOfTokensGivesATableOrAMessage() {
    String[] tokens =
        "x 1 0.5 200 0x80 ( ) ( ) + - * / ** << < == ? : , ! && min sqrt fix412 . e \n".split(" ");
    Random random = new Random(1);
    for (int i = 0; i < 1500; i++) {
      String text =
          random
              .ints(1 + random.nextInt(7), 0, tokens.length)
              .mapToObj(t -> tokens[t])
              .collect(Collectors.joining());
      Command.Result result = tryEval(text, "x=1");
      if (result.status() != 0) {
        refusal(result);
      }
    }
  }
}
