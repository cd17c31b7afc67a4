package fixlab.labs.internal.grading;

import fixlab.engine.run.RowBatch;
import fixlab.engine.run.Tally;
import fixlab.engine.run.Verifier;
import java.util.concurrent.atomic.AtomicBoolean;

/**
 * A verification that gives up once it has spent so many cycles, at the same row on any machine.
 */
record BudgetedVerifier(Verifier verifier, long allowance, AtomicBoolean faulted)
    implements Tally<BudgetedVerifier> {
  BudgetedVerifier(Verifier verifier, long allowance) {
    this(verifier, allowance, new AtomicBoolean());
  }

  @Override
  public void add(RowBatch batch) {
    verifier.add(batch);
    faulted.set(batch.endsInFault());
  }

  @Override
  public void merge(BudgetedVerifier later) {
    verifier.merge(later.verifier);
    faulted.set(later.faulted.get());
  }

  /** Running out of cycles never hides a fault that was seen. */
  @Override
  public boolean isSettled() {
    return verifier.isSettled() || (verifier.cycles().sum() > allowance && !faulted.get());
  }
}
