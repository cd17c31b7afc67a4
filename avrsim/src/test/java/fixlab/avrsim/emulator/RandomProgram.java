package fixlab.avrsim.emulator;

import fixlab.avrsim.chip.Chip;
import java.util.Random;
import java.util.function.UnaryOperator;

/** Writes a random program that ends, keeps within its memory and balances its stack. */
final class RandomProgram {
  /** The bytes at the start of SRAM that the program uses. */
  static final int WINDOW = 128;

  private static final int SUBROUTINES = 3;

  private final Random random;
  private final Chip mcu;
  private final UnaryOperator<String> filter;
  private final StringBuilder text = new StringBuilder();
  private int length;
  private int labels;
  private int routine;

  /** Starts a program, each instruction of which goes through a filter. */
  RandomProgram(Random random, Chip mcu, UnaryOperator<String> filter) {
    this.filter = filter;
    this.random = random;
    this.mcu = mcu;
  }

  String text(int items) {
    length = items;
    for (routine = 0; routine <= SUBROUTINES; routine++) {
      line("routine" + routine + ":");
      items(routine == 0 ? length : 4, 2);

      line(random.nextInt(8) == 0 ? "reti" : "ret");
    }
    line("table:");
    random.ints(32, 0, 0x10000).forEach(word -> line(".word " + word));
    return text.toString();
  }

  /** Returns a program that keeps to the registers and flags, with so many branches and no loop. */
  String straightText(int instructions, int branches) {
    for (int i = 0, left = branches; i < instructions; i++) {
      boolean branch = left > 0 && random.nextInt(instructions - i) < left;
      String end = branch ? label() : "";
      if (branch) {
        left--;
        line(
            random.nextBoolean()
                ? pick("brbs brbc") + " " + bit() + ", " + end
                : pick("sbrc sbrs") + " " + any() + ", " + bit() + "\n rjmp " + end);
        line(inRegisters(random.nextInt(13)));
      }
      line(random.nextInt(12) == 0 ? wordArithmetic() : inRegisters(random.nextInt(13)));
      if (branch) {
        line(end + ":");
      }
    }
    return text + "ret";
  }

  private void items(int count, int depth) {
    for (int i = 0; i < count; i++) {
      switch (random.nextInt(depth == 0 ? 12 : 19)) {
        case 0, 1 -> skip();
        case 2, 3 -> pointerAccess();
        case 4 -> tableLookup();
        case 12, 13 -> choice(depth - 1);
        case 14 -> loop(depth - 1);
        case 15 -> saved(depth - 1);
        case 16 -> call();
        case 17 -> jumpTable(depth - 1);
        case 18 -> frame();
        default -> line(random.nextInt(12) == 0 ? wordArithmetic() : simple());
      }
    }
  }

  private String simple() {
    int kind = random.nextInt(16);
    return switch (kind) {
      case 13 -> "lds " + any() + ", " + address();
      case 14 -> "sts " + address() + ", " + any();
      case 15 -> port();
      default -> inRegisters(kind);
    };
  }

  private String inRegisters(int kind) {
    return switch (kind) {
      case 0, 1, 2, 3 ->
          pick("add adc sub sbc and or eor cp cpc mov mul") + " " + any() + ", " + any();
      case 4 -> pick("add adc sub sbc and or eor cp cpc") + " " + any().replaceAll(".+", "$0, $0");
      case 5, 6 -> pick("subi sbci andi ori cpi ldi") + " " + high(16) + ", " + random.nextInt(256);
      case 7, 8 -> pick("com neg inc dec asr lsr ror swap") + " " + any();
      case 9 -> pick("muls mulsu fmul fmuls fmulsu") + " " + high(8) + ", " + high(8);
      case 10 -> pick("bst bld") + " " + any() + ", " + bit();
      case 11 -> pick("bset bclr") + " " + bit();
      default -> "movw r" + 2 * random.nextInt(16) + ", r" + 2 * random.nextInt(16);
    };
  }

  private String port() {
    return switch (random.nextInt(mcu == Chip.ATMEGA328P ? 5 : 3)) {
      case 0 -> "nop";
      case 1 -> "in " + any() + ", " + pick("0x3d 0x3e 0x3f");
      case 2 -> "out 0x3f, " + any();
      case 3 -> pick("sbi cbi") + " 0x1e, " + bit();
      default -> random.nextBoolean() ? "out 0x1e, " + any() : "in " + any() + ", 0x1e";
    };
  }

  /** These are kept from behind a skip, where simavr takes some for two words long. */
  private String wordArithmetic() {
    return pick("adiw sbiw") + " " + pick("r24 r26 r28 r30") + ", " + random.nextInt(64);
  }

