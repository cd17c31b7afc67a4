package fixlab.compiler.codegen;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Node;
import fixlab.compiler.graph.Notation;
import fixlab.compiler.graph.StateVariable;
import fixlab.compiler.internal.bytes.ByteGenerator;
import fixlab.compiler.internal.bytes.Generated;
import fixlab.compiler.internal.template.Library;
import fixlab.compiler.internal.template.Template;
import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.word.QFormat;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.NavigableSet;
import java.util.Optional;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.IntUnaryOperator;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Decides which nodes get generated code, and groups them. It goes from the result back to the
 * inputs, so that a node computes only the bytes that its uses read. A node with one use joins that
 * use's region if the registers allow; bytes then pass between them without being moved into words.
 */
final class Regions {
  private static final int MOST_NODES = 8;
  private static final int MOST_MERGED = 64;

  /** With more operands than this, a region keeps too many pairs from the code around it. */
  private static final int MOST_OPERAND_WORDS = 4;

  private static final Set<Operation> TELLING =
      EnumSet.of(Operation.FLOOR, Operation.SHIFT_LEFT, Operation.SHIFT_RIGHT);

  private final Graph graph;
  private final int[] users;
  private final boolean mayMerge;
  private boolean merges;
  private final int[] wanted;
  private final Map<Integer, Generated> generated = new HashMap<>();
  private final Supplier<ByteGenerator> factory;
  private @Nullable ByteGenerator generator;
  private final Chip mcu;
  private int flashBytes;
  private boolean replacesRoutine;

  /**
   * Plans a graph.
   *
   * @param routineCycles gives the cycles of a node's hand-written code; it is null if all such is
   *     to be kept
   * @param mayMerge whether a region may also take in tables, and nodes that it uses several times
   */
  Regions(
      Graph graph,
      Library library,
      Parameters parameters,
      @Nullable IntUnaryOperator routineCycles,
      boolean mayMerge) {
    this.mayMerge = mayMerge;
    this.graph = graph;
    this.mcu = library.mcu();
    factory =
        () ->
            new ByteGenerator(
                graph,
                library,
                parameters.inRegisters(),
                node -> mustGenerate(node) || isTelling(node));
    users = new int[graph.nodes().size()];
    wanted = new int[users.length];
    graph
        .nodes()
        .forEach(node -> node.operands().stream().distinct().forEach(operand -> users[operand]++));
    Stream.concat(Stream.of(graph.result()), graph.state().stream().map(StateVariable::next))
        .forEach(
            node -> {
              users[node]++;
              wantAll(node);
            });
    for (int node = users.length - 1; node >= 0; node--) {
      if (wanted[node] != 0) {
        plan(node, routineCycles);
      }
    }
  }

  /** Returns the words of a node's value that are used, the lowest first. */
  List<Integer> words(int node) {
    return IntStream.range(0, Selector.MOST_WORDS)
        .filter(word -> (wanted[node] >> (2 * word) & 3) != 0)
        .boxed()
        .toList();
  }

  /** Returns the code of the region that ends in a node, if one does. */
  Optional<Generated> code(int node) {
    return Optional.ofNullable(generated.get(node));
  }

  /** Returns whether generated code stands where there is a hand-written routine. */
  boolean replacesRoutine() {
    return replacesRoutine;
  }

  /** Returns whether any region is larger than it would be if it might not merge. */
  boolean merges() {
    return merges;
  }

  private void plan(int index, @Nullable IntUnaryOperator routineCycles) {
    Node node = graph.nodes().get(index);
    List<Integer> operands = node.operands();
    Optional<Generated> code = Optional.empty();
    if (node instanceof Node.Choice choice) {
      wanted[choice.then()] |= wanted[index];
      wanted[choice.otherwise()] |= wanted[index];
      operands = List.of(choice.left(), choice.right());
      QFormat compared = graph.format(choice.left());
      code =
          compared.hasRoutines() && compared.equals(graph.format(choice.right()))
              ? code
              : Optional.of(grow(index, operands));
    } else if (mustGenerate(index)) {
      code = Optional.of(grow(index, operands));
    } else if (routineCycles != null && node instanceof Node.Apply apply && mayBeatRoutine(apply)) {
      code =
          generate(index, List.of(), false)
              .filter(own -> own.cycles() <= routineCycles.applyAsInt(index));
      replacesRoutine |= code.isPresent();
    }
    if (code.isEmpty()) {
      operands.forEach(this::wantAll);
    } else {
      generated.put(index, code.get());
      flashBytes += 2 * ((Template.Inline) code.get().template().body()).instructions().size();
      if (flashBytes > mcu.flashBytes()) {
        throw new BadInputException(
            "the expression needs more than the %s of flash that the %s has; make it smaller"
                .formatted(Wording.count(mcu.flashBytes(), "byte"), mcu));
      }
      code.get()
          .operands()
          .forEach(operand -> wanted[operand.node()] |= operand.bytes() << (2 * operand.word()));
    }
  }

