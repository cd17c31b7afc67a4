package fixlab.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fixlab.testkit.Command;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyTest {
  private static final String ADD = "add r24, r22\nadc r25, r23\nret\n";
  private static final String HALVE = "asr r25\nror r24\nret\n";

  @TempDir Path folder;

  private Path routine(String body) throws IOException {
    return Files.writeString(folder.resolve("f.S"), ".global f\nf:\n" + body);
  }

  private Command.Result verify(String body, String against, String... more) throws IOException {
    Object[] words = {"verify", routine(body), "--entry", "f", "--against", against};
    return Fixlab.run(Stream.of(words, more).flatMap(Arrays::stream).toArray());
  }

  @Test
  void anInputThatIsNotGivenTakesAllValues() throws IOException {
    Command.Result result = verify(ADD, "a + b", "b=1,2,3");
    assertThat(result.out().lines())
        .containsExactly("all 196,608 inputs agree", "cycles: least 6, mean 6, most 6");
    assertThat(result.status()).isZero();
  }

  @Test
  void theFirstFailingInputIsGivenAsRawBits() throws IOException {
    Command.Result result = verify(ADD.replace("adc", "add"), "b + a");
    assertThat(result.out().lines())
        .containsExactly(
            "first failing input: a=0x8001 b=0x80ff", "expected 0x0100 (1)", "actual   0x0000 (0)");
    assertThat(result.status()).isEqualTo(1);
  }

  @Test
  void aToleranceComparesWithTheExactValue() throws IOException {
    assertThat(verify(HALVE, "x / 2").status()).isEqualTo(1);
    assertThat(verify(HALVE, "x / 2", "--tolerance", "0.5").out())
        .startsWith("all 65,536 inputs agree within 0.5 LSB");
    assertThat(verify(HALVE, "x / 2", "--tolerance", "0.49").out())
        .contains("x=0x8001", "off by -0.5 LSB");
    assertThat(verify(HALVE, "x / 2", "--tolerance=-1").status()).isEqualTo(2);
  }

  @Test
  void inputsWithNoExactResultInRangeAreCountedAndNeverAPass() throws IOException {
    assertThat(verify(ADD, "a + b", "b=64", "--tolerance", "0").out())
        .contains("16,384 inputs left out", "all 49,152 inputs agree");
    Command.Result nothing = verify(HALVE, "x / 0", "--tolerance", "1");
    assertThat(nothing.out()).startsWith("nothing was compared");
    assertThat(nothing.status()).isEqualTo(1);
  }

  @Test
  void aBrokenRuleIsToldWithTheLineAndTheInput() throws IOException {
    Command.Result result = verify("cpi r25, 5\nbrne 1f\ninc r1\n1: ret\n", "x");
    assertThat(result.err()).contains("f.S:5:", "r1", "input: x=0x0500");
    assertThat(result.out()).isEmpty();
    assertThat(result.status()).isEqualTo(1);
  }

  @Test
  void aWrongResultBeforeABrokenRuleIsToldFirst() throws IOException {
    String body = "cpi r24, 5\nbrne 1f\ninc r1\n1: andi r24, 0xfd\nret\n";
    assertThat(verify(body, "x").out()).startsWith("first failing input: x=0x8002");
  }

  @Test
  void aRoutineThatNeverReturnsIsNoPass() throws IOException {
    Command.Result result = verify("rjmp f\n", "x");
    assertThat(result.err()).contains("f.S:3:", "input: x=0x8000");
    assertThat(result.status()).isEqualTo(1);
  }

  @Test
  void aBadFileOrEntryIsBadInput() throws IOException {
    assertThat(verify("mulsu r24, r22\n", "x").err())
        .contains("f.S:3: mulsu takes r16 to r23, not r24");
    Command.Result result = Fixlab.run("call", routine(ADD), "--entry", "g");
    assertThat(result.err()).contains("f.S: there is no label g; the labels are f");
    assertThat(result.status()).isEqualTo(2);
  }

  @Test
  void callGivesTheAvrColumnsAloneOrTheWholeTable() throws IOException {
    Path file = routine(ADD);
    assertThat(Fixlab.run("call", file, "--entry", "f", "a=1", "b=2", "--csv").out().lines())
        .containsExactly("a,b,avr,hex,cycles", "1,2,3,0x0300,6");
    Command.Result wrong =
        Fixlab.run("call", file, "--entry", "f", "a=1", "b=2", "--against", "-a*b", "--csv");
    assertThat(wrong.out().lines()).endsWith("1,2,-2,-2,3,0x0300,5,1280,6,mismatch");
    assertThat(wrong.status()).isEqualTo(1);
  }

  @Test
  void groovyDoesTheSame() throws IOException {
    String file = "$/" + routine(ADD) + "/$";
    assertThat(Fixlab.groovy("verify(" + file + ", 'f', b: 1) { a + b }").toString())
        .startsWith("all 65,536 inputs agree");
    assertThat(Fixlab.groovy("avr(" + file + ", 'f', a: 1, b: 2).getString(0, 'avr')"))
        .isEqualTo("3");
    assertThat(Fixlab.groovy("avr(" + file + ", 'f', a: 1, b: 2) { a - b }.getString(0, 'flags')"))
        .isEqualTo("mismatch");
    assertThatThrownBy(() -> Fixlab.groovy("verify(" + file + ", 'f') { a, b -> a - b }"))
        .hasMessageContaining("first failing input: a=0x8000 b=0x8001");
  }
}
