package fixlab.kernel.internal.magic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.CheckFailedException;
import fixlab.dsl.script.GroovySession;
import fixlab.testkit.Tools;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.Writer;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import tech.tablesaw.api.Table;

/** Routines of notebook cells as functions in expressions. */
class CellRoutinesTest {
  private static final String TWICE = "twice: lsl r24\n rol r25\n ret";

  /** Spoils every register that the convention lets it. */
  private static final String RUDE_SUBTRACT =
      "minus: sub r24, r22\n sbc r25, r23\n ser r18\n mov r0, r18\n ser r19\n"
          + " movw r20, r18\n movw r22, r18\n movw r26, r18\n movw r30, r18\n ret";

  private final GroovySession session = new GroovySession(value -> {});

  @Test
  void withoutATwinExactAndJavaStayEmpty() {
    assertThat(asm("", TWICE)).isEqualTo("defined twice");
    Table table = eval("twice(x) + 1 x=1.5");
    assertThat(table.columnNames()).contains("exact", "java", "error", "flags");
    assertThat(List.of("exact", "java", "avr", "error"))
        .map(name -> table.getString(0, name))
        .containsExactly("", "", "4", "");
  }

  @Test
  void aWrongTwinIsAMismatch() {
    asm("twice(v) = v * 3", TWICE);
    Table table = eval("twice(x) x=0,1");
    assertThat(table.stringColumn("flags").asList()).containsExactly("", "mismatch");
    assertThat(table.getString(1, "java")).isEqualTo("3");
  }

  @Test
  void valuesSurviveACallThatUsesAllThatItMay() {
    asm("minus(p, q) = p - q", RUDE_SUBTRACT);
    asm("twice(v) = v + v", TWICE);
    Table table =
        eval(
            "minus(b,a)*c+(a<c?minus(twice(c),1.5):minus(a,a))/minus(sqrt(a),b*b)+a a=random:12 b=random:12 c=random:12");
    assertThat(table.doubleColumn("avr").asList())
        .hasSize(1728)
        .isEqualTo(table.doubleColumn("java").asList());
  }

  @Test
  void cellsMayShareLabelsWithEachOtherAndWithFixlab() {
    asm("", "f: rjmp done\n nop\ndone: ret\nfix88_div: ret\nexpression: ret");
    asm("", ".dseg\nv: .byte 1\n.cseg\ng: sts v, r24\n rjmp done\ndone: lds r25, v\n ret");
    assertThat(eval("f(x)/y+g(x) x=0x0102 y=1").getString(0, "hex")).isEqualTo("0x0304");
  }

  @Test
  void aStepFunctionCallsThemAndTheirVariablesLastToo() {
    asm("twice(v) = v + v", TWICE);
    asm(
        "",
        ".data\nn: .byte 0\n.text\ntick: lds r25, n\n inc r25\n sts n, r25\n clr r24\n cpi r25, 5\n brne 1f\n inc r1\n1: ret");

    Table doubled = eval("--state y=1 --steps 3 y = twice(y)");
    assertThat(doubled.doubleColumn("y").asList())
        .containsExactly(2.0, 4.0, 8.0)
        .isEqualTo(doubled.doubleColumn("java").asList());
    assertThat(eval("--state y=1 --steps 3 y = y + tick(y)").doubleColumn("y").asList())
        .containsExactly(2.0, 4.0, 7.0);
    assertThatThrownBy(() -> eval("--state y=1 --steps 9 y = y + tick(y)"))
        .hasMessageContainingAll("leaves r1 non-zero", "step: 4");
  }

  @Test
  void cCellsLinkAboveOthers() {
    Tools.program("avr-gcc");
    asm("", TWICE);
    define("%%avr c -O2\nvolatile int k = 3;\nint scale(int x) { return k * x; }");
    assertThat(eval("twice(x)+scale(x+1) x=1").getString(0, "avr")).isEqualTo("8");
    assertThatThrownBy(() -> eval("scale(x,x) x=1"))
        .hasMessageContaining("scale takes 1 argument, not 2");
  }

