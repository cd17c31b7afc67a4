package fixlab.kernel.internal.magic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fixlab.avrsim.error.CheckFailedException;
import fixlab.dsl.script.GroovySession;
import fixlab.testkit.Tools;
import java.io.PrintWriter;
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
