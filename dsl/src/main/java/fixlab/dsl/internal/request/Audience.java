package fixlab.dsl.internal.request;

import fixlab.dsl.internal.run.Progress;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Who hears of a long run: the notebook whose cell it is, or else the terminal. */
public final class Audience {
  private static final ThreadLocal<Supplier<Progress>> CURRENT =
      ThreadLocal.withInitial(() -> TerminalProgress::ifInteractive);

  private Audience() {}

  /** Returns the progress for a run that starts now. */
  public static Progress progress() {
    return CURRENT.get().get();
  }

  /** Does some work, whose runs report to this audience. */
  public static <T extends @Nullable Object> T attend(
      Supplier<Progress> audience, Supplier<T> work) {
    Supplier<Progress> outer = CURRENT.get();
    CURRENT.set(audience);
    try {
      return work.get();
    } finally {
      CURRENT.set(outer);
    }
  }
}
