package fixlab.avrsim.internal.translate.lower;

import fixlab.avrsim.internal.cpu.Cell;
import fixlab.avrsim.internal.cpu.DataSpace;
import fixlab.avrsim.internal.translate.ir.Variables;
import java.util.Arrays;

/**
 * What the translator knows of every variable and every byte of SRAM at one point of the code.
 *
 * <p>A fact is a cell, if it is always that one, or else one of the negative constants. A register
 * that still holds what the caller left is a constant cell like any other. So the analysis that
 * finds SP and the return addresses also proves that the kept registers are kept.
 */
final class Facts {
  /** Varies, but has no unset bits. */
  static final int SET = -1;

  /** May have unset bits. */
  static final int ANY = -2;

  /** A byte of SRAM that this call may not have written. */
  static final int UNWRITTEN = -3;

  private static final int CHUNK = 64;

  /** Chunks are never changed, so that the facts of many points can share them. */
  private final int[][] chunks;

  private boolean aliased;

  Facts() {
    int[] unwritten = new int[CHUNK];
    Arrays.fill(unwritten, UNWRITTEN);
    chunks = new int[memory(DataSpace.DISCARD) / CHUNK][];
    Arrays.fill(chunks, unwritten);
  }

  Facts(Facts other) {
    chunks = other.chunks.clone();
    aliased = other.aliased;
  }

  /** Returns the index of the fact about a byte of SRAM. A variable's index is its number. */
  static int memory(int address) {
    return Variables.COUNT + address;
  }

  int get(int index) {
    return chunks[index / CHUNK][index % CHUNK];
  }

  void set(int index, int fact) {
    if (get(index) != fact) {
      chunks[index / CHUNK] = chunks[index / CHUNK].clone();
      chunks[index / CHUNK][index % CHUNK] = fact;
    }
  }

  /** Returns whether a store through an unknown pointer may have belied the facts about SRAM. */
  boolean aliased() {
    return aliased;
  }

  void alias() {
    aliased = true;
  }

  /** Weakens these facts until they also cover the others, and returns whether any changed. */
  boolean absorb(Facts other) {
    boolean changed = other.aliased && !aliased;
    aliased |= other.aliased;
    for (int chunk = 0; chunk < chunks.length; chunk++) {
      if (chunks[chunk] != other.chunks[chunk]) {
        int[] joined = new int[CHUNK];
        for (int i = 0; i < CHUNK; i++) {
          joined[i] = join(chunks[chunk][i], other.chunks[chunk][i]);
        }
        changed |= !Arrays.equals(joined, chunks[chunk]);
        chunks[chunk] = Arrays.equals(joined, other.chunks[chunk]) ? other.chunks[chunk] : joined;
      }
    }
    return changed;
  }

  private static int join(int a, int b) {
    return a == b ? a : Math.min(loosen(a), loosen(b));
  }

  private static int loosen(int fact) {
    if (fact < 0) {
      return fact;
    }
    return Cell.isSet(fact) ? SET : ANY;
  }
}
