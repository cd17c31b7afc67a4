package fixlab.engine.run;

/**
 * What is gathered from a stretch of rows. One thread fills it; then it is merged, in row order.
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
