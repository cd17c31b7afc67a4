package fixlab.compiler.codegen;

import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Node;
import fixlab.compiler.graph.StateVariable;
import fixlab.compiler.internal.template.Pairs;
import fixlab.compiler.internal.template.Template;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Orders a graph's work into blocks. A value is computed in the innermost arm that holds all its
 * uses, so an arm not taken costs nothing, and the hungrier of two operands is computed first,
 * which keeps the fewest values alive (Sethi and Ullman's order).
 */
final class Schedule {
  /** Bounds the recursion over blocks; what deeper choices need is computed ahead of them. */
  private static final int DEEPEST_ARM = 256;

  private final Graph graph;
  private final Selector selector;
  private final Unit[] units;
  private final int[] preferred;
  private final Scope function = new Scope(null);

  /** The work that yields a value: a task, or the test of a choice with its arms. */
  private static final class Unit {
    final int index;
    final TemplateUse task;
    final @Nullable Arms arms;
    @Nullable Scope scope;
    int need = 1;

    Unit(int index, TemplateUse task, @Nullable Arms arms) {
      this.index = index;
      this.task = task;
      this.arms = arms;
    }
  }

  private record Arms(
      BranchCondition condition,
      List<Integer> then,
      List<Integer> otherwise,
      List<Integer> values,
      List<Scope> scopes) {}

  private static final class Scope {
    final @Nullable Scope parent;
    final int depth;
    final List<Unit> units = new ArrayList<>();

    Scope(@Nullable Scope parent) {
      this.parent = parent;
      this.depth = parent == null ? 0 : parent.depth + 1;
    }

    Scope commonWith(@Nullable Scope other) {
      Scope a = this;
      Scope b = other == null ? this : other;
      while (a != b) {
        if (a.depth >= b.depth && a.parent != null) {
          a = a.parent;
        } else if (b.parent != null) {
          b = b.parent;
        }
      }
      return a;
    }
  }

  Schedule(Graph graph, Selector selector) {
    this.graph = graph;
    this.selector = selector;
    this.units = new Unit[Selector.MOST_WORDS * graph.nodes().size()];
    this.preferred = new int[units.length];
    select();
    place();
    order();
    addStores();
  }

  /** Returns the function's body. */
  Block body() {
    return block(function, selector.values(graph.result()), new BitSet());
  }

  /** Returns, for each value, the pairs in which its next use would like to find it. */
  int[] preferredPairs() {
    return preferred.clone();
  }

  private void select() {
    for (int i = 0; i < graph.nodes().size(); i++) {
      Node node = graph.nodes().get(i);
      if (units[i] == null && (selector.isUsed(i) || node instanceof Node.Input)) {
        select(i, node);
      }
      if (units[i] != null && units[i].index == i) {
        List<Unit> sources = sources(units[i]);
        for (int rank = 0; rank < sources.size(); rank++) {
          units[i].need = Math.max(units[i].need, sources.get(rank).need + rank);
        }
      }
    }
  }

  private void select(int i, Node node) {
    Optional<TemplateUse> generated = selector.generated(i);
    if (node instanceof Node.Choice choice) {
      Selector.Test test = selector.test(i, choice);
      define(
          i,
          test.task(),
          new Arms(
              test.condition(),
              selector.valuesFor(choice.then(), i),
              selector.valuesFor(choice.otherwise(), i),
              selector.valuesFor(i, i),
              new ArrayList<>()));
    } else if (generated.isPresent()) {
      define(i, generated.get(), null);
    } else if (node instanceof Node.Apply apply) {
      define(i, selector.task(i, apply), null);
    } else if (node instanceof Node.Call call) {
      define(i, selector.task(i, call), null);
    } else if (node instanceof Node.Accumulate step) {
      define(i, selector.task(i, step), null);
    } else if (node instanceof Node.Narrow narrow) {
      define(i, selector.task(i, narrow), null);
    } else if (node instanceof Node.Input input) {
      selector.load(i, input).ifPresent(load -> define(i, load, null));
    }
  }

  private void define(int index, TemplateUse task, @Nullable Arms arms) {
    units[index] = new Unit(index, task, arms);
    (arms == null ? task.results() : arms.values()).forEach(result -> units[result] = units[index]);
  }

  /** Goes from the result back to the inputs, so that all uses of a value are seen before it. */
  private void place() {
    Arrays.fill(preferred, Pairs.ALLOCATABLE);
    graph
        .state()
        .forEach(
            variable ->
                selector
                    .values(variable.next())
                    .forEach(value -> use(value, function, Pairs.ALLOCATABLE)));
    List<Integer> result = selector.values(graph.result());
    for (int word = 0; word < result.size(); word++) {
      use(result.get(word), function, 1 << Pairs.ofResult(result.size()).get(word));
    }
    for (int i = units.length - 1; i >= 0; i--) {
      Unit unit = units[i];
      if (unit == null || unit.index != i || unit.scope == null) {
        continue;
      }
      if (isLoad(unit)) {
        // Outside all arms, where it can be put before the store.
        unit.scope = function;
      }
      Template template = unit.task.template();
      for (int k = 0; k < template.inputs().size(); k++) {
        int pair = template.inputs().get(k);
        int allowed = template.allowed(pair);
        int output = template.outputs().indexOf(pair);
        int inPlace = output < 0 ? 0 : allowed & preferred[unit.task.results().get(output)];
        use(unit.task.operands().get(k), unit.scope, inPlace != 0 ? inPlace : allowed);
      }
      if (unit.arms != null) {
        for (List<Integer> values : List.of(unit.arms.then(), unit.arms.otherwise())) {
          Scope arm = new Scope(unit.scope);
          unit.arms.scopes().add(arm);
          for (int k = 0; k < values.size(); k++) {
            use(
                values.get(k),
                arm.depth > DEEPEST_ARM ? unit.scope : arm,
                preferred[unit.arms.values().get(k)]);
          }
        }
      }
    }
  }

  private void use(int value, Scope scope, int pairs) {
    if (!TemplateUse.isConstant(value) && units[value] != null) {
      units[value].scope = scope.commonWith(units[value].scope);
      preferred[value] = pairs;
    }
  }

  /** Walks the graph depth first, without recursion, and files each unit under its scope. */
  private void order() {
    Set<Unit> entered = new HashSet<>();
    Set<Unit> filed = new HashSet<>();
    Deque<Unit> stack = new ArrayDeque<>();
    if (units[graph.result()] != null) {
      stack.add(units[graph.result()]);
    }
    graph.state().stream()
        .map(variable -> units[variable.next()])
        .filter(unit -> unit != null && !isLoad(unit))
        .forEach(stack::add);
    while (!stack.isEmpty()) {
      Unit unit = stack.element();
      if (entered.add(unit)) {
        List<Unit> sources = sources(unit);
        for (int i = sources.size() - 1; i >= 0; i--) {
          stack.push(sources.get(i));
        }
      } else if (filed.add(stack.pop()) && unit.scope != null) {
        unit.scope.units.add(unit);
      }
    }
  }

  /**
   * Stores each variable as soon as its new value exists and its old one has been loaded. A delay
   * line then moves along as it is read, and holds only two values in registers at a time.
   */
  private void addStores() {
    Set<Unit> planned = new LinkedHashSet<>(function.units);
    Set<Unit> done = new LinkedHashSet<>();
    List<StateVariable> pending = new ArrayList<>(graph.state());
    storeWhatIsReady(pending, planned, done);
    for (Unit unit : planned) {
      done.add(unit);
      storeWhatIsReady(pending, planned, done);
    }
    while (!pending.isEmpty()) {
      // What is left only copies one variable to another.
      done.add(units[pending.get(0).next()]);
      storeWhatIsReady(pending, planned, done);
    }
    function.units.clear();
    function.units.addAll(done);
  }

  private void storeWhatIsReady(List<StateVariable> pending, Set<Unit> planned, Set<Unit> done) {
    for (int i = 0; i < pending.size(); i++) {
      StateVariable variable = pending.get(i);
      Unit source = units[variable.next()];
      int reader = selector.reader(variable);
      Unit load = reader < 0 ? null : units[reader];
      if ((source == null || done.contains(source))
          && (done.contains(load) || !planned.contains(load))) {
        if (load != null) {
          done.add(load);
        }
        done.add(new Unit(variable.next(), selector.store(variable), null));
        pending.remove(i);
        i = -1;
      }
    }
  }

  private static boolean isLoad(Unit unit) {
    return unit.task.template().body() instanceof Template.Variable;
  }

  /** Returns the units whose values a unit uses, the hungriest first. */
  private List<Unit> sources(Unit unit) {
    Stream<Integer> arms =
        unit.arms == null
            ? Stream.of()
            : Stream.concat(unit.arms.then().stream(), unit.arms.otherwise().stream());
    return Stream.concat(unit.task.operands().stream(), arms)
        .filter(value -> !TemplateUse.isConstant(value) && units[value] != null)
        .map(value -> units[value])
        .distinct()
        .sorted(Comparator.comparingInt(source -> -source.need))
        .toList();
  }

  /** Builds a block backwards; {@code live} goes from the values live after it to those before. */
  private Block block(Scope scope, List<Integer> result, BitSet live) {
    Set<Integer> dying = revive(result, live);
    Deque<Block.Action> steps = new ArrayDeque<>();
    for (int i = scope.units.size() - 1; i >= 0; i--) {
      Unit unit = scope.units.get(i);
      steps.push(unit.arms == null ? run(unit.task, live) : fork(unit, unit.arms, live));
    }
    return new Block(Set.of(), List.copyOf(steps), result, dying);
  }

  private Block.Fork fork(Unit unit, Arms arms, BitSet live) {
    arms.values().forEach(live::clear);
    BitSet forThen = (BitSet) live.clone();
    BitSet forOtherwise = (BitSet) live.clone();
    Block then = block(arms.scopes().get(0), arms.then(), forThen);
    Block otherwise = block(arms.scopes().get(1), arms.otherwise(), forOtherwise);
    live.or(forThen);
    live.or(forOtherwise);
    then = arm(then, live, forThen);
    otherwise = arm(otherwise, live, forOtherwise);
    return new Block.Fork(
        run(unit.task, live), arms.condition(), then, otherwise, unit.index, arms.values());
  }

  private static Block arm(Block block, BitSet atBranch, BitSet needed) {
    Set<Integer> unneeded =
        atBranch.stream().filter(value -> !needed.get(value)).boxed().collect(Collectors.toSet());
    return new Block(unneeded, block.steps(), block.result(), block.dying());
  }

  private static Block.Run run(TemplateUse task, BitSet live) {
    Set<Integer> dying =
        task.results().stream()
            .filter(value -> !live.get(value))
            .collect(Collectors.toCollection(HashSet::new));
    task.results().forEach(live::clear);
    dying.addAll(revive(task.operands(), live));
    return new Block.Run(task, dying);
  }

  /** Marks values as live, and returns those that were not. */
  private static Set<Integer> revive(List<Integer> values, BitSet live) {
    Set<Integer> dead =
        values.stream()
            .filter(value -> !TemplateUse.isConstant(value) && !live.get(value))
            .collect(Collectors.toSet());
    dead.forEach(live::set);
    return dead;
  }
}
