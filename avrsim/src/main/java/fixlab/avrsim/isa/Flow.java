package fixlab.avrsim.isa;

/** Where control goes after an instruction. */
public enum Flow {
  NEXT,
  /** To the target or to the next instruction. */
  BRANCH,
  /** To the next instruction or the one after it. */
  SKIP,
  JUMP,
  CALL,
  INDIRECT_JUMP,
  INDIRECT_CALL,
  RETURN
}
