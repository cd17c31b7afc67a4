package fixlab.avrsim.internal.asm;

import fixlab.avrsim.chip.Chip;
import java.util.List;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Writes a valid program from a seed. The instructions are listed here as the instruction set
 * manual has them, apart from the assembler's own tables.
 */
public final class RandomProgram {
  private static final List<String> INSTRUCTIONS =
      Stream.of(
              "add adc sub sbc and or eor cp cpc cpse mov mul:%r, %r",
              "subi sbci andi ori cpi ldi sbr:%h, %k",
              "cbr:%h, %6",
              "com neg inc dec asr lsr ror swap lsl rol tst clr push pop:%r",
              "adiw sbiw:%w, %6",
              "muls:%h, %h",
              "mulsu fmul fmuls fmulsu:%m, %m",
              "ser:%h",
              "movw:%p, %p",
              "bset bclr:%3",
              "bst bld sbrc sbrs:%r, %3",
              "sbi cbi sbic sbis:%5, %3",
              "rjmp rcall jmp call:%l",
              "brbs brbc:%3, %n",
              "breq brne brcs brcc brsh brlo brmi brpl brge brlt brhs brhc brts brtc brvs brvc:%n",
              "brie brid:%n",
              "ijmp icall ret reti nop sleep break wdr lpm spm:",
              "sec clc sez clz sen cln sev clv ses cls seh clh set clt sei cli:",
              "ld:%m, %x",
              "st:%x, %m",
              "ldd:%r, %q",
              "std:%q, %r",
              "lds:%r, %a",
              "sts:%a, %r",
              "lpm:%m, Z",
              "lpm:%m, Z+",
              "in:%r, %i",
              "out:%i, %r")
          .flatMap(
              row ->
                  Stream.of(row.substring(0, row.indexOf(':')).split(" "))
                      .map(mnemonic -> mnemonic + "\t" + row.substring(row.indexOf(':') + 1)))
          .toList();
  private static final int BLOCKS = 40;

  private final Random random;
  private final boolean gnu;
  private final StringBuilder text = new StringBuilder();
  private int block;

  private RandomProgram(long seed, boolean gnu) {
    this.random = new Random(seed);
    this.gnu = gnu;
  }

  /** Returns one of several files that define {@code f0}, {@code f1} and so on, and call them. */
  public static String gnu(long seed, int file, int files) {
    RandomProgram program = new RandomProgram(seed * 10 + file, true);
    program.add(
        "#include <avr/io.h>|#define temp r20|#define TWICE(x) ((x) * 2)|#define REG(n) r ## n"
            + "|#if defined(TWICE) && TWICE(3) > 5 && !UNKNOWN|.equ size, %e|#else|.error \"no\""
            + "|#endif|.set count, 3|.macro load to, value=7|ldi \\to, lo8(\\value)"
            + "|.Lagain\\@: dec \\to|brne .Lagain\\@|.endm|.section .bss|buffer: .skip 5|.text");
    program.add(".global f" + file + "|f" + file + ": call f" + (file + 1) % files);
    return program.blocks();
  }

  /** Returns a file in Atmel syntax. */
  public static String atmel(long seed, Chip mcu) {
    RandomProgram program = new RandomProgram(seed, false);
    program.add(
        ".nolist|.include \""
            + (mcu == Chip.ATMEGA32 ? "m32" : "m328P")
            + "def.inc\"|.list"
            + "|.def temp = r20|.def other=R20|.equ size = %e|.set count = 3|.macro load"
            + "|ldi @0, low(@1)|again: dec @0|brne again|.endmacro|.dseg|.byte 3|buffer: .byte 5"
            + "|.cseg");
    return program.blocks();
  }

  private String blocks() {
    for (block = 0; block < BLOCKS; block++) {
      add("label" + block + ":" + (gnu ? "|1:" : ""));
      for (int i = 0; i < 10; i++) {
        String instruction = INSTRUCTIONS.get(random.nextInt(INSTRUCTIONS.size()));
        add(instruction + pick("", "", " ; it's \"so", gnu ? pick(" // a; b", " /* ; */") : ""));
      }
      add(gnu ? "1: " + gnuDirective() : atmelDirective());
    }
    return text.toString();
  }

