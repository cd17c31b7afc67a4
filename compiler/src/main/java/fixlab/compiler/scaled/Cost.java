package fixlab.compiler.scaled;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * A rough guess at an algorithm's cycles and flash. It only guides a search: every figure that is
 * shown comes from running machine code.
 */
public record Cost(int cycles, int bytes) {
  public static final Cost NOTHING = new Cost(0, 0);

  /** To make the address in Z, and to test for the table's end. */
  private static final int TABLE_CYCLES = 5;

  private static final int LPM_CYCLES = 3;
  private static final int PARTIAL_PRODUCT_CYCLES = 5;

  /** Guesses at an algorithm, in which a choice computes only the arm that it takes. */
  public static Cost of(Algorithm algorithm) {
    List<Scaled> steps = algorithm.steps();
    Map<Scaled, Integer> wantedBits =
        new HashMap<>(Map.of(algorithm.result(), algorithm.result().bounds().bits()));
    Map<Scaled, Cost> own = new HashMap<>();
    Set<Scaled> indices = new HashSet<>();
    for (int n = steps.size() - 1; n >= 0; n--) {
      Scaled step = steps.get(n);
      int bits = Math.min(step.bounds().bits(), wantedBits.getOrDefault(step, 0));
      for (int i = 0; i < step.operands().size(); i++) {
        wantedBits.merge(step.operand(i), wantedOf(step, i, bits), Math::max);
      }
      Cost cost = of(step, bytes(bits));
      own.put(
          step,
          step.kind() == Scaled.Kind.ENTRY && indices.add(step.operand(0))
              ? cost.plus(code(TABLE_CYCLES))
              : cost);
    }
    return new Cost(
        longest(algorithm.result(), own, new HashSet<>()),
        own.values().stream().mapToInt(Cost::bytes).sum());
  }

  /** Returns code that takes a cycle for each word. */
  public static Cost code(int cycles) {
    return new Cost(cycles, 2 * cycles);
  }

  public Cost plus(Cost other) {
    return new Cost(cycles + other.cycles, bytes + other.bytes);
  }

  /** Returns both as one figure, where so many bytes are worth a cycle. */
  public double blend(double bytesPerCycle) {
    return cycles + bytes / bytesPerCycle;
  }

  /**
   * Returns the items that no other beats in both figures, the fastest first. Of equals it keeps
   * the first.
   */
  public static <T> List<T> front(Collection<T> items, Function<T, Cost> cost) {
    List<T> front = new ArrayList<>();
    int least = Integer.MAX_VALUE;
    for (T item :
        items.stream()
            .sorted(
                Comparator.comparing(
                    cost, Comparator.comparingInt(Cost::cycles).thenComparingInt(Cost::bytes)))
            .toList()) {
      if (cost.apply(item).bytes < least) {
        least = cost.apply(item).bytes;
        front.add(item);
      }
    }
    return front;
  }

  /** Returns the front, and after it what would be the front without that, and so on. */
  public static <T> List<T> fronts(Collection<T> items, Function<T, Cost> cost, int layers) {
    List<T> all = new ArrayList<>();
    List<T> left = new ArrayList<>(items);
    for (int layer = 0; layer < layers; layer++) {
      List<T> front = front(left, cost);
      all.addAll(front);
      Set<Cost> taken = front.stream().map(cost).collect(Collectors.toSet());
      left.removeIf(item -> taken.contains(cost.apply(item)));
    }
    return all;
  }

  private static int longest(Scaled step, Map<Scaled, Cost> own, Set<Scaled> done) {
    if (!done.add(step)) {
      return 0;
    }
    int cycles = own.getOrDefault(step, NOTHING).cycles;
    for (Scaled operand : step.operands().subList(0, Math.min(2, step.operands().size()))) {
      cycles += longest(operand, own, done);
    }
    if (step.kind() == Scaled.Kind.CHOICE) {
      cycles +=
          Math.max(
              longest(step.operand(2), own, new HashSet<>(done)),
              longest(step.operand(3), own, done));
    }
    return cycles;
  }

