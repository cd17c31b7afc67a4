package fixlab.avrsim.emulator;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.avrsim.call.Convention;
import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.internal.cpu.Callee;
import fixlab.avrsim.internal.cpu.Flags;
import fixlab.testkit.AvrAnswer;
import fixlab.testkit.AvrJob;
import fixlab.testkit.ReferenceEmulator;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * What emulators often get wrong, with the values of the instruction set manual, on both engines.
 */
class PitfallsTest {
  private static final int SREG = 32;
  private static final int RET = 4;

  /** Runs instructions, split by slashes, with every register and flag 0 but X, Y and Z. */
  private static Rig.Run run(String instructions) {
    Image image = Rig.assemble(Chip.ATMEGA32, instructions.replace('/', '\n') + "\n ret");
    var data = new Image(image.mcu(), image.flash(), new byte[0x200], Map.of(), Map.of());
    int[][] state = new int[Rig.REGISTERS.size()][1];
    state[27][0] = state[29][0] = state[31][0] = instructions.contains("lpm") ? 0 : 1;
    var callee = new Callee(data, 0, Convention.explicit(Rig.REGISTERS, Rig.REGISTERS));
    return new Rig(instructions, callee, state).runTranslated();
  }

  private static int register(Rig.Run run, int number) {
    return run.batch().results()[number][0] & 0xff;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          sec / ror r16                                 | 0x80 | NV
          ldi r16, 0x81 / ror r16                       | 0x40 | SVC
          ldi r16, 0x7f / inc r16                       | 0x80 | VN
          ldi r16, 0x80 / dec r16                       | 0x7f | SV
          sbc r16, r17                                  | 0x00 | ''
          sbci r16, 0                                   | 0x00 | ''
          cpc r16, r17                                  | 0x00 | ''
          sez / sbc r16, r17                            | 0x00 | Z
          sez / ldi r16, 1 / sbci r16, 0                | 0x01 | ''
          sez / ldi r16, 1 / cpc r16, r17               | 0x01 | ''
          ldi r16, 0x0f / ldi r17, 1 / add r16, r17     | 0x10 | H
          ldi r16, 0x80 / neg r16                       | 0x80 | VNC
          ser r16 / mul r16, r16 / mov r16, r1          | 0xfe | C
          ser r16 / muls r16, r16 / mov r16, r0         | 0x01 | ''
          ser r16 / mulsu r16, r16 / mov r16, r1        | 0xff | C
          ldi r16, 0x80 / fmul r16, r16 / mov r16, r1   | 0x80 | ''
          ldi r16, 0xc0 / fmul r16, r16 / mov r16, r1   | 0x20 | C
          ldi r16, 0x80 / fmuls r16, r16 / mov r16, r1  | 0x80 | ''
          ldi r16, 0x80 / fmulsu r16, r16 / mov r16, r1 | 0x80 | C
          ldi r17, 9 / lds r16, 17                      | 0x09 | ''
          ldi r17, 9 / sts 16, r17                      | 0x09 | ''
          sec / set / lds r16, 0x5f                     | 0x41 | TC
          ldi r16, 6 / sts 0x5f, r16                    | 0x06 | NZ
          ldi r27, 0 / ldi r26, 16 / st X, r26          | 0x10 | ''
          ldi r29, 0 / ldi r28, 0x5e / sen / ldd r16, Y+1 | 0x04 | N
          """)
  void leavesR16AndTheFlags(String instructions, String r16, String flags) {
    Rig.Run run = run(instructions);

    assertThat(register(run, 16)).isEqualTo(Integer.decode(r16));
    assertThat(register(run, SREG)).isEqualTo(Flags.named(flags));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ld r0, X / ld r0, X+ / ld r0, -X                  | 6
          ld r0, Y / ld r0, Y+ / ld r0, -Y / ldd r0, Y+5    | 8
          ld r0, Z / ld r0, Z+ / ld r0, -Z / ldd r0, Z+5    | 8
          st X, r0 / st X+, r0 / st -X, r0                  | 6
          st Y, r0 / st Y+, r0 / st -Y, r0 / std Y+5, r0    | 8
          st Z, r0 / st Z+, r0 / st -Z, r0 / std Z+5, r0    | 8
          lds r0, 0x60 / sts 0x60, r0 / push r0 / pop r0    | 8
          rcall 1f / 1: pop r0 / pop r0                     | 7
          call 1f / 1: pop r0 / pop r0                      | 8
          lpm / lpm r0, Z / lpm r0, Z+                      | 9
          mul r0, r0 / muls r16, r16 / mulsu r16, r16       | 6
          fmul r16, r16 / fmuls r16, r16 / fmulsu r16, r16  | 6
          brcs .+0                                          | 1
          brcc .+0                                          | 2
          sbrs r0, 0 / nop                                  | 2
          sbrc r0, 0 / mul r0, r0                           | 2
          sbrc r0, 0 / lds r0, 0x60                         | 3
          cpse r0, r1 / jmp 0                               | 3
          wdr / break                                       | 2
          """)
  void takesCycles(String instructions, int cycles) {
    assertThat(run(instructions).batch().cycles()).containsExactly(cycles + RET);
  }

  /** Debian's simavr 1.6 takes some of these for two words long. */
  @Test
  void aSkipOverAnyAdiwOrSbiwTakesTwoCycles() {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < 512; i++) {
      String skipped = (i < 256 ? "adiw r" : "sbiw r") + (24 + i / 64 % 4 * 2) + ", " + i % 64;
      text.append("sbrc r0, 0 / ").append(skipped).append(" / inc r16 /");
    }

    assertThat(run(text.toString()).batch().cycles()).containsExactly(512 * 3 + RET);
  }

  @Test
  void aPointerThatComesFromTheDataReachesRegistersAndSreg() {
    String text = "movw r30, r24 \n ldi r20, 7 \n clr r25 \n out 0x3f, r20 \n ld r24, Z \n ret";

    assertThat(Rig.function(text, new int[] {20, 24, 0x5f}).run().results())
        .containsExactly(7, 24, 7);
  }

  /** When this fails, avr8js has been mended, and {@link Avr8jsFaults} can mask less. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          ldi r16, 1 / add r16, r16            | ''  | 6 | H   | 6
          clr r16 / sec / sbci r16, 0xff / clh | ZC  | 8 | C   | 8
          ldi r16, 0x80 / neg r16              | VNC | 6 | SNC | 6
          ldi r16, 0 / fmulsu r16, r16         | Z   | 7 | ''  | 7
          cbi 0x1e, 0                          | ''  | 6 | ''  | 5
          """)
  void avr8jsAloneGetsWrong(
      String instructions, String flags, int cycles, String its, int itsCycles) {
    byte[] flash =
        Rig.assemble(Chip.ATMEGA328P, instructions.replace('/', '\n') + "\n ret").flash();
    AvrJob job = new AvrJob("atmega328p", flash, new byte[0], 0).output(0x5f, 1);

    AvrAnswer simavr = ReferenceEmulator.SIMAVR.run(job);
    AvrAnswer avr8js = ReferenceEmulator.AVR8JS.run(job);

    assertThat(simavr.results()).containsExactly(Flags.named(flags));
    assertThat(simavr.cycles()).containsExactly(cycles);
    assertThat(avr8js.results()).containsExactly(Flags.named(its));
    assertThat(avr8js.cycles()).containsExactly(itsCycles);
  }
}
