package fixlab.compiler.evaluate;

import fixlab.fixcore.twin.JavaTwin;
import fixlab.fixcore.twin.Outcome;

/** The loops that apply a twin to columns. {@link TwinLoops} copies this class, for speed. */
final class TwinLoopsOriginal implements TwinLoops {
  @Override
  public void bits(JavaTwin twin, int[] a, int[] b, int[] bits, int rows) {
    for (int i = 0; i < rows; i++) {
      bits[i] = Outcome.bits(twin.apply(a[i], b[i]));
    }
  }

  @Override
  public void bitsAndFlags(JavaTwin twin, int[] a, int[] b, int[] bits, int[] flags, int rows) {
    for (int i = 0; i < rows; i++) {
      int outcome = twin.apply(a[i], b[i]);
      bits[i] = Outcome.bits(outcome);
      flags[i] = Outcome.flags(outcome);
    }
  }
}
