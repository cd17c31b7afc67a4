package fixlab.avrsim.internal.asm;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.error.BadInputException;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Bad source gets its line, the cause and the mend, and never a crash or a hang. */
class ErrorsTest {
  @ParameterizedTest(name = "{0}")
  @CsvSource(
      delimiterString = "=>",
      quoteCharacter = '`',
      textBlock =
          """
          ldi r5, 1                      => 1: ldi takes r16 to r31, not r5
          movw r1, r2                    => 1: movw takes an even register from r0 to r30, not r1
          movw r18:r16, r0               => 1: r18:r16 is no pair; write one like r25:r24
          ldi r16, 300                   => 1: ldi takes a value from -128 to 255, not 300; pick
          ldi r16, r17                   => 1: r17 is a register, but a value or label belongs here
          add r16                        => 1: add lacks an operand; add r0 to r31
          inc r1, r2                     => 1: inc has too many operands
          ldd r0, X+1                    => 1: ldd takes Y+offset or Z+offset, not X+offset
          ld r0, Y+1                     => 1: ld takes X, Y or Z, alone or as in X+ and -X, not Y+o
          ldd r0, Y+64                   => 1: ldd takes an offset from 0 to 63, not 64
          breq a|.skip 128|a:            => 1: breq reaches -64 to 63 words, not 64; branch on the
          rjmp lop|loop:                 => 1: lop is not defined; did you mean loop?
          rjmp 1f                        => 1: 1f needs a label 1: below it
          a:|a:                          => 2: a is already defined at a.s:1
          .byte 1|nop                    => 2: nop is at an odd address; put .balign 2
          .equ a = b|.equ b = a          => 1: a is defined by way of itself
          .word 1 / 0                    => 1: this divides by zero
          .word 09                       => 1: 09 is not a number; a leading 0 means octal
          .db "abc                       => 1: expected a value, not a string without its closing
          ldi r16, –1                    => 1: expected a value, not the character U+2013
          .glbal f                       => 1: .glbal is not a known directive; did you mean .global?
          .text|.data|.db 1              => 3: .db is Atmel syntax in a file of GNU syntax
          .section .mine                 => 1: the section .mine has no place
          .if later|.endif|later:        => 1: later must be known here; define it above
          .if 1                          => 1: this .if never ends; add .endif
          .macro m|nop                   => 1: this block never ends; add .endm
          nop /* a                       => 1: this comment never ends; add */
          .macro m|inc @0|.endm|m        => 2: @0 has no value; give the macro more arguments (in t
          .def temp = r16|inc tenp       => 2: inc takes r0 to r31, not 'tenp'; did you mean temp?
          .dseg|nop                      => 2: nop is outside the code segment; put .cseg above it
          .cseg|nop|.org 0|ret           => 3: word address 0x0 is taken by the code that ends at a.s:2
          .dseg|.byte 2050               => 2: the program needs 2050 bytes of SRAM, but the atmega32
          .text|out PORTB, r0            => 2: PORTB is not defined; add #include <avr/io.h>
          .cseg|out TCCR0A, r0           => 2: TCCR0A is not a name of the atmega32; define it, or use
          .include "m328Pdef.inc"        => 1: code for the ATmega328P cannot run on the atmega32; use
          .include "tn13def.inc"         => 1: the ATtiny13 has other registers or memory
          .include "mine.inc"            => 1: mine.inc cannot be included here
          `#error stop`                  => 1: #error stop
          `#define K 5 ; k|.word K + 1`  => 2: a #define used here ends in a ; comment
          .cseg|.org 0x7fffffff          => 2: .org takes 0 to 0x3fff in the .cseg of the atmega32
          .text|.org 0x7fffffff          => 2: the program needs more than 1048576 bytes of flash
          .fill 1 << 62, 8               => 1: the program needs more than 1048576 bytes of flash
          .rept 1 << 40|.endr            => 1: the file expands to more than 500000 lines
          .rept 999|.rept 999|.endr|.endr => 2: the file expands to more than 500000 lines
          .macro m|m|m|.endm|m           => 2: macros nest more than 100 deep
          .macro m a|m \\a\\a|.endm|m x  => 2: the file expands to more than 4000000 characters
          .macro m|m @0@0|.endm|m x      => 2: the file expands to more than 4000000 characters
          """)
  void isRefusedWithOneError(String lines, String message) {
    assertThatThrownBy(() -> Assemblers.words(lines.replace('|', '\n')))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("a.s:" + message)
        .hasMessageNotContaining("\n");
  }

  @Test
  void hugeAndDeepTextIsRefused() {
    String doubling =
        IntStream.range(0, 60)
            .mapToObj(i -> "#define A" + (i + 1) + " A" + i + " A" + i + "\n")
            .collect(Collectors.joining());
    Map.of(
            doubling + "A60",
            "expands to more than",
            ".word " + "(".repeat(50_000),
            "nested more than 100 deep",
            ".dw " + "1?1:".repeat(50_000),
            "nested more than 100 deep",
            ".word " + "1+".repeat(50_000) + "1",
            "more than 500 nested steps",
            "#define F(x) x\n" + "F(".repeat(200) + ")".repeat(200),
            "nest more than 100 deep",
            ".word 0" + "8".repeat(200_000) + "x",
            "is not a number",
            "x".repeat(300_000),
            "longer than 250000 characters",
            "a\n".repeat(500_001),
            "more than 500000 lines",
            "oops\n".repeat(1000),
            "too many errors")
        .forEach(
            (text, message) ->
                assertThatThrownBy(() -> Assemblers.words(text))
                    .isInstanceOf(BadInputException.class)
                    .hasMessageContaining(message));
  }

  @Test
  void aCounterMayStartFromALaterLabel() {
    assertThat(Assemblers.words(".set n, end\n.rept 5000\n.set n, n + 1\n.endr\n.word n\nend:"))
        .isEqualTo("138a");
  }

  @Test
  void mutatedSourceAssemblesOrGetsErrorsWithPlaces() {
    String signs = "\n\n ,:;.#$@\\\"'()+-*/<>=%?0199xrf_\u00e9\0";
    Random random = new Random(1);
    int refused = 0;
    int rounds = Integer.getInteger("mutations", 600);
    for (int seed = 0; seed < rounds; seed++) {

      String whole =
          seed % 2 == 0
              ? RandomProgram.gnu(seed % 50, 0, 1)
              : RandomProgram.atmel(seed % 50, Chip.ATMEGA32);
      // The directives are the intricate part, so most plain instructions are left out.
      StringBuilder text = new StringBuilder(whole.replaceAll("(?m)^(\\w+\t.*\n){9}", ""));
      for (int edits = 1 + random.nextInt(8); edits > 0; edits--) {
        int at = random.nextInt(random.nextBoolean() ? 350 : text.length() - 20);
        int from = random.nextInt(text.length() - 20);
        switch (random.nextInt(3)) {
          case 0 -> text.insert(at, signs.charAt(random.nextInt(signs.length())));
          case 1 -> text.delete(at, at + 1 + random.nextInt(8));
          default -> text.insert(at, text.substring(from, from + random.nextInt(20)));
        }
      }
      Throwable thrown = catchThrowable(() -> Assemblers.fixlab(Chip.ATMEGA32, text.toString()));
      if (thrown != null) {
        refused++;
        assertThat(thrown).as("seed %d", seed).isInstanceOf(BadInputException.class);
        assertThat(thrown.getMessage().lines())
            .allMatch(line -> line.matches("a\\.s:\\d+: .+|too many errors.*"));
      }
    }
    assertThat(refused).isBetween(rounds / 2, rounds - 1);
  }
}
