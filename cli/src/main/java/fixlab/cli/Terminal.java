package fixlab.cli;

import java.io.PrintWriter;

/** The shell's two streams: results go to {@code out}, and notes and errors to {@code err}. */
record Terminal(PrintWriter out, PrintWriter err) {
  void print(String result) {
    out.println(result);
    out.flush();
  }

  void tell(String note) {
    err.println(note);
    err.flush();
  }
}
