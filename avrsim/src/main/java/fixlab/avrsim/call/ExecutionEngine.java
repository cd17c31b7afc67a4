package fixlab.avrsim.call;

import java.util.concurrent.CancellationException;

/** A way to run calls of one routine, for one thread. All engines give the same answers. */
public interface ExecutionEngine {
  /**
   * Fills in the rows from {@code from} up to, but not including, {@code to}.
   *
   * @throws CallFault at the first row whose call breaks a rule
   */
  void run(CallBatch batch, int from, int to);

  /** Gives up if the thread has been interrupted, and leaves it marked so. */
  static void pollInterrupt() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("interrupted");
    }
  }
}
