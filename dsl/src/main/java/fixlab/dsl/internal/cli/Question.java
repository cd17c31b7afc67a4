package fixlab.dsl.internal.cli;

import fixlab.dsl.internal.request.Scope;
import java.io.PrintWriter;

/** A command that {@code %avr} can run too. */
interface Question {
  /** Does the command's work. What is only text, it prints. */
  Answer answer(Scope scope, PrintWriter out);
}
