package fixlab.kernel.internal.jupyter;

import fixlab.dsl.script.GroovySession;
import fixlab.engine.request.Workspace;
import fixlab.engine.run.CurrentProgress;
import fixlab.engine.run.Progress;
import fixlab.kernel.internal.display.Rendering;
import fixlab.kernel.internal.magic.MagicLine;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import tech.tablesaw.api.Table;

/**
 * Loads and compiles what the first cells will need, while the user is still reading. It never runs
 * beside a cell: Tablesaw's and Groovy's classes initialise one another in cycles, and two threads
 * that enter one at different classes wait for each other for ever.
 */
final class WarmUp {

  private final AtomicBoolean goesOn = new AtomicBoolean(true);
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

  /**
   * Returns the usual steps. Those with Groovy wait for the kernel, whose building starts Groovy
   * too.
   */
  static List<Runnable> steps(CompletableFuture<?> kernel) {
    return List.of(
        () -> magic("a*b + sqrt(c) where a=1.5 b=-2.25 c=2"),
        () -> magic("sin(x) where x=all"),
        () -> magic("--plot x/3 where x=-2..2"),
        Table::create,
        kernel::join,
        () -> groovy("1"),
        () -> groovy("avr(x: 1.5) { x * x }"),
        () -> magic("tanh(x) where x=1"),
        () -> magic("log(x) where x=1@16:16"),
        () -> magic("hypot(x, y) where x=1 y=1 --format 8:16"),
        () -> magic("x**y where x=1 y=1 --format u8:8"),
        () -> magic("acos(x) where x=0@8:16"));
  }

  /**
   * Starts these steps in the background. They share no state with the notebook, and show nothing.
   */
  void start(List<Runnable> steps) {
    Thread thread =
        new Thread(
            () -> CurrentProgress.during(() -> Progress.NONE, () -> run(steps)), "fixlab-warm-up");
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((source, error) -> ended.complete(false));
    thread.start();
  }

  /** Waits for the step that is running, and drops the rest. */
  void finish() {
    goesOn.set(false);
    ended.join();
  }

  private boolean run(List<Runnable> steps) {
    steps.stream().takeWhile(step -> goesOn.get()).forEach(Runnable::run);
    return ended.complete(true);
  }

  private static void magic(String line) {
    MagicLine.Shown shown =
        MagicLine.of(line).run(Workspace.SHELL, new PrintWriter(Writer.nullWriter()));
    shown.table().ifPresent(result -> Rendering.of(result.view()));
    shown.plot().ifPresent(Rendering::of);
  }

  private static void groovy(String cell) {
    new GroovySession(value -> {}).run(cell);
  }
}
