package fixlab.kernel.internal.jupyter;

import java.util.Set;
import java.util.concurrent.Callable;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Executors;
import java.util.concurrent.FutureTask;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Runs a magic on a thread of its own. The stop button then frees the kernel at once, and neither
 * an interrupt nor an {@link Error} can reach the thread that serves Jupyter's socket.
 */
final class MagicThread {
  private final Set<FutureTask<?>> running = ConcurrentHashMap.newKeySet();

  @Nullable Object run(Callable<@Nullable Object> work) throws Exception {
    FutureTask<@Nullable Object> task = new FutureTask<>(work);
    running.add(task);
    try {
      Thread thread = new Thread(task, "fixlab-magic");
      thread.setDaemon(true);
      thread.start();
      return task.get();
    } catch (CancellationException e) {
      throw new CancellationException("interrupted");
    } catch (ExecutionException e) {
      throw e.getCause() instanceof Exception cause ? cause : e;
    } finally {
      running.remove(task);
    }
  }

  /** Runs work that belongs to no cell, so has nobody to tell that it was stopped. */
  void runUnlessStopped(Runnable work) {
    try {
      run(Executors.callable(work));
    } catch (Exception e) {
      Logger.getLogger(MagicThread.class.getName()).warning("a redraw ended early: " + e);
    }
  }

  void interrupt() {
    running.forEach(task -> task.cancel(true));
  }
}
