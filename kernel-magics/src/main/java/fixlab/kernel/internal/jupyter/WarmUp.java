package fixlab.kernel.internal.jupyter;

import fixlab.dsl.internal.cli.MagicLine;
import fixlab.dsl.internal.request.Audience;
import fixlab.dsl.internal.request.Scope;
import fixlab.dsl.internal.run.Progress;
import fixlab.dsl.internal.script.Session;
import fixlab.kernel.internal.display.Rendering;
import groovy.lang.GroovySystem;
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
  private static final List<Runnable> STEPS =
      List.of(
          () -> magic("a*b + sqrt(c) where a=1.5 b=-2.25 c=2"),
          () -> magic("sin(x) where x=all"),
          () -> magic("--plot x/3 where x=-2..2"),
          Table::create,
          GroovySystem::getMetaClassRegistry,
          () -> groovy("1"),
          () -> groovy("avr(x: 1.5) { x * x }"));

  private final AtomicBoolean wanted = new AtomicBoolean(true);
  private final CompletableFuture<Boolean> ended = new CompletableFuture<>();

  /** Starts it in the background. It shares no state with the notebook, and shows nothing. */
  void start() {
    Thread thread =
        new Thread(() -> Audience.attend(() -> Progress.NONE, this::run), "fixlab-warm-up");
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((source, error) -> ended.complete(false));
    thread.start();
  }

  /** Waits for the step that is running, and drops the rest. */
  void finish() {
    wanted.set(false);
    ended.join();
  }

  private boolean run() {
    STEPS.stream().takeWhile(step -> wanted.get()).forEach(Runnable::run);
    return ended.complete(true);
  }

  private static void magic(String line) {
    MagicLine.run(line, Scope.EMPTY, new PrintWriter(Writer.nullWriter()))
        .result()
        .ifPresent(result -> Rendering.of(result.view()));
  }

  private static void groovy(String cell) {
    new Session(value -> {}).run(cell);
  }
}