  /**
   * Returns the code of a node with all that only it needs, if that is more than a tree of a few
   * nodes.
   */
  private Optional<Generated> merged(int root, List<Integer> operands) {
    List<Integer> members = new ArrayList<>();
    NavigableMap<Integer, Integer> uses = new TreeMap<>();
    operands.forEach(operand -> uses.put(operand, 1));
    boolean isMore = false;
    int words = 0;
    while (!uses.isEmpty() && members.size() < MOST_MERGED) {
      Map.Entry<Integer, Integer> next = uses.pollLastEntry();
      int node = next.getKey();
      if (isOnlyRenamed(node)
          || (next.getValue() == users[node]
              && wanted[node] == 0
              && mustGenerate(node)
              && !isFunction(node))) {
        members.add(node);
        isMore |=
            !isOnlyRenamed(node)
                && (users[node] > 1
                    || graph.nodes().get(node) instanceof Node.Lookup
                    || members.size() > MOST_NODES);
        graph.nodes().get(node).operands().stream()
            .distinct()
            .forEach(operand -> uses.merge(operand, 1, Integer::sum));
      } else {
        words += operandWords(node);
      }
    }
    Optional<Generated> code =
        isMore && uses.isEmpty() && words <= MOST_OPERAND_WORDS
            ? generate(root, members, false)
            : Optional.empty();
    merges |= code.isPresent();
    return code;
  }

  /** A function of the library is large enough by itself, and its uses share its tables. */
  private boolean isFunction(int node) {
    return graph.nodes().get(node).isFunction();
  }

  /** Returns the code of the largest region that needs no more registers than are free. */
  private Generated grow(int root, List<Integer> operands) {
    Optional<Generated> whole =
        mayMerge && !isFunction(root) ? merged(root, operands) : Optional.empty();
    if (whole.isPresent()) {
      return whole.get();
    }
    List<Integer> members = new ArrayList<>();
    NavigableSet<Integer> outside = new TreeSet<>(operands);
    Deque<List<Integer>> candidates = new ArrayDeque<>();
    List<Integer> least = List.of();
    for (Optional<Integer> next = joiner(outside);
        next.isPresent() && members.size() < MOST_NODES && !isFunction(root);
        next = joiner(outside)) {
      members.add(next.get());
      outside.remove(next.get());
      graph.nodes().get(next.get()).operands().stream()
          .filter(each -> !members.contains(each))
          .forEach(outside::add);
      if (outside.stream().anyMatch(this::isOnlyRenamed)) {
        continue;
      }
      boolean isRounded = operands.size() == 1 && graph.format(members.get(0)).isWide();
      if (members.stream().filter(each -> !isOnlyRenamed(each)).count() <= (isRounded ? 1 : 0)) {
        least = List.copyOf(members);
      } else if (outside.stream().mapToInt(this::operandWords).sum() <= MOST_OPERAND_WORDS) {
        candidates.push(List.copyOf(members));
      }
    }
    List<Integer> smallest = least;
    return candidates.stream()
        .flatMap(each -> generate(root, each, false).stream())
        .findFirst()
        .or(() -> generate(root, smallest, true))
        .or(() -> generate(root, List.of(), true))
        .orElseThrow(
            () ->
                new BadInputException(
                    new Notation(graph).value(root)
                        + " needs more registers than the AVR has; narrow its operands with fix"));
  }

  /** Returns the next node to join a region: one that costs nothing, or else the latest. */
  private Optional<Integer> joiner(NavigableSet<Integer> outside) {
    return outside.stream()
        .filter(this::isOnlyRenamed)
        .findFirst()
        .or(
            () ->
                outside.descendingSet().stream()
                    .filter(
                        node ->
                            users[node] == 1
                                && graph.nodes().get(node) instanceof Node.Apply
                                && mustGenerate(node)
                                && !isFunction(node))
                    .findFirst());
  }

  /** Returns whether a node has just its operand's bytes, so that each use can take those. */
  private boolean isOnlyRenamed(int node) {
    return graph.nodes().get(node) instanceof Node.Apply apply
        && apply.operation() == Operation.WIDE
        && apply.format().fractionBits() == apply.firstFormat().fractionBits()
        && !(graph.nodes().get(apply.first()) instanceof Node.Apply && users[node] > 1);
  }

  private int operandWords(int node) {
    return graph.nodes().get(node) instanceof Node.Constant
        ? 0
        : (graph.format(node).bytes() + 1) / 2;
  }

  private Optional<Generated> generate(int root, List<Integer> others, boolean maySave) {
    SortedSet<Integer> region = new TreeSet<>(others);
    region.add(root);
    return generator().generate(new ByteGenerator.Goal(region, wanted[root]), maySave);
  }

  private boolean mustGenerate(int node) {
    return graph.nodes().get(node) instanceof Node.Lookup
        || (graph.nodes().get(node) instanceof Node.Apply apply
            && apply.routine(graph.mode()).isEmpty());
  }

  /** Returns whether a node that has a routine may leave a byte that tells nothing. */
  private boolean isTelling(int node) {
    return graph.nodes().get(node) instanceof Node.Apply apply
        && TELLING.contains(apply.operation());
  }

  /** These routines take the same time for all inputs, so that faster code is faster for each. */
  private boolean mayBeatRoutine(Node.Apply apply) {
    if (apply.arithmetic(graph.mode()).saturates()
        || apply.operands().stream()
            .allMatch(node -> graph.nodes().get(node) instanceof Node.Constant)) {
      return false;
    }
    return apply.operation() == Operation.ADD
        ? apply.first() == apply.last()
        : apply.operation() == Operation.MULTIPLY
            && apply.operands().stream()
                .anyMatch(
                    node ->
                        (isTelling(node) || mustGenerate(node)) && generator().hasKnownByte(node));
  }

  private void wantAll(int node) {
    wanted[node] = (1 << graph.format(node).bytes()) - 1;
  }

  /** An expression of hand-written routines alone never pays for it. */
  private ByteGenerator generator() {
    if (generator == null) {
      generator = factory.get();
    }
    return generator;
  }
}
