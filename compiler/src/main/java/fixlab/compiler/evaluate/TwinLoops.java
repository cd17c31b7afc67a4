package fixlab.compiler.evaluate;

import fixlab.fixcore.twin.JavaTwin;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.util.Objects;

/**
 * Applies a {@link JavaTwin} to columns of rows.
 *
 * <p>HotSpot inlines a call, and can then vectorise its loop, only where it has seen one or two
 * kinds of receiver. So in a large job each kind of twin has a copy of the loops to itself.
 */
interface TwinLoops {
  /** The loops that small jobs share. */
  TwinLoops SHARED = new TwinLoopsOriginal();

  /** The copy for each class of twin. */
  ClassValue<TwinLoops> COPIES =
      new ClassValue<>() {
        @Override
        protected TwinLoops computeValue(Class<?> twin) {
          return copy();
        }
      };

  /** Writes the results' bits. */
  void bits(JavaTwin twin, int[] a, int[] b, int[] bits, int rows);

  /** Writes the results' bits, and the flags that the twin raises. */
  void bitsAndFlags(JavaTwin twin, int[] a, int[] b, int[] bits, int[] flags, int rows);

  private static TwinLoops copy() {
    String file = TwinLoopsOriginal.class.getSimpleName() + ".class";
    try (InputStream in = Objects.requireNonNull(TwinLoops.class.getResourceAsStream(file), file)) {
      Class<?> copy =
          MethodHandles.lookup().defineHiddenClass(in.readAllBytes(), true).lookupClass();
      return (TwinLoops) copy.getDeclaredConstructor().newInstance();
    } catch (IOException | ReflectiveOperationException e) {
      throw new LinkageError("cannot copy " + file, e);
    }
  }
}
