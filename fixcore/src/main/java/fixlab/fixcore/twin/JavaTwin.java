package fixlab.fixcore.twin;

/** The Java side of an AVR routine: the same bits for every input, and the flags besides. */
@FunctionalInterface
public interface JavaTwin {
  /** Returns the {@link Outcome} for sign-extended bits; with one operand, {@code b} is unused. */
  int apply(int a, int b);
}