  @Test
  void aTwinStatesFormats() {
    asm("scale(a@uint8, b@u0:8)@uint8 = a*b", "scale: mul r24, r22\n mov r24, r1\n clr r1\n ret");
    asm(
        "pack(a@uint8, b@16:16, c@int24)@uint16",
        "pack: mov r25, r24\n mov r24, r23\n add r24, r18\n ret");
    Table table = eval("scale(y, x) + 1 x=all@u0:8 y=all@uint8");
    assertThat(table.doubleColumn("avr").asList()).isEqualTo(table.doubleColumn("java").asList());
    assertThat(eval("scale(200, 0.5)").getString(0, "avr")).isEqualTo("100");
    assertThat(session.run("scale(200, 0.5)")).hasToString("100");
    assertThat(
            eval("pack(z, y, x) x=0x050000@int24 y=0x03000000@16:16 z=1@uint8").getString(0, "hex"))
        .isEqualTo("0x0108");
    assertThatThrownBy(() -> eval("scale(x, 0.5) x=1"))
        .hasMessageContaining("argument 1 of scale must be u8:0, not 8:8");
    assertThatThrownBy(() -> asm("f(a@9:9) = a", "f: ret")).isInstanceOf(BadInputException.class);
  }

  @Test
  void cAndCppSayTheirOwnTypes() {
    Tools.program("avr-gcc");
    define("%%avr c\n_Fract sq(_Fract x) { return x * x; }");
    assertThat(
            define(
                """
                %%avr cpp -DBY=8 scale(a, b) = wide(a)*b >> 8
                #include <stdint.h>
                namespace led { inline uint8_t scale(uint8_t a, uint8_t b) { return uint16_t(a) * b >> BY; } }
                int32_t grow(uint8_t a, int8_t b) { return 1000L * a * b; }
                int16_t sum(int16_t x) { static int16_t total; return total += x; }
                """))
        .contains("scale", "grow");
    assertThat(eval("sq(x) x=-0.5@Q15").getString(0, "avr")).isEqualTo("0.25");
    assertThat(eval("grow(200, -3)").getString(0, "avr")).isEqualTo("-600000");
    assertThat(eval("scale(a, b) a=all@uint8 b=all@uint8").stringColumn("flags").asSet())
        .containsOnly("");
    assertThat(eval("sum(x) x=1 --steps 3").doubleColumn("avr").asList())
        .containsExactly(1.0, 2.0, 3.0);
    StringWriter verdict = new StringWriter();
    MagicLine.of("--verify sum(x) vs y = y + x --state y=0 --steps 99")
        .run(session.workspace(name -> Optional.empty()), new PrintWriter(verdict));
    assertThat(verdict.toString()).contains("all 99 steps agree");
    assertThatThrownBy(() -> eval("sq(x) x=0.5")).hasMessageContaining("must be 1:15");
    assertThatThrownBy(() -> eval("scale(x, x) x=1")).hasMessageContaining("has 8 bits");
  }

  @Test
  void aBrokenRuleIsFoundEvenIfTheExpressionHidesIt() {
    asm("", "\nlow: mul r24, r24\n movw r24, r0\n ret");
    assertThatThrownBy(() -> eval("low(x)*x x=0x00ff"))
        .isInstanceOf(CheckFailedException.class)
        .hasMessageContaining("low cell:3: leaves r1 non-zero");
  }

  @Test
  void aLaterCellTakesOverAndABadOneChangesNothing() {
    asm("", TWICE);
    asm("", "twice: ret");
    assertThatThrownBy(() -> asm("", "twice: movv r1, r2"))
        .hasMessageContaining("did you mean mov");
    assertThatThrownBy(() -> asm("other(x) = x", TWICE)).hasMessageContaining("no routine other");
    assertThat(eval("twice(x) x=1").getString(0, "avr")).isEqualTo("1");
  }

  @Test
  void groovyCallsThemToo() {
    asm("", TWICE);
    assertThat(session.run("twice(1.5.fix88)")).hasToString("3");
    assertThat(session.run("avr(x: 2) { twice(x) * x }.getString(0, 'avr')")).isEqualTo("8");
  }

  private String asm(String line, String code) {
    return define("%%avr asm " + line + "\n" + code);
  }

  private String define(String cell) {
    return session.define(((MagicCell.AvrCode) MagicCell.parse(cell)).code());
  }

  private Table eval(String words) {
    return MagicLine.of(words)
        .run(session.workspace(name -> Optional.empty()), new PrintWriter(Writer.nullWriter()))
        .table()
        .orElseThrow()
        .toTable();
  }

  @Test
  void aCallAloneCostsWhatTheRoutineDoes() {
    asm("", TWICE);
    assertThat(eval("twice(x) x=1").getString(0, "cycles")).isEqualTo("6");
    assertThat(eval("--explain twice(x) x=1").intColumn("cycles").asList())
        .containsExactly(0, 2, 4);
  }

  @Test
  void aTwinMayBeMeantForEitherFormat() {
    asm("twice(v) = v * fix412(2)", TWICE);
    assertThat(eval("--format 4:12 twice(x) x=1").getString(0, "java")).isEqualTo("2");
  }
}
