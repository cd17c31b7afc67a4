package fixlab.engine.run;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import fixlab.engine.Engine;
import fixlab.engine.option.Options;
import fixlab.engine.request.Bindings;
import fixlab.engine.request.ExpressionText;
import fixlab.engine.request.Request;
import fixlab.engine.request.Workspace;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.Test;

class SweepTest {

  private static Job job(String expression, String... inputs) {
    return Engine.prepareProof(
        new Request(
            new ExpressionText(expression),
            Optional.empty(),
            Bindings.parse(List.of(inputs), Workspace.SHELL),
            Options.NONE));
  }

  @Test
  void theAnswerDoesNotDependOnTheThreads() {
    Job job = job("a*0.3 + b/7", "a=all", "b=random:3");
    Summary one = new Sweep(1, Progress.NONE).run(job, () -> new Summary(job));
    Summary five = new Sweep(5, Progress.NONE).run(job, () -> new Summary(job));
    assertThat(five.errors()).usingRecursiveComparison().isEqualTo(one.errors());
    assertThat(five.cycles()).usingRecursiveComparison().isEqualTo(one.cycles());
  }

  @Test
  void progressRisesToTheLastRow() {
    Job job = job("x", "x=all");
    List<Long> seen = new ArrayList<>();
    new Sweep(2, (done, total) -> seen.add(done)).run(job, () -> new Summary(job));
    assertThat(seen).hasSizeGreaterThan(1).isSorted().endsWith(65536L);
  }

  @Test
  void anInterruptEndsTheRunAndItsWorkers() throws InterruptedException {
    Job job = job("a/b", "a=all", "b=all");
    Sweep sweep = new Sweep(2, (done, total) -> Thread.currentThread().interrupt());
    assertThatThrownBy(() -> sweep.run(job, () -> new Summary(job)))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
    for (Thread thread : Thread.getAllStackTraces().keySet()) {
      if (thread.getName().equals("fixlab-sweep")) {
        thread.join(60_000);
        assertThat(thread.isAlive()).isFalse();
      }
    }
  }
}
