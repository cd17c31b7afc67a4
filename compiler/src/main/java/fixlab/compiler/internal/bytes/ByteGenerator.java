package fixlab.compiler.internal.bytes;

import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Node;
import fixlab.compiler.internal.template.Library;
import fixlab.compiler.internal.template.Pairs;
import fixlab.compiler.internal.template.Template;
import fixlab.fixcore.word.Bounds;
import fixlab.fixcore.word.QFormat;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the fastest code for a region, among the ways to lower it and to allocate its registers.
 */
public final class ByteGenerator {
  /**
   * The pairs that operands are given, if they are no parameters: first those that cost nothing.
   */
  private static final List<Integer> OPERAND_PAIRS =
      List.of(12, 11, 10, 9, 13, 15, 8, 7, 6, 5, 4, 3, 2, 1);

  private static final int TRIES_TO_COMPARE = 4;
  private static final int TRIES_AT_LAST = 64;

  /** The search ends once it has allocated so many steps in all, which takes about a second. */
  private static final int STEPS_TO_POLISH = 150_000;

  private static final int PASSES = 2;

  private final Graph graph;
  private final Library library;
  private final Map<Generated.Operand, Integer> parameters;
  private final List<ByteNumber> known = new ArrayList<>();
  private int effort = STEPS_TO_POLISH;

  /**
   * What is asked for.
   *
   * @param region the nodes to compute; the last is the one whose value or test is wanted
   * @param bytes the bytes of that value that are wanted, a bit for each
   */
  public record Goal(SortedSet<Integer> region, int bytes) {}

  /** The best code so far for some choices. */
  private record Variant(
      List<Integer> choices,
      List<Integer> alternatives,
      RegionLowering lowering,
      Demands demands,
      Map<Generated.Operand, Integer> inputs,
      List<Integer> results,
      String branch,
      int seed,
      int cost) {
    Variant tried(int tries) {
      Variant best = this;
      for (int next = 0; next < tries; next++) {
        int other = new Allocation(demands, next, false).cost();
        if (other < best.cost) {
          best =
              new Variant(
                  choices, alternatives, lowering, demands, inputs, results, branch, next, other);
        }
      }
      return best;
    }
  }

  /**
   * Learns what is known of each node's value.
   *
   * @param parameters the pair of each word that arrives in registers, with both its bytes named
   * @param isLowered whether a node can be generated, and so tells more of its value than its
   *     format
   */
  public ByteGenerator(
      Graph graph,
      Library library,
      Map<Generated.Operand, Integer> parameters,
      IntPredicate isLowered) {
    this.graph = graph;
    this.library = library;
    this.parameters = parameters;
    for (Node node : graph.nodes()) {
      int index = known.size();
      if (node instanceof Node.Constant constant) {
        known.add(ByteNumber.of(constant.word().bigUnits()));
      } else if (node instanceof Node.Choice choice) {
        known.add(either(known.get(choice.then()), known.get(choice.otherwise())));
      } else {
        known.add(
            isLowered.test(index)
                ? new RegionLowering(graph, new ByteCode(List.of()), Set.of(index), known::get)
                    .value(index)
                : unknown(node.format()));
      }
    }
  }

  /** Returns whether a value is known to have a byte that tells nothing, and is no constant. */
  public boolean hasKnownByte(int node) {
    ByteNumber value = known.get(node);
    return !value.isConstant()
        && (value.size() < graph.format(node).bytes() || value.lowZeros() > 0);
  }

  /**
   * Returns the code for a goal, unless it needs more registers than there are or than are free.
   */
  public Optional<Generated> generate(Goal goal, boolean maySave) {
    Variant best = search(goal);
    int tries = Math.min(TRIES_AT_LAST, effort / Math.max(1, best.demands().steps().size()));
    effort -= tries * best.demands().steps().size();
    best = best.tried(best.cost() == Integer.MAX_VALUE && maySave ? TRIES_AT_LAST : tries);
    if (best.cost() == Integer.MAX_VALUE) {
      return Optional.empty();
    }
    Allocation code = new Allocation(best.demands(), best.seed(), true);
    if (!maySave && (code.written() & ~Pairs.FREE) != 0) {
      return Optional.empty();
    }
    boolean readsTable = code.lines().stream().anyMatch(line -> line.startsWith("lpm"));
    Template.Inline body =
        new Template.Inline(
            library.instructions(code.lines()),
            code.spoilsZero(),
            code.owners(),
            readsTable ? best.lowering().table() : List.of());
    Template template =
        new Template(
            "",
            body,
            List.copyOf(best.inputs().values()),
            code.outputs(),
            code.written(),
            code.needsZero());
    return Optional.of(
        new Generated(
            template,
            List.copyOf(best.inputs().keySet()),
            best.results(),
            best.branch(),
            best.cost() / RegisterFile.CYCLE));
  }

