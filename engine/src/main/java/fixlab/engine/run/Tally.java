package fixlab.engine.run;

/**
 * Collects what a run needs from its rows, such as a summary. Each thread fills its own, and they
 * are merged in row order.
 */
public interface Tally<T extends Tally<T>> {
  void add(RowBatch batch);

  /** Takes in the tally of the rows that follow this one's. */
  void merge(T later);

  /** Returns whether no later row can change the answer. */
  default boolean isSettled() {
    return false;
  }
}
