package fixlab.avrsim.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.avrsim.chip.Chip;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Routines of one argument, with slashes for line ends. Both engines must say the same of each. */
class MisbehaviourTest {
  private static Rig rig(String instructions, int... arguments) {
    return Rig.function(instructions.replace('/', '\n'), arguments);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          nop / rjmp .-2 | 2: no return within 10,000,000 cycles
          1: ldi r30, 0 / ldi r31, 0 / ijmp / ret | no return within
          nop / .word 0xffff | 0xffff is an illegal opcode on the atmega32
          .word 0x9419 | 0x9419 is an illegal opcode
          nop / inc r24 | 2: runs off the end of the code
          jmp 0x1000 / ret | 1: jumps to 0x1000, off the end of the code
          jmp 0x20000 / ret | 1: jumps to 0x20000, off the end of the code
          movw r30, r24 / icall / ret | 2: jumps to 0x2468, off the end
          lds r24, 0x860 / ret | 1: accesses 0x0860, which is outside memory
          movw r26, r24 / st X, r1 / ret | 2: accesses 0x1234, which is outside memory
          movw r30, r24 / lpm r24, Z / ret | 2: lpm reads 0x1234, outside the program
          1: rcall 1b / ret | 1: stack overflow
          1: push r24 / rjmp 1b / .data / .fill 1000 | 1: stack overflow: SP is 0x0447
          out 0x3e, r1 / out 0x3d, r1 / sts 0x100, r1 / ret | 3: stack overflow
          push r24 / ret | 2: stack imbalance
          push r24 / push r25 / ret | 3: stack imbalance
          push r16 / push r17 / ret | 3: stack imbalance
          pop r0 / ret | 2: stack imbalance
          rcall 1f / ret / 1: push r1 / ret | 4: stack imbalance
          pop r31 / pop r30 / push r1 / ijmp | 4: stack imbalance
          sts 0x85f, r24 / ret | 2: stack imbalance
          nop / ldi r16, 0 / ret | 2: changes r16, which the caller expects to be kept
          inc r28 / ret | 1: changes r28
          push r2 / push r3 / pop r2 / pop r3 / ret | 3: changes r2
          mul r24, r25 / ret | 1: leaves r1 non-zero
          mov r1, r18 / ret | 1: leaves r1 non-zero
          nop / add r24, r22 / ret | 2: the result depends on r22, which the caller never set
          mov r25, r0 / ret | 1: the result depends on r0
          push r16 / pop r16 / add r24, r16 / ret | 3: the result depends on r16
          adc r24, r1 / ret | 1: the result depends on the C flag
          nop / bld r24, 0 / ret | 2: the result depends on the T flag
          sbc r24, r24 / ret | 1: the result depends on the C flag
          clc / cpc r24, r24 / breq 1f / 1: ret | 2: the branch at t.S:3 depends on the Z flag
          brmi 1f / 1: ret | 1: the branch depends on the N flag
          in r24, 0x3f / andi r24, 0x80 / ret | the result depends on the I flag
          andi r18, 1 / sbrc r18, 0 / nop / ret | 1: the branch at t.S:2 depends on r18
          cpse r18, r24 / nop / ret | 1: the branch depends on r18
          ld r24, X / ret | 1: the address depends on r27
          ijmp | 1: the jump depends on r31
          lds r24, 0x200 / ret | 1: the result depends on memory
          out 0x18, r24 / ret | 1: touches PORTB (data address 0x0038), but peripherals are not
          sbic 0x0b, 7 / nop / ret | 1: touches UCSRA
          lds r24, 0x52 / ret | 1: touches TCNT0
          mov r30, r25 / ldi r31, 0 / ldd r24, Z+0x1a / ret | 3: touches UDR
          sleep / ret | 1: sleep waits for an interrupt
          spm / ret | 1: spm writes flash
          .word 0x91ad / ret | the chip leaves ld r26, X+ undefined
          """)
  void isTold(String instructions, String message) {
    assertThat(rig(instructions, 0x1234).run().fault()).startsWith("row 0: ").contains(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "push r16 / push r28 / ldi r16, 1 / mov r28, r16 / add r24, r28 / pop r28 / pop r16",
        "mov r18, r16 / ldi r16, 1 / mov r16, r18",
        "movw r30, r28 / clr r28 / movw r28, r30",
        "tst r16",
        "eor r18, r18 / add r24, r18",
        "sub r18, r18 / sbc r19, r19 / movw r24, r18",
        "lsl r25 / sbc r18, r18 / mov r25, r18",
        "cp r18, r18 / breq 1f / inc r24 / 1:",
        "cpse r18, r18 / inc r24",
        "in r0, 0x3f / cli / inc r24 / out 0x3f, r0",
        "lsl r24 / in r0, 0x3f / clc / out 0x3f, r0 / adc r25, r1",
        "bst r24, 3 / bld r18, 0 / sbrc r18, 0 / inc r24",
        "bst r24, 3 / bld r18, 0 / andi r18, 1 / mov r24, r18",
        "ldi r19, 8 / 1: lsr r24 / rol r18 / dec r19 / brne 1b / mov r24, r18",
        "rol r24 / lsr r24",
        "swap r18 / andi r18, 0xf0 / ori r18, 0xf0 / mov r24, r18",
        "mul r18, r1 / movw r24, r0",
        "mul r18, r24 / add r19, r0 / clr r1",
        "sbrc r24, 0 / ldi r18, 5 / sbrc r24, 0 / mov r25, r18",
        "sbrc r24, 0 / push r16 / sbrc r24, 0 / pop r16",
        "pop r31 / pop r30 / ijmp",
        "rcall 1f / .word 0xffff / 1: pop r0 / pop r0"
      })
  void raisesNoAlarm(String instructions) {
    assertThat(rig(instructions + " / ret", 0, 1, 0x1234, -1).runTranslated().fault()).isEmpty();
  }

  @Test
  void aFaultForOneInputIsFoundAtItsRowWithTheRowsBeforeItDone() {
    Rig.Run run = rig("cpi r24, 3 / brne 1f / eor r24, r19 / 1: ret", 1, 2, 3, 4).run();

    assertThat(run.fault())
        .isEqualTo(
            "row 2: t.S:3: the result depends on r19, which the caller never set;"
                + " give it a value before it is used");
    assertThat(run.results()).startsWith(1, 2);
  }

  @Test
  void anArgumentInAKeptRegisterMustBeKept() {
    int[][] fiveArguments = {{1, 1}, {2, 2}, {3, 3}, {4, 4}, {0, 5}};

    assertThat(Rig.function("clr r16 \n ret", fiveArguments).run().fault())
        .startsWith("row 1: t.S:1: changes r16");
  }

  @Test
  void theCycleLimitIsExact() {
    String text =
        "ldi r18, 0x7e / ldi r19, 0x84 / ldi r20, 0x1e / 1: subi r18, 1 / sbci r19, 0 / sbci r20, 0"
            + " / brne 1b / nop / nop / sbrc r24, 0 / rjmp .+0 / ret";

    Rig.Run run = rig(text, 0, 1).run();

    assertThat(run.batch().cycles()[0]).isEqualTo(10_000_000);
    assertThat(run.fault()).startsWith("row 1: ").contains("no return within");
  }

  @Test
  void whatOneCallWritesTheNextDoesNotSee() {
    String counter = "lds r24, n / inc r24 / sts n, r24 / ret / .data / n: .byte 41";
    String stale = "sbrc r24, 0 / sts 0x700, r1 / lds r24, 0x700 / ret";

    assertThat(rig(counter, 0, 0, 0).runTranslated().results()).containsExactly(42, 42, 42);
    assertThat(rig(stale, 1, 0).run().fault())
        .startsWith("row 1: t.S:3: the result depends on memory");
  }

  @Test
  void aStoreThroughAPointerCanSpoilASavedRegisterOrAReturnAddress() {
    String text = "push r16 / movw r30, r24 / st Z, r1 / pop r16 / ret";

    assertThat(rig(text, 0x100, 0x85d).run().fault()).startsWith("row 1: t.S:4: changes r16");
    assertThat(rig(text, 0x100, 0x85e).run().fault()).startsWith("row 1: t.S:5: stack imbalance");
  }

  @Test
  void eachChipHasItsOwnPeripherals() {
    var uno = Rig.assemble(Chip.ATMEGA328P, "sts 0xc6, r24 \n ret");

    assertThat(Rig.function(uno, 0, new int[1]).run().fault()).contains("touches UDR0");
    assertThat(rig("sts 0xc6, r24 / ret", 0).run().fault()).isEmpty();
  }
}