  private void skip() {
    switch (random.nextInt(mcu == Chip.ATMEGA328P ? 4 : 3)) {
      case 0 -> line("cpse " + any() + ", " + any());
      case 3 -> line(pick("sbic sbis") + " 0x1e, " + bit());
      default -> line(pick("sbrc sbrs") + " " + any() + ", " + bit());
    }
    line(simple());
  }

  private void pointerAccess() {
    int pointer = random.nextInt(3);
    String name = "XYZ".substring(pointer, pointer + 1);
    point(26 + 2 * pointer, String.valueOf(mcu.sramStart() + 1));
    String mode = pick(name + " " + name + "+ -" + name);
    String suffix = "";
    if (pointer > 0 && random.nextBoolean()) {
      mode = name + "+" + random.nextInt(64);
      suffix = "d";
    }
    String register = "r" + random.nextInt(26);
    line(
        random.nextBoolean()
            ? "ld" + suffix + " " + register + ", " + mode
            : "st" + suffix + " " + mode + ", " + register);
  }

  private void tableLookup() {
    point(30, "table");
    line(random.nextBoolean() ? "lpm" : "lpm r" + random.nextInt(30) + ", " + pick("Z Z+"));
  }

  /** Points at one of the 64 bytes from a base: a fixed one, or one that depends on the data. */
  private void point(int low, String base) {
    line(
        random.nextBoolean() ? "andi r" + low + ", 63" : "ldi r" + low + ", " + random.nextInt(64));
    line("ldi r" + (low + 1) + ", 0");
    line("subi r" + low + ", lo8(-(" + base + "))");
    line("sbci r" + (low + 1) + ", hi8(-(" + base + "))");
  }

  private void choice(int depth) {
    String then = label();
    String end = label();

    line(pick("brbs brbc") + " " + bit() + ", " + then);
    line(pick("rjmp jmp") + " " + end);
    line(then + ":");
    items(3, depth);
    line(end + ":");
  }

  private void loop(int depth) {
    String again = label();
    String counter = high(16);
    line("andi " + counter + ", 3");
    line(again + ": push " + counter);
    items(3, depth);
    line("pop " + counter + "\n dec " + counter + "\n brmi .+2 \n rjmp " + again);
  }

  private void saved(int depth) {
    line("push " + any());
    items(3, depth);
    line("pop " + any());
  }

  private void call() {
    if (routine < SUBROUTINES) {
      String target = "routine" + (routine + 1 + random.nextInt(SUBROUTINES - routine));
      // Only a short program is sure to be within the reach of rcall.
      String how = pick(length < 100 ? "rcall call icall" : "call icall");
      if (how.equals("icall")) {
        line("ldi r30, pm_lo8(" + target + ") \n ldi r31, pm_hi8(" + target + ") \n icall");
      } else {
        line("sbrc " + any() + ", " + bit() + "\n" + how + " " + target);
      }
    }
  }

  private void jumpTable(int depth) {
    String table = label();
    line("mov r16, " + any() + "\n andi r16, 3");
    line("ldi r30, pm_lo8(" + table + ") \n ldi r31, pm_hi8(" + table + ")");
    line("add r30, r16 \n ldi r16, 0 \n adc r31, r16");
    line(random.nextBoolean() ? "ijmp" : "push r30 \n push r31 \n ret");
    line(table + ": inc r2 \n swap r3 \n com r4");
    items(1, depth);
  }

  private void frame() {
    String move = "in r0, 0x3f \n cli \n out 0x3e, r29 \n out 0x3f, r0 \n out 0x3d, r28";
    int size = 1 + random.nextInt(63);
    int slot = 1 + random.nextInt(size);
    line("in r28, 0x3d \n in r29, 0x3e \n sbiw r28, " + size + "\n" + move);
    line("std Y+" + slot + ", " + any() + "\n ldd r" + random.nextInt(28) + ", Y+" + slot);
    line("adiw r28, " + size + "\n" + move);
  }

  private int address() {
    return switch (random.nextInt(6)) {
      case 0 -> random.nextInt(32);
      case 1 -> 0x5f;
      default -> mcu.sramStart() + random.nextInt(WINDOW);
    };
  }

  private String any() {
    return "r" + random.nextInt(32);
  }

  private String high(int count) {
    return "r" + (16 + random.nextInt(count));
  }

  private int bit() {
    return random.nextInt(8);
  }

  private String pick(String choices) {
    String[] words = choices.split(" ");
    return words[random.nextInt(words.length)];
  }

  private String label() {
    return "label" + labels++;
  }

  private void line(String line) {
    line.lines().forEach(each -> text.append(filter.apply(each.strip())).append('\n'));
  }
}
