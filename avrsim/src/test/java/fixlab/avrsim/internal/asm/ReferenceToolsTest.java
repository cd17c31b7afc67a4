package fixlab.avrsim.internal.asm;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.avrsim.chip.Chip;
import fixlab.testkit.Command;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The bytes are those of avr-gcc, linked, and of avra. */
class ReferenceToolsTest {
  @TempDir Path folder;

  static IntStream seeds() {
    return IntStream.range(0, Integer.getInteger("seeds", 20));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void randomGnuProgramsLinkAsAvrGccLinksThem(int seed) throws IOException {
    Chip mcu = Chip.values()[seed % 2];
    String[] files = {RandomProgram.gnu(seed, 0, 2), RandomProgram.gnu(seed, 1, 2)};

    assertThat(Assemblers.fixlab(mcu, files).flash()).isEqualTo(Assemblers.gcc(folder, mcu, files));
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void randomAtmelProgramsAssembleAsInAvra(int seed) throws IOException {
    Chip mcu = Chip.values()[seed % 2];
    String text = RandomProgram.atmel(seed, mcu);

    assertThat(Assemblers.fixlab(mcu, text).flash()).isEqualTo(Assemblers.avra(folder, text));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "rjmp 10\nbreq 4\njmp .\nrcall .",
        "adiw Z, 1\nmovw X, Y\ninc XL\nldi r16, ~0x80",
        ".word a\n.set a, 1\n.set a, 2\n.word a\n.equ unused, nowhere",
        ".asciz \"a\" \"b\"\n.ascii \"\\x41\\0\\t\"\n.byte 'a, '\\n'\n.float 1.5, -2e-3",
        "nop\n.balign 8\nnop\n.section .text.b\nret\n.section .mine,\"ax\"\nreti",
        "a: nop\nb: .if b - a == 2\nret\n.endif\n.org 8, 1\n. = . + 2\nwdr",
        ".lcomm v, 3\n.data\n.byte 1\n.section .rodata\nk: .word 5\n.text\nlds r0, v\nlds r0, k",
        ".text\nlds r16, xh\nrjmp r2\nr2: ret\n.data\nxh: .byte 1",
        ".macro m a b:req c=3 d:vararg\n.byte \\a, \\b, \\c \\d\n.endm\nm 1 2\nm b=4, a=1 + 2"
            + "\nm 1, 2, 3, +1, 5, 6",
        ".macro down n\n.if \\n == 0\n.exitm\n.endif\n.word \\n\ndown \"(\\n-1)\"\n.endm\ndown 4",
        ".macro m r\n.ifc \\r,a\nnop\n.endif\n.ifnb \\r\nl\\r\\()x: rjmp l\\r\\()x\n.endif\n.endm"
            + "\nm a\nm b\nm",
        ".irpc n, 123\ninc r1\\n\n.endr\n.pushsection .progmem\n.word 1\n.popsection\nret\n.end\nx",
        "# it's a comment\n.text\nnop ; continued \\\nret\nwdr ; /* opens\nret\n*/\nreti",
        "#define K 5 ; five\n#define BOTH nop $ \\\n ret\nldi r16, K\nBOTH",
        "#define __SFR_OFFSET 0\n#include <avr/io.h>\nout PORTB, r0\nsbi DDRB, PB1",
        "#include <avr/io.h>\n#undef __SFR_OFFSET\n#define __SFR_OFFSET 0\nin ZL, SREG",
        "#define S(x) #x\n#define CAT(a, b) a ## b\n#define ALL(...) .byte __VA_ARGS__\n"
            + "#define loop loop\n#define F(x) x\n#define G F\n.ascii S(a  b+)\nALL(1, (2), CAT(1, 0))"
            + "\n.byte CAT(, 3)\nloop: rjmp loop\nCAT(.L, a): rjmp .La\n.word G(F(4))",
        "#if 010 == 8 && 1 + 2 << 1 == 6 && (0 ? 1 / 0 : 16000000UL) && defined __AVR_HAVE_MUL__"
            + "\nnop\n#elif 1 / 0\n#error no\n#endif\n#ifndef __AVR_ATmega32__\nret\n#endif"
      })
  void cornersOfGnuSyntax(String text) throws IOException {
    assertThat(Assemblers.fixlab(Chip.ATMEGA32, text).flash())
        .isEqualTo(Assemblers.gcc(folder, Chip.ATMEGA32, text));
  }

  @Test
  void weakAndCommonNamesAreShared() throws IOException {
    String[] files = {
      ".weak f, absent\n.comm v, 2\nf: rcall f\n.word absent, v",
      ".global f\n.comm v, 2\nf: lds r0, v"
    };

    assertThat(Assemblers.fixlab(Chip.ATMEGA32, files).flash())
        .isEqualTo(Assemblers.gcc(folder, Chip.ATMEGA32, files));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        ".db \"a\\n\", '\\', ',', '\"'\n.dw 010, page(0x123456), log2(1), log2(0)",
        ".if 2 = 1\nnop\n.elif 1 = 1\nret\n.endif name",
        ".dw a\n.set a = 1\n.dw a\n.set a = 2",
        "nop\nhere: .org 4\n.dw here\n.org 2\nret",
        "#define A 3\n#ifdef A\n.dw A\n#endif\n.define B 2\n.ifdef A\n.dw B\n.endif",
        ".def t = r3\n.ifdef t\ninc T\n.endif\n.ifndef PE\n.equ PE = 7\n.endif\n.dw PE",
        ".macro add\nnop\n.endm\nadd r1, r2\n.if 1\n.exit\n.endif\nnonsense",
        ".macro m\n.if @0\nldi r16, @1*2\n.endif\nl: rjmp l\n.endm\nm 0\nm 1, 1+2"
      })
  void cornersOfAtmelSyntax(String corner) throws IOException {
    String text = ".device ATmega32\n" + corner + "\n";

    assertThat(Assemblers.fixlab(Chip.ATMEGA32, text).flash())
        .isEqualTo(Assemblers.avra(folder, text));
  }

  @Test
  void readsWhatTheCompilerWrites() throws IOException {
    Files.writeString(
        folder.resolve("a.c"),
        """
        static int count = 3, sum;
        const __flash char name[] = "fix";
        __attribute__((noinline)) static int twice(int x) { return x + x + count++; }
        int f(int n) { while (n--) { sum += twice(n) * name[n & 3]; } return sum; }
        """);
    String text =
        Command.of(Tools.program("avr-gcc"), "-mmcu=atmega32", "-Os", "-g", "-S", "-o-", "a.c")
            .in(folder)
            .output()
            // These two would draw start-up code from libgcc.
            .replaceAll("\\.global __do_\\w+", "");

    assertThat(Assemblers.fixlab(Chip.ATMEGA32, text).flash())
        .isEqualTo(Assemblers.gcc(folder, Chip.ATMEGA32, text));
  }
}
