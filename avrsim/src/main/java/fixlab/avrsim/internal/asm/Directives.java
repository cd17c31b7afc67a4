package fixlab.avrsim.internal.asm;

import fixlab.avrsim.internal.asm.text.Tokens;

/** The directives that only one dialect has. */
interface Directives {
  /** Carries out a directive, given in lower case, or returns false if there is no such one. */
  boolean run(String directive, Tokens tokens);
}
