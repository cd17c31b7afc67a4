package fixlab.cli;

import java.io.PrintWriter;

/** Where a command's words go: results to {@code out}, and all else to {@code err}. */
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