  private String gnuDirective() {
    return pick(
        "load %h, %l|load %h",
        ".rept %3|.set count, count + 1|.word count|.endr",
        ".irp n, 3, 17|push r\\n|.endr",
        ".if %e|nop $ wdr|.elseif count > 4|ret|.else|reti|.endif",
        ".byte %k, %k, ';'|.balign 2",
        ".word %l, pm(%l), gs(%l), . - %l|.long (%e) & 0xffffffff",
        ".asciz \"a;b\\n\\101\\\"//\"|.p2align 2",
        ".fill %3, 2, 0x1234|.space 4, 9",
        ".section .progmem.t"
            + block % 3
            + ",\"a\"|.Lt"
            + block
            + ": .byte %k|.text|.word .Lt"
            + block,
        ".data|v" + block + ": .byte %k|.text|lds %r, v" + block,
        ".section .text.x" + block % 2 + ",\"ax\"|rcall %l|.text",
        ".section .init" + block % 10 + ",\"ax\"|jmp %l|.text",
        "ldi REG(17), hi8(-(%l))|ldi 30, pm_lo8(%l)|ldi 31, hi8(gs(%l))");
  }

  private String atmelDirective() {
    return pick(
        "load %h, %l|LOAD %h, size+1",
        ".set count = count + 1|.dw count, PC",
        ".if %e|nop|.elif count > 4|ret|.else|reti|.endif",
        ".ifdef size|nop|.endif|.ifndef nothing|wdr|.endif",
        ".db %k, \"a; //\", ';'|.db \"I'm\"",
        ".dw %l, 2*%l, lwrd(%e), hwrd(%e)",
        ".org PC + %3",
        ".dseg|v" + block + ": .byte %3|.cseg|lds %r, v" + block,
        ".eseg|e" + block + ": .db %k|.cseg|ldi %h, e" + block,
        "ldi ZL, low(%l<<1)|ldi zh, HIGH(%l*2)|movw r17:r16, r1:r0|adiw r25:r24, 1");
  }

  private void add(String lines) {
    String filled =
        Pattern.compile("%(.)")
            .matcher(lines.replace('|', '\n'))
            .replaceAll(hole -> Matcher.quoteReplacement(operand(hole.group(1).charAt(0))));
    text.append(filled).append('\n');
  }

  private String operand(char kind) {
    return switch (kind) {
      case 'r' -> register(random.nextInt(32));
      case 'h' -> register(16 + random.nextInt(16));
      case 'm' -> register(16 + random.nextInt(8));
      case 'p' -> register(2 * random.nextInt(16));
      case 'w' -> register(24 + 2 * random.nextInt(4));
      case '3', '5', '6' -> number(random.nextInt(1 << (kind - '0')));
      case 'i' -> pick(operand('6'), gnu ? "_SFR_IO_ADDR(PORTB)" : "portb");
      case 'a' -> pick(number(random.nextInt(0x800)), "buffer + 1", "RAMEND", "ADMUX");
      case 'x' -> pick("X", "x+", "-X", "Y", "Y+", "-y", "z", "Z+", "-Z");
      case 'q' -> pick("Y+", "z+") + operand('6');
      case 'l' -> (gnu ? "label" : pick("label", "LABEL")) + random.nextInt(BLOCKS);
      case 'n' -> gnu ? pick("1f", "1b", ".+4", ".-2") : pick("label" + block, "PC+2", "pc-1");
      case 'e' -> expression(3);
      default -> pick(number(random.nextInt(256)), "-" + random.nextInt(129), "'a'", aByte());
    };
  }

  private String aByte() {
    String function = gnu ? pick("lo8", "hi8") : pick("low", "high", "byte2", "byte3", "byte4");
    return function + "(" + pick("size", expression(3)) + ")";
  }

  private String register(int number) {
    return number == 20 ? "temp" : pick("r", "R", gnu ? "" : "r") + number;
  }

  private String number(int value) {
    return pick(
        Integer.toString(value),
        "0x" + Integer.toHexString(value),
        "0b" + Integer.toBinaryString(value),
        gnu ? "0" + Integer.toOctalString(value) : "$" + Integer.toHexString(value));
  }

  /** Mostly without brackets, to test precedence; small enough for avra's 32 bits. */
  private String expression(int depth) {
    if (depth == 0) {
      return pick("", "", "-", "~", "!") + number(random.nextInt(12));
    }
    String left = expression(depth - 1);
    return switch (random.nextInt(8)) {
      case 0 -> "(" + left + ")";
      case 1 -> left + pick(" / ", " % ") + (1 + random.nextInt(9));
      case 2 -> "(" + expression(0) + " + 20 * 9 " + pick("<<", ">>") + " 2)";
      case 3 -> gnu ? "TWICE(" + left + ")" : pick("log2(9)", "log2(64)", "exp2(3)");
      default ->
          left
              + pick(
                  " + ", " - ", " * ", " & ", " | ", " ^ ", " < ", " >= ", " == ", " != ", " && ",
                  " || ")
              + expression(depth - 1);
    };
  }

  private String pick(String... choices) {
    return choices[random.nextInt(choices.length)];
  }
}
