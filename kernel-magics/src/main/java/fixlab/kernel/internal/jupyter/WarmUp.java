package fixlab.kernel.internal.jupyter;

import fixlab.dsl.internal.cli.MagicLine;
import fixlab.dsl.internal.request.Audience;
import fixlab.dsl.internal.request.Scope;
import fixlab.dsl.internal.run.Progress;
import fixlab.dsl.internal.script.Session;
import fixlab.kernel.internal.display.Rendering;
import java.io.PrintWriter;
import java.io.Writer;
import java.util.List;
import java.util.Objects;
import tech.tablesaw.api.ColumnType;

/** Loads and compiles what the first cells will need, while the user is still reading. */
final class WarmUp {
  private static final List<String> LINES =
      List.of(
          "a*b + sqrt(c) where a=1.5 b=-2.25 c=2",
          "sin(x) where x=all",
          "--plot x/3 where x=-2..2");

  private WarmUp() {}

  /** Starts it in the background. It shares no state with the notebook, and shows nothing. */
  static void start() {
    // Tablesaw's column types initialise one another in a cycle, so two threads that each begin
    // with another type can deadlock. They are all initialised here, while there is one thread.
    Objects.requireNonNull(ColumnType.DOUBLE);
    Thread thread = new Thread(WarmUp::run, "fixlab-warm-up");
    thread.setDaemon(true);
    thread.setUncaughtExceptionHandler((source, error) -> {});
    thread.start();
  }

  private static void run() {
    Audience.attend(
        () -> Progress.NONE,
        () -> {
          for (String line : LINES) {
            MagicLine.run(line, Scope.EMPTY, new PrintWriter(Writer.nullWriter()))
                .result()
                .ifPresent(result -> Rendering.of(result.view()));
          }
          return new Session(value -> {}).run("avr(x: 1.5) { x * x }");
        });
  }
}
