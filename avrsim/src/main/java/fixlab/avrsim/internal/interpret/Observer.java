package fixlab.avrsim.internal.interpret;

/**
 * Is told what the translator cannot read from the code: where indirect jumps went, and where unset
 * bits were met.
 */
public interface Observer {
  /** Hears nothing. */
  Observer NONE = new Observer() {};

  /** The return, indirect jump or indirect call at a word address went to a target. */
  default void jumped(int address, int target) {}

  /** The load, pop or arithmetic at a word address met unset bits. */
  default void metUnset(int address) {}
}
