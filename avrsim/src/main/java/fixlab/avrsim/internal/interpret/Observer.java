package fixlab.avrsim.internal.interpret;

/** Hears the two things about a run that cannot be read from the code. */
public interface Observer {
  /** Hears nothing. */
  Observer NONE = new Observer() {};

  /** The return, indirect jump or indirect call at a word address went to a target. */
  default void jumped(int address, int target) {}

  /** The load, pop or arithmetic at a word address met unset bits. */
  default void metUnset(int address) {}
}
