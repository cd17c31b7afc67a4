package fixlab.engine.run;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds where a long run shows its progress: in the notebook's running cell, or else in the
 * terminal.
 */
public final class CurrentProgress {
  // Groovy's avr(...) is a static method, with no other way to learn which cell called it.
  private static final ThreadLocal<Supplier<Progress>> CURRENT =
      ThreadLocal.withInitial(() -> TerminalProgress::ifInteractive);

  private CurrentProgress() {}

  /** Returns the progress for a run that starts now. */
  public static Progress get() {
    return CURRENT.get().get();
  }

  /** Does some work, each of whose runs reports to a progress from this source. */
  public static <T extends @Nullable Object> T during(Supplier<Progress> source, Supplier<T> work) {
    Supplier<Progress> outer = CURRENT.get();
    CURRENT.set(source);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }
}
