package fixlab.kernel.internal.protocol;

import io.github.spencerpark.jupyter.channels.ShellReplyEnvironment;
import io.github.spencerpark.jupyter.kernel.JupyterIO;
import java.io.InputStream;
import java.io.PrintStream;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;

/** The standard streams and the display of whichever cell is running. */
public final class CellStreams extends JupyterIO {
  /**
   * Does a cell's work, with all that it prints, shows and reads going through this environment.
   */
  @SuppressWarnings("SystemOut") // This is what points them at the cell.
  <T extends @Nullable Object> T during(
      ShellReplyEnvironment cell, boolean mayRead, Callable<T> work) throws Exception {
    PrintStream oldOut = System.out;
    PrintStream oldErr = System.err;
    InputStream oldIn = System.in;
    setEnv(cell);
    setJupyterInEnabled(mayRead);
    System.setOut(out);
    System.setErr(err);
    System.setIn(in);
    try {
      return work.call();
    } finally {
      out.flush();
      err.flush();
      System.setOut(oldOut);
      System.setErr(oldErr);
      System.setIn(oldIn);
      retractEnv(cell);
    }
  }
}
