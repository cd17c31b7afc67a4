package fixlab.cli.lab;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.dsl.labfile.LabFile;
import fixlab.labs.Labs;
import fixlab.labs.assignment.Lab;
import fixlab.labs.grade.Mark;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Slow answers neither stall the class nor pass unexamined. */
class BudgetTest {
  private static final String WAIT = "ldi r26, 0\n ldi r27, 0\nwait: sbiw r26, 1\n brne wait\n";

  @TempDir Path folder;

  @Test
  void aRoutineThatIsSlowOnSomeInputsIsSampled() throws IOException {
    // For one a of 17 a call takes 2,000 cycles.
    String code =
        "f: cpi r24, 0x42\n ldi r18, 0x80\n cpc r25, r18\n brne done\n"
            + WAIT.replace("r27, 0", "r27, 2")
            + "done: add r24, r22\n adc r25, r23\n ret";
    SmallLabs.put(folder, "f.S", code);
    Mark mark =
        Labs.grade(
                lab("equal 'a+b'; check 'a=0x8040..0x8050', points: 1; budget 100_000_000"), folder)
            .tasks()
            .get(0)
            .marks()
            .get(0);
    assertThat(mark.status()).isEqualTo(Mark.Status.SAMPLED);
    assertThat(mark.inputs()).isBetween(1000L, 17L << 16);
  }

  @Test
  void aSlowRoutineIsStillTriedOnTheCorners() throws IOException {
    SmallLabs.put(
        folder,
        "f.S",
        "f:" + WAIT + " cpi r25, 0x80\n brne done\n cpi r24, 0\n brne done\n inc r24\ndone: ret");
    Mark mark =
        Labs.grade(lab("equal 'x'; check points: 1; budget 1_000_000"), folder)
            .tasks()
            .get(0)
            .marks()
            .get(0);
    assertThat(mark.detail()).contains("x=0x8000");
  }

  @Test
  void theSampleFindsWhatTheCornersMiss() throws IOException {
    SmallLabs.put(
        folder,
        "f.S",
        "f: cpi r22, 0x42\n brne done\n inc r24\ndone: add r24, r22\n adc r25, r23\n ret");
    Mark mark =
        Labs.grade(lab("equal 'a+b'; check points: 1; budget 1_000_000"), folder)
            .tasks()
            .get(0)
            .marks()
            .get(0);
    assertThat(mark.detail()).containsPattern("b=0x..42");
  }

  @Test
  void aProofThatRunsOutOfCyclesIsNotRecordedAsOne() throws IOException {
    // The corners are all quick, so the proof is begun.
    SmallLabs.put(folder, "f.S", "f: cpi r24, 0x42\n brne done\n" + WAIT + "done: ret");
    Mark mark =
        Labs.grade(lab("equal 'x'; check 'x=2..14', points: 1; budget 1_000_000"), folder)
            .tasks()
            .get(0)
            .marks()
            .get(0);
    assertThat(mark.status()).isEqualTo(Mark.Status.SAMPLED);
  }

  @Test
  void runningOutOfCyclesHidesNoFault() throws IOException {
    SmallLabs.put(
        folder,
        "f.S",
        "f: cpi r24, 0x42\n brne done\n"
            + WAIT
            + WAIT.replace("wait", "again")
            + " cpi r25, 5\n brne done\n push r0\ndone: ret");
    Mark mark =
        Labs.grade(lab("equal 'x'; check 'x=2..5.5', points: 1; budget 1_000_000"), folder)
            .tasks()
            .get(0)
            .marks()
            .get(0);
    assertThat(mark.status()).isEqualTo(Mark.Status.FAULT);
  }

  @Test
  void comparingNothingIsNoPass() throws IOException {
    SmallLabs.put(folder, "f.S", "f: ret");
    assertThat(
            Labs.grade(lab("equal 'sqrt(x)'; check 'x=-2..-1', tolerance: 1, points: 1"), folder)
                .total())
        .isZero();
  }

  @Test
  void flashEarnsPointsOnlyOnceRight() throws IOException {
    Lab lab = lab("equal 'x'; check points: 0; flash 2: 2, 4: 0.5");
    for (Map.Entry<String, String> each :
        Map.of(
                "f: ret",
                "2",
                "f: nop\n ret",
                "0.5",
                "f: nop\n nop\n ret",
                "0",
                "f: inc r24\n ret",
                "0")
            .entrySet()) {
      SmallLabs.put(folder, "f.S", each.getKey());
      assertThat(Labs.grade(lab, folder).total())
          .as(each.getKey())
          .isEqualByComparingTo(each.getValue());
    }
  }

  private Lab lab(String statements) throws IOException {
    return LabFile.read(SmallLabs.write(folder, "task('t') { routine 'f'; " + statements + " }"));
  }
}