  private static int wantedOf(Scaled step, int operand, int bits) {
    return switch (step.kind()) {
      case SUM, DIFFERENCE, MOVED, WRAPPED, CONFINED, NARROWED, PRODUCT, SHIFTED ->
          bits + step.dropped();
      case CHOICE -> operand < 2 ? Integer.MAX_VALUE : bits;
      default -> Integer.MAX_VALUE;
    };
  }

  private static Cost of(Scaled step, int size) {
    int operand = step.operands().isEmpty() ? 0 : step.operand(0).bounds().bytes();
    return switch (step.kind()) {
      case INPUT, CONSTANT, MOVED, CONFINED, NARROWED -> NOTHING;
      case SUM, DIFFERENCE ->
          code(size + (step.operand(0).isConstant() ? size : 0) + extension(step, size));
      case PRODUCT -> product(step, size);
      case SHIFTED -> code(shift(step.dropped(), size));
      case WRAPPED -> code(step.bounds().bits() % Byte.SIZE == 0 ? 0 : 1);
      case MAGNITUDE -> code(1 + 2 * size);
      case LEAST, GREATEST, CHOICE -> code(2 + operand + size);
      case ENTRY ->
          new Cost(
              LPM_CYCLES * step.bounds().bytes(),
              (step.entries().size() + 2) * step.bounds().bytes());
      case LEADING_ZEROS -> code(3 * (operand + 2 - step.dropped()));
      case NORMALISED -> code(size * (operand + 6 - step.operand(1).dropped()));
      case DOUBLED -> code(Byte.SIZE + 3 * operand + 4 * size);
      case CALL -> step.call().cost();
    };
  }

  private static int extension(Scaled step, int size) {
    return 3
        * (int)
            step.operands().stream()
                .filter(
                    each ->
                        !each.isConstant()
                            && each.bounds().isSigned()
                            && each.bounds().bytes() < size)
                .count();
  }

  private static Cost product(Scaled step, int size) {
    Scaled a = step.operand(0);
    Scaled b = step.operand(1);
    // A constant is shifted beforehand, so that whole bytes are dropped.
    int gain =
        b.isConstant()
            ? Math.floorMod(b.units().getLowestSetBit() - step.dropped(), Byte.SIZE)
                - b.units().getLowestSetBit()
            : 0;
    int reach = size + bytes(step.dropped() + gain);
    int partials = 0;
    int others = b.isConstant() ? 0 : shift(step.dropped(), size);
    for (int j = 0; j < b.bounds().shift(gain).bytes(); j++) {
      int digit = b.isConstant() ? b.units().shiftLeft(gain - Byte.SIZE * j).byteValue() : -1;
      int count = Math.max(0, Math.min(a.bounds().bytes(), reach - j));
      partials += digit == 0 || digit == 1 ? 0 : count;
      others += digit == 0 ? 0 : digit == 1 ? count : b.isConstant() ? 1 : 0;
    }
    others +=
        (a.bounds().isSigned() ? b.bounds().bytes() : 0)
            + (b.bounds().isSigned() ? a.bounds().bytes() : 0);
    int cycles = Math.max(0, PARTIAL_PRODUCT_CYCLES * partials - 2) + others;
    return new Cost(cycles, 2 * (cycles - partials));
  }

  private static int shift(int count, int size) {
    int right = Math.floorMod(count, Byte.SIZE);
    int left = Byte.SIZE - right;
    return right == 0
        ? 0
        : Math.min(right * (size + (count < 0 ? 1 : 0)), left * (size + (count < 0 ? 0 : 1)));
  }

  private static int bytes(int bits) {
    return Math.max(0, Bytes.roundUp(bits) / Byte.SIZE);
  }
}
