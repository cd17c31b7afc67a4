package fixlab.dsl.internal.run;

/** Hears how far a run has come. */
public interface Progress {
  /** Shows nothing. */
  Progress NONE = (done, total) -> {};

  void update(long done, long total);

  /** Called once when the run ends, however it ends. */
  default void end() {}
}
