package fixlab.dsl.internal.run;

import fixlab.fixcore.internal.Outcome;
import fixlab.fixcore.internal.Twin;

/** The class of which {@link TwinLoops} makes copies. */
final class PlainTwinLoops implements TwinLoops {
  @Override
  public void bits(Twin twin, int[] a, int[] b, int[] bits, int rows) {
    for (int i = 0; i < rows; i++) {
      bits[i] = Outcome.bits(twin.apply(a[i], b[i]));
    }
  }

  @Override
  public void bitsAndFlags(Twin twin, int[] a, int[] b, int[] bits, int[] flags, int rows) {
    for (int i = 0; i < rows; i++) {
      int outcome = twin.apply(a[i], b[i]);
      bits[i] = Outcome.bits(outcome);
      flags[i] = Outcome.flags(outcome);
    }
  }
}
