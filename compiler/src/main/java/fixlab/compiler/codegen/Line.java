package fixlab.compiler.codegen;

/** A line of the function, some of whose text must wait until the whole function is known. */
sealed interface Line {
  /** An instruction, or with {@code words} 0 a label. */
  record Text(String text, int words) implements Line {}

  /** A comment that opens the code of a node of the graph. */
  record Note(String text, int node) implements Line {}

  record Label(int id) implements Line {}

  record Branch(BranchCondition condition, int label) implements Line {}

  record Jump(int label) implements Line {}

  /** A call of a routine; the {@code last} act of a function is a jump to it. */
  record Call(String symbol, boolean last) implements Line {}

  /** A load or a store between a pair and a value's place on the stack. */
  record Access(boolean stores, int pair, int value) implements Line {}

  /** The epilogue and {@code ret}. */
  record Return() implements Line {}

  static Text instruction(String text) {
    return new Text("        " + text, 1);
  }
}
