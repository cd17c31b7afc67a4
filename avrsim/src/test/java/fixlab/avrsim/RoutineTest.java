package fixlab.avrsim;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class RoutineTest {
  private static Program program(String text) {
    return Assembler.assemble(Mcu.ATMEGA32, List.of(new Source("t.S", text)));
  }

  @Test
  void eachRowGetsItsResultAndItsCycles() {
    Routine add = program("add: add r24, r22 \n adc r25, r23 \n ret").routine("add", 2);
    int[] results = new int[3];
    int[] cycles = new int[3];

    add.machine(2).call(new int[][] {{255, 32767, 9}, {1, 1, 9}}, 2, results, cycles);

    assertThat(results).containsExactly(256, -32768, 0);
    assertThat(cycles).containsExactly(6, 6, 0);
  }

  @Test
  void theTenthArgumentAndThoseAfterItAreOnTheStack() {
    String text =
        """
        f:  in r30, 0x3d
            in r31, 0x3e
            ldd r24, Z+5
            ldd r25, Z+6
            add r24, r8
            adc r25, r9
            ret
        """;
    int[][] arguments =
        IntStream.range(0, 500).mapToObj(i -> new int[] {100 * i}).toArray(int[][]::new);
    int[] results = new int[1];

    program(text).routine("f", 500).machine(1).call(arguments, 1, results, new int[1]);

    assertThat(results).containsExactly(1000 + 800);
  }

  @Test
  void anUnknownLabelIsAnsweredWithThoseThereAre() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> program("mul: ret \n div: ret").routine("mult", 2))
        .withMessage("there is no label mult; the labels are div, mul");
  }

  @Test
  void argumentsThatDoNotFitSramAreRefused() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> program("f: ret").routine("f", 1100))
        .withMessageContaining("need 2184 bytes of SRAM, and the atmega32 has 2048");
  }

  @Test
  void columnsMustMatchTheRoutine() {
    Machine machine = program("f: ret").routine("f", 1).machine(1);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> machine.call(new int[2][1], 1, new int[1], new int[1]))
        .withMessage("the routine takes 1 columns of arguments, not 2");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> machine.call(new int[1][1], 2, new int[2], new int[2]))
        .withMessage("2 rows do not fit columns of 1");
  }
}
