package fixlab.avrsim.internal.asm;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What avrasm2 takes and avra does not, the classic traps, and telling the dialects apart. */
class SyntaxTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          nop|here: .dw here                                  => 0000 0001
          nop|here: .word here                                => 0000 0002
          .db 1|.db 2, 3, 4                                   => 0001 0302 0004
          .db "I'm", 10                                       => 2749 0a6d
          .db ';', '\\n' ; it's                               => 0a3b
          .equ next = later + 1|.dw next|later: nop           => 0002 0000
          movw r17:r16, r1:r0|adiw r25:r24, 1                 => 0180 9601
          .cseg|adiw ZH:ZL, 1|sbiw Y, 2|movw X, r1:r0         => 9631 9722 01d0
          `#pragma AVRPART ADMIN PART_NAME ATmega32|.dw 1`    => 0001
          .org $0 rjmp Reset|.org 2 reset : ret               => c001 ffff 9508
          .DEF a = r16|.def B=R16|MOV A, b|.undef a|a: rjmp a => 2f00 cfff
          .dw 1 /* one|line */ .dw 2 // two                   => 0001 0002
          .dd 0x12345678|.dw abs(-3), 1 ? 2 : 3               => 5678 1234 0003 0002
          ldi r16, high(RAMEND)|out SPH, r16                  => e008 bf0e
          out spl, r16                                        => bf0d
          .equ SPL = 1|out SPL, r16                           => b901
          rjmp ADC|ADC: rjmp PC                               => c000 cfff
          ldi r16, $ff                                        => ef0f
          LOOP: rjmp loop                                     => cfff
          .org 1|ret                                          => ffff 9508
          .include "M16DEF.INC"|.dw RAMEND, OVF0addr          => 045f 0012
          `#include <m32Adef.inc>|.dw RAMEND`                 => 085f
          nop $ dec r0                                        => 0000 940a
          clr __zero_reg__|mov 24, __tmp_reg__                => 2411 2d80
          `#define low(x) lo8(x)|ldi r16, low(1 + 2 << 1)`    => e005
          ldi r16, low(1 + 2 << 1)                            => e006
          .equ acc, r24|inc acc                               => 9583
          """)
  void assembles(String lines, String words) {
    assertThat(Assemblers.words(lines.replace('|', '\n'))).isEqualTo(words);
  }

  @Test
  void filesOfBothDialectsCallEachOther() {
    String gnu = ".global g\nnop\ng: call f";
    String atmel = ".cseg\nnop\nf: call g";

    assertThat(Assemblers.words(gnu, atmel)).isEqualTo("0000 940e 0004 0000 940e 0001");
    assertThat(Assemblers.fixlab(Chip.ATMEGA32, gnu, atmel).symbols())
        .isEqualTo(Map.of("f", 2, "g", 8));
  }

  @Test
  void variablesOfBothDialectsGetSramOfTheirOwn() {
    Image image =
        Assemblers.fixlab(Chip.ATMEGA328P, ".data\nv: .byte 7\n.text\n.word v", ".dseg\n.byte 2");

    assertThat(image.data()).containsExactly(0, 0, 7, 0);
    assertThat(image.word(0)).isEqualTo(0x102);
  }

  @Test
  void placesCountTheLinesThatCommentsAndContinuationsSpan() {
    Image image = Assemblers.fixlab(Chip.ATMEGA32, "/* a\nb */ nop\n#define A \\\n ret\n\nA");

    assertThat(image.place(0)).contains("a.s:2");
    assertThat(image.place(2)).contains("a.s:6");
  }
}
