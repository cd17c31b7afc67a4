package fixlab.kernel.internal.jupyter;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;

/** Two classes that initialise each other stand in for Tablesaw's and Groovy's. */
public class WarmUpTest {
  private static final CountDownLatch FIRST_ENTERED = new CountDownLatch(1);
  private static final CountDownLatch SECOND_ENTERED = new CountDownLatch(1);

  /** The warm-up enters here, and stays until the cell waits for it or has entered the other. */
  public static final class First {
    public static final Integer VALUE = afterTheCellHasCome() + Second.one();

    static int one() {
      return 1;
    }
  }

  /** The cell enters here. */
  public static final class Second {
    public static final Integer VALUE = enter() + First.one();

    static int one() {
      return 1;
    }
  }

  @Test
  void aCellThatComesDuringTheWarmUpDoesNotDeadlockWithIt() throws Exception {
    WarmUp warmUp = new WarmUp();
    FixlabKernel kernel = new FixlabKernel(warmUp);
    warmUp.start(List.of(First::one));
    FIRST_ENTERED.await();
    FutureTask<Object> cell =
        new FutureTask<>(
            () -> kernel.evalRaw("%%avr\n" + Second.class.getCanonicalName() + ".VALUE"));
    Thread thread = new Thread(cell);
    thread.setDaemon(true);
    thread.start();

    try {
      assertThat(cell.get(1, TimeUnit.MINUTES)).isEqualTo(2);
    } finally {
      kernel.onShutdown(false);
    }
  }

  private static int enter() {
    SECOND_ENTERED.countDown();
    return 1;
  }

  private static int afterTheCellHasCome() {
    FIRST_ENTERED.countDown();
    while (SECOND_ENTERED.getCount() > 0 && !aCellWaitsForTheWarmUp()) {
      Thread.yield();
    }
    return 1;
  }

  private static boolean aCellWaitsForTheWarmUp() {
    return Thread.getAllStackTraces().entrySet().stream()
        .filter(each -> each.getKey().getState() == Thread.State.WAITING)
        .flatMap(each -> Arrays.stream(each.getValue()))
        .anyMatch(frame -> frame.getClassName().equals(WarmUp.class.getName()));
  }
}
