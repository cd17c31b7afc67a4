package fixlab.kernel.internal.jupyter;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.CheckFailedException;
import fixlab.kernel.internal.magic.KernelHost;
import fixlab.kernel.internal.magic.Magics;
import io.github.spencerpark.ijava.IJava;
import io.github.spencerpark.ijava.JavaKernel;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/**
 * The magics in a kernel that is not fixlab's. Such a kernel splits a magic's line into words, and
 * does not tell whether its value is assigned.
 */
public final class GuestMagics {
  static final String NAME = "avr";

  private final Magics magics;
  private final boolean hostShowsValues;

  GuestMagics(KernelHost host, boolean hostShowsValues) {
    this.hostShowsValues = hostShowsValues;
    magics = new Magics(host);
    try {
      host.evaluate(Magics.IMPORTS);
    } catch (Exception e) {
      throw new IllegalStateException("fixlab's classes are not on the cells' class path", e);
    }
  }

  /** Adds the magics to the IJava that is running. */
  public static void joinIJava() {
    JavaKernel kernel = IJava.getKernelInstance();
    if (kernel == null) {
      throw new IllegalStateException("no IJava kernel is running; JJava loads fixlab by itself");
    }
    if (!(kernel instanceof FixlabKernel)) {
      GuestMagics guest = new GuestMagics(new IJavaHost(kernel, new MagicThread()), false);
      kernel.getMagics().registerLineMagic(NAME, guest::line);
      kernel.getMagics().registerCellMagic(NAME, guest::cell);
    }
  }

  @Nullable Table line(List<String> words) {
    String line =
        words.stream()
            .map(word -> word.contains(" ") ? '"' + word + '"' : word)
            .collect(Collectors.joining(" "));
    return GuestMagics.<@Nullable Table>tidily(() -> magics.line(line, !hostShowsValues));
  }

  @Nullable Object cell(List<String> words, String body) {
    magics.display(
        GuestMagics.<@Nullable Object>tidily(
            () -> magics.run("%%avr " + String.join(" ", words) + "\n" + body)));
    return null;
  }

  /** The kernel writes its own words before a message, which would put the carets out of line. */
  @SuppressWarnings("UnusedException") // Its stack trace is what is dropped.
  private static <T extends @Nullable Object> T tidily(Supplier<T> work) {
    try {
      return work.get();
    } catch (BadInputException | CheckFailedException e) {
      RuntimeException bare = new IllegalArgumentException("\n" + e.getMessage());
      bare.setStackTrace(new StackTraceElement[0]);
      throw bare;
    }
  }
}
