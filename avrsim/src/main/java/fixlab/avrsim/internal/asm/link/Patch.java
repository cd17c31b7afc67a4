package fixlab.avrsim.internal.asm.link;

/** Bytes whose values may depend on addresses, to be written once those are known. */
public interface Patch {
  void write(Section section, int offset);

  default boolean isInstruction() {
    return false;
  }
}
