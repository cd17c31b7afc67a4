package fixlab.fixcore.internal;

/** The Java side of an AVR routine: the same bits for every input, and the flags besides. */
@FunctionalInterface
public interface Twin {
  /** Returns the {@link Outcome} for sign-extended bits; {@code b} is 0 where only one is taken. */
  int apply(int a, int b);
}
