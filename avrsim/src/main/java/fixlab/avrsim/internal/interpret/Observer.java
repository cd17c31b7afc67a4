package fixlab.avrsim.internal.interpret;

/** Hears the two things about a run that cannot be read from the code. */
public interface Observer {
  /** Hears nothing. */
  Observer NONE = new Observer() {};

  /** The return, indirect jump or indirect call at a word address went to a target. */
  default void jumped(int address, int target) {}

  /** The load or pop at a word address gave a byte with unset bits. */
  default void loadedUnset(int address) {}
}