  /** Changes one choice at a time, and keeps each change that helps. */
  private Variant search(Goal goal) {
    Variant best = variant(goal, List.of());
    for (int pass = 0; pass < PASSES; pass++) {
      Variant before = best;
      for (int at = 0;
          at < best.alternatives().size() && (effort > 0 || best.cost() == Integer.MAX_VALUE);
          at++) {
        List<Integer> choices = new ArrayList<>(best.choices());
        choices.addAll(Collections.nCopies(Math.max(0, at + 1 - choices.size()), 0));
        int ways = best.alternatives().get(at);
        for (int way = 1; way < ways; way++) {
          choices.set(at, (choices.get(at) + 1) % ways);
          Variant other = variant(goal, List.copyOf(choices));
          best = other.cost() < best.cost() ? other : best;
        }
      }
      if (best.cost() == before.cost()) {
        break;
      }
    }
    return best;
  }

  private Variant variant(Goal goal, List<Integer> choices) {
    int root = goal.region().last();
    ByteCode code = new ByteCode(choices);
    RegionLowering lowering = new RegionLowering(graph, code, goal.region(), known::get);
    List<@Nullable ByteValue> outputs = new ArrayList<>();
    List<Integer> results = new ArrayList<>();
    List<Integer> targets = new ArrayList<>();
    String branch =
        graph.nodes().get(root) instanceof Node.Choice choice ? lowering.test(root, choice) : "";
    List<ByteValue> bytes =
        branch.isEmpty() ? code.bytes(lowering.value(root), graph.format(root).bytes()) : List.of();
    int words = (bytes.size() + 1) / 2;
    for (int word = 0; word < words; word++) {
      if ((goal.bytes() >> (2 * word) & 3) != 0) {
        results.add(word);
        targets.add(Pairs.RESULT + 1 - words + word);
        IntStream.of(2 * word, 2 * word + 1)
            .forEach(i -> outputs.add((goal.bytes() >> i & 1) == 0 ? null : bytes.get(i)));
      }
    }
    Set<ByteValue> live = new HashSet<>(outputs);
    live.remove(null);
    List<ByteStep> steps = code.needed(live, !branch.isEmpty());
    if (graph.nodes().get(root).isFunction()) {
      int before = steps.size();
      steps = Spills.added(code, steps, outputs);
      // The first use of a function should be quick, and finding each spill takes a pass.
      effort -= (2 * TRIES_TO_COMPARE + (steps.size() - before) / 2) * before;
    }
    effort -= TRIES_TO_COMPARE * steps.size();
    @Nullable ByteValue[] registers = new ByteValue[RegisterFile.COUNT];
    Map<Generated.Operand, Integer> inputs = inputs(lowering, live, registers);
    Demands demands =
        Demands.of(steps, code.values(), registers, outputs, targets, root == graph.result());
    return new Variant(
            choices,
            code.alternatives(),
            lowering,
            demands,
            inputs,
            results,
            branch,
            0,
            Integer.MAX_VALUE)
        .tried(TRIES_TO_COMPARE);
  }

  /** Gives a pair to each word from outside that is read, and puts its bytes there. */
  private Map<Generated.Operand, Integer> inputs(
      RegionLowering lowering, Set<ByteValue> live, @Nullable ByteValue[] registers) {
    Map<Generated.Operand, List<ByteValue>> read = new LinkedHashMap<>();
    lowering
        .operands()
        .forEach(
            (node, bytes) -> {
              for (int word = (bytes.size() - 1) / 2; word >= 0; word--) {
                List<ByteValue> halves =
                    bytes.subList(2 * word, Math.min(bytes.size(), 2 * word + 2));
                int mask =
                    IntStream.range(0, halves.size())
                        .map(i -> live.contains(halves.get(i)) ? 1 << i : 0)
                        .sum();
                if (mask != 0) {
                  read.put(new Generated.Operand(node, word, mask), halves);
                }
              }
            });
    Map<Generated.Operand, Integer> inputs = new LinkedHashMap<>();
    for (Generated.Operand operand : read.keySet()) {
      Optional.ofNullable(parameters.get(new Generated.Operand(operand.node(), operand.word(), 3)))
          .ifPresent(pair -> inputs.put(operand, pair));
    }
    read.forEach(
        (operand, halves) -> {
          int pair =
              inputs.computeIfAbsent(
                  operand,
                  any ->
                      OPERAND_PAIRS.stream()
                          .filter(each -> !inputs.containsValue(each))
                          .findFirst()
                          .orElseThrow());
          IntStream.range(0, halves.size()).forEach(i -> registers[2 * pair + i] = halves.get(i));
        });
    return inputs;
  }

  static ByteNumber unknown(QFormat format) {
    return ByteNumber.of(
        Collections.nCopies(format.bytes(), new ByteValue(ByteValue.CONSTANTS)), format.isSigned());
  }

  private static ByteNumber either(ByteNumber one, ByteNumber other) {
    Bounds bounds = one.bounds().union(other.bounds());
    int zeros =
        Stream.of(one, other)
            .mapToInt(each -> each.bounds().equals(Bounds.ZERO) ? bounds.bytes() : each.lowZeros())
            .min()
            .orElseThrow();
    return new ByteNumber(
        IntStream.range(0, bounds.bytes())
            .mapToObj(i -> i < zeros ? ByteValue.ZERO : new ByteValue(ByteValue.CONSTANTS))
            .toList(),
        bounds);
  }
}
