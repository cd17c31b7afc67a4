package fixlab.engine.run;

import java.io.Console;
import java.time.Duration;
import java.time.Instant;
import me.tongfei.progressbar.ConsoleProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.jspecify.annotations.Nullable;

/** A progress bar on standard error, for a run that turns out to be long. */
final class TerminalProgress implements Progress {
  private static final Duration PATIENCE = Duration.ofMillis(500);
  private static final int WIDTH = 78;
  private static final long MILLION = 1_000_000;

  private final Instant start = Instant.now();
  private volatile @Nullable ProgressBar bar;

  /** After Ctrl-C, the shell's prompt should not follow the remains of a bar. */
  private final Thread onExit = new Thread(this::clear, "fixlab-progress");

  private TerminalProgress() {}

  /** Returns a bar if a person is watching, and otherwise nothing. */
  static Progress ifInteractive() {
    return isTerminal(System.console()) ? new TerminalProgress() : Progress.NONE;
  }

  @Override
  public void update(long done, long total) {
    Duration elapsed = Duration.between(start, Instant.now());
    if (bar == null && elapsed.compareTo(PATIENCE) > 0) {
      bar =
          new ProgressBarBuilder()
              .setInitialMax(total)
              .setUnit(total >= 100 * MILLION ? "M" : "", total >= 100 * MILLION ? MILLION : 1)
              .startsFrom(done, elapsed)
              .setStyle(ProgressBarStyle.ASCII)
              .setUpdateIntervalMillis(200)
              .setConsumer(new ConsoleProgressBarConsumer(System.err, WIDTH))
              .clearDisplayOnFinish()
              .build();
      Runtime.getRuntime().addShutdownHook(onExit);
    }
    if (bar != null) {
      bar.stepTo(done);
    }
  }

  @Override
  public void end() {
    clear();
    try {
      Runtime.getRuntime().removeShutdownHook(onExit);
    } catch (IllegalStateException exiting) {
      // The hook is running already.
    }
  }

  private void clear() {
    if (bar != null) {
      bar.close();
    }
  }

  /** JDK 22 to 24 have a console even without a terminal, and {@code isTerminal} to tell. */
  private static boolean isTerminal(@Nullable Console console) {
    try {
      return console != null && (Boolean) Console.class.getMethod("isTerminal").invoke(console);
    } catch (ReflectiveOperationException e) {
      return true;
    }
  }
}
