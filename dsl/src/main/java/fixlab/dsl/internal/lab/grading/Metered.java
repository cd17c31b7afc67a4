package fixlab.dsl.internal.lab.grading;

import fixlab.dsl.internal.run.Batch;
import fixlab.dsl.internal.run.Tally;
import fixlab.dsl.internal.run.Verifier;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A verification that gives up once it has spent so many cycles, at the same row on any machine.
 */
record Metered(Verifier verifier, long allowance, AtomicBoolean faulted) implements Tally<Metered> {
  Metered(Verifier verifier, long allowance) {
    this(verifier, allowance, new AtomicBoolean());
  }

  @Override
  public void add(Batch batch) {
    verifier.add(batch);
    faulted.set(batch.endsInFault());
  }

  @Override
  public void merge(Metered later) {
    verifier.merge(later.verifier);
    faulted.set(later.faulted.get());
  }

  /** Running out of cycles never hides a fault that was seen. */
  @Override
  public boolean isSettled() {
    return verifier.isSettled() || (verifier.cycles().sum() > allowance && !faulted.get());
  }
}
