package fixlab.engine.run;

/**
 * Receives the progress of a long run. The shell draws a bar; the kernel updates a cell's output.
 */
public interface Progress {
  /** Shows nothing. */
  Progress NONE = (done, total) -> {};

  void update(long done, long total);

  /** Called once when the run ends, however it ends. */
  default void end() {}
}
