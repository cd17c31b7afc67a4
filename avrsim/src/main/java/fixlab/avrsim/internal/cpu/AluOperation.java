package fixlab.avrsim.internal.cpu;

/**
 * What the ALU can do with two bytes {@code a} and {@code b} and a constant {@code k}, with the
 * flags that each operation reads and writes.
 */
public enum AluOperation {
  ADD("", "HSVNZC", 1),
  ADC("C", "HSVNZC", 1),
  SUB("", "HSVNZC", -1),
  SBC("ZC", "HSVNZC", -1),
  /** For this and the next, b is 1. */
  INC("", "SVNZ", 1),
  DEC("", "SVNZ", -1),
  AND("", "SVNZ"),
  OR("", "SVNZ"),
  EOR("", "SVNZ"),
  COM("", "SVNZC"),
  /** For this and the next, b is a. */
  LSL("", "HSVNZC", 1),
  ROL("C", "HSVNZC", 1),
  LSR("", "SVNZC"),
  ROR("C", "SVNZC"),
  ASR("", "SVNZC"),
  SWAP("", ""),
  /** Copies bit k of a to T. */
  BST("", "T"),
  /** Copies T to bit k of a. */
  BLD("T", ""),
  /** Copies b, which is 0 or 1, to bit k of a. */
  PUT_BIT("", ""),
  /** Copies k to the flags; the step says to which. */
  PUT_FLAGS("", ""),
  /** Adds k to b:a. From here on, results are words. */
  ADIW("", "SVNZC"),
  SBIW("", "SVNZC"),
  MUL("", "ZC"),
  MULS("", "ZC"),
  MULSU("", "ZC"),
  FMUL("", "ZC"),
  FMULS("", "ZC"),
  FMULSU("", "ZC");

  private final int reads;
  private final int writes;

  private final int sign;

  AluOperation(String reads, String writes) {
    this(reads, writes, 0);
  }

  AluOperation(String reads, String writes, int sign) {
    this.sign = sign;
    this.reads = Flags.named(reads);
    this.writes = Flags.named(writes);
  }

  /** Returns the mask of the flags read. */
  public int reads() {
    return reads;
  }

  /** Returns the mask of the flags written. */
  public int writes() {
    return writes;
  }

  /** Returns 1 if the adder adds b to a, -1 if it subtracts, and 0 if it plays no part. */
  int sign() {
    return sign;
  }

  /** Returns whether the result fills a pair of registers. */
  public boolean givesWord() {
    return compareTo(ADIW) >= 0;
  }
}
