package fixlab.compiler.codegen;

import fixlab.compiler.internal.template.Pairs;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/** Tracks which register pair holds each live value, and writes the moves that rearrange them. */
final class Registers {
  /** What a pair holds when it holds nothing of use. */
  static final int EMPTY = Integer.MIN_VALUE;

  private static final int FIRST_IMMEDIATE_PAIR = 8;

  private final Listing listing;
  private final int[] contents;
  private final BitSet onStack;
  private boolean zeroSpoiled;

  Registers(Listing listing) {
    this(listing, IntStream.range(0, Pairs.COUNT).map(pair -> EMPTY).toArray(), new BitSet());
  }

  private Registers(Listing listing, int[] contents, BitSet onStack) {
    this.listing = listing;
    this.contents = contents;
    this.onStack = onStack;
  }

  Registers copy() {
    Registers copy = new Registers(listing, contents.clone(), (BitSet) onStack.clone());
    copy.zeroSpoiled = zeroSpoiled;
    return copy;
  }

  int[] contents() {
    return contents.clone();
  }

  int valueIn(int pair) {
    return contents[pair];
  }

  /** Returns a pair that holds the value, or -1. */
  int pairOf(int value) {
    for (int pair = Pairs.COUNT - 1; pair >= 0; pair--) {
      if (contents[pair] == value) {
        return pair;
      }
    }
    return -1;
  }

  /** Returns whether a value is safe to lose from the registers: a constant, or on the stack. */
  boolean canRestore(int value) {
    return TemplateUse.isConstant(value) || onStack.get(value);
  }

  /** Returns the cycles that it takes to bring a value into a pair. */
  int costOfLoading(int value, int pair) {
    if (pairOf(value) >= 0) {
      return contents[pair] == value ? 0 : 1;
    }
    if (TemplateUse.isConstant(value)) {
      return pair >= FIRST_IMMEDIATE_PAIR ? 2 : 6;
    }
    return 4;
  }

  void set(int pair, int value) {
    contents[pair] = value;
  }

  void setOnStack(int value) {
    onStack.set(value);
  }

  void forget(int value) {
    Arrays.setAll(contents, pair -> contents[pair] == value ? EMPTY : contents[pair]);
    onStack.clear(value);
  }

  /** Forgets constants, which are cheaper to load again than to carry through both arms. */
  void forgetConstants() {
    Arrays.setAll(
        contents, pair -> TemplateUse.isConstant(contents[pair]) ? EMPTY : contents[pair]);
  }

  void spoilZero() {
    zeroSpoiled = true;
  }

  void restoreZero() {
    if (zeroSpoiled) {
      listing.add("clr r1");
      zeroSpoiled = false;
    }
  }

  void spill(int value) {
    listing.add(new Line.Access(true, pairOf(value), value));
    onStack.set(value);
  }

  /** Brings every value to where it is at the end of another arm, so that the two can join. */
  void join(Registers other) {
    other.onStack.stream()
        .filter(value -> !onStack.get(value))
        .boxed()
        .toList()
        .forEach(this::spill);
    arrange(other.contents);
    onStack.and(other.onStack);
    zeroSpoiled |= other.zeroSpoiled;
  }

  /** Gives each pair its wanted value as if all at once; values not wanted are dropped. */
  void arrange(int[] wanted) {
    for (int blocked = moveUnblocked(wanted); blocked >= 0; blocked = moveUnblocked(wanted)) {
      // The remaining moves form cycles; r1:r0 opens one.
      move(Pairs.SCRATCH, blocked);
      spoilZero();
    }
    for (int pair = 0; pair < Pairs.COUNT; pair++) {
      if (wanted[pair] != EMPTY && contents[pair] != wanted[pair]) {
        load(pair, wanted[pair]);
      }
    }
    System.arraycopy(wanted, 0, contents, 0, Pairs.COUNT);
  }

  /** Makes all moves that destroy no needed value; returns a pair still waiting for one, or -1. */
  private int moveUnblocked(int[] wanted) {
    int blocked = -1;
    for (int pair = 0; pair < Pairs.COUNT; pair++) {
      if (!awaitsMove(wanted, pair)) {
        continue;
      }
      if (isLastSource(wanted, pair)) {
        blocked = pair;
      } else {
        move(pair, pairOf(wanted[pair]));
        return moveUnblocked(wanted);
      }
    }
    return blocked;
  }

  private boolean awaitsMove(int[] wanted, int pair) {
    return wanted[pair] != EMPTY && contents[pair] != wanted[pair] && pairOf(wanted[pair]) >= 0;
  }

  private boolean isLastSource(int[] wanted, int pair) {
    int value = contents[pair];
    return Arrays.stream(contents).filter(held -> held == value).count() == 1
        && IntStream.range(0, Pairs.COUNT)
            .anyMatch(to -> wanted[to] == value && awaitsMove(wanted, to));
  }

  private void move(int to, int from) {
    listing.add("movw r" + 2 * to + ", r" + 2 * from);
    listing.writes(to);
    contents[to] = contents[from];
  }

  private void load(int pair, int value) {
    if (!TemplateUse.isConstant(value)) {
      listing.add(new Line.Access(false, pair, value));
    } else if (pair >= FIRST_IMMEDIATE_PAIR) {
      loadImmediate(pair, TemplateUse.bitsOf(value));
    } else {
      // ldi reaches only r16 and above, so Z is borrowed.
      listing.add("movw r0, r30");
      loadImmediate(Pairs.COUNT - 1, TemplateUse.bitsOf(value));
      listing.add("movw r" + 2 * pair + ", r30");
      listing.add("movw r30, r0");
      spoilZero();
    }
    listing.writes(pair);
  }

  private void loadImmediate(int pair, int bits) {
    listing.add("ldi r" + 2 * pair + ", 0x" + Integer.toHexString(bits & 0xff));
    listing.add("ldi r" + (2 * pair + 1) + ", 0x" + Integer.toHexString(bits >> 8 & 0xff));
  }
}
