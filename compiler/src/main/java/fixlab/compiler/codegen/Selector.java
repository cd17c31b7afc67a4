package fixlab.compiler.codegen;

import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Node;
import fixlab.compiler.graph.Relation;
import fixlab.compiler.graph.StateVariable;
import fixlab.compiler.internal.bytes.Generated;
import fixlab.compiler.internal.specialise.Accumulation;
import fixlab.compiler.internal.specialise.Specialiser;
import fixlab.compiler.internal.template.Library;
import fixlab.compiler.internal.template.Pairs;
import fixlab.compiler.internal.template.Snippet;
import fixlab.compiler.internal.template.Template;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.operation.Operation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Chooses the code for each node of a graph. */
final class Selector {
  private static final Set<Operation> COMMUTATIVE =
      EnumSet.of(Operation.ADD, Operation.MULTIPLY, Operation.MIN, Operation.MAX);

  /** The most words of a value: a wide one has 64 bits. */
  static final int MOST_WORDS = 4;

  private static final int RET = 4;
  private static final String SINE_AND_COSINE = "fix88_sincos";
  private static final int LOADING_A_CONSTANT = 2;

  private final Graph graph;
  private final Library library;
  private final UserCode own;
  private final boolean specialises;
  private final Regions regions;
  private final Map<Node, Integer> indices = new HashMap<>();

  /** A comparison, and the condition under which a choice takes its first arm. */
  record Test(TemplateUse task, BranchCondition condition) {}

  /**
   * Selects code; if it {@code challenges} the hand-written routines, faster code may replace them.
   */
  Selector(
      Graph graph,
      Library library,
      UserCode own,
      Parameters parameters,
      boolean specialises,
      boolean challenges,
      boolean mayMerge) {
    this.own = own;
    this.graph = graph;
    this.library = library;
    this.specialises = specialises;
    graph.nodes().forEach(node -> indices.put(node, indices.size()));
    regions =
        new Regions(graph, library, parameters, challenges ? this::routineCycles : null, mayMerge);
  }

  boolean merges() {
    return regions.merges();
  }

  boolean replacesRoutine() {
    return regions.replacesRoutine();
  }

  /** Returns whether any byte of a node's value is used outside its region. */
  boolean isUsed(int node) {
    return !regions.words(node).isEmpty();
  }

  boolean isUsed(int node, int word) {
    return regions.words(node).contains(word);
  }

  /** Returns the value that stands for a word of a node. The lowest has the node's own index. */
  int value(int node, int word) {
    return graph.nodes().get(node) instanceof Node.Constant constant
        ? TemplateUse.constant((int) (constant.units() >> (Short.SIZE * word)))
        : node + word * graph.nodes().size();
  }

  private int value(int node) {
    return value(node, 0);
  }

  /** Returns the values of all words of a node, the lowest first. */
  List<Integer> values(int node) {
    return IntStream.range(0, (graph.format(node).bytes() + 1) / 2)
        .mapToObj(word -> value(node, word))
        .toList();
  }

  /** Returns the values of one node, at those words that are used of another. */
  List<Integer> valuesFor(int node, int user) {
    return regions.words(user).stream().map(word -> value(node, word)).toList();
  }

  /** Returns the generated code of the region that ends in a node, if one does. */
  Optional<TemplateUse> generated(int node) {
    return regions
        .code(node)
        .map(
            code ->
                new TemplateUse(
                    code.template(),
                    code.operands().stream()
                        .map(operand -> value(operand.node(), operand.word()))
                        .toList(),
                    code.results().stream().map(word -> value(node, word)).toList(),
                    false));
  }

  private record TimedTask(TemplateUse task, int cycles) {}

  private int routineCycles(int node) {
    return routine(node, (Node.Apply) graph.nodes().get(node)).cycles() - RET;
  }

  private TimedTask routine(int index, Node.Apply apply) {
    Operation operation = apply.operation();
    Arithmetic arithmetic = apply.routine(graph.mode()).orElseThrow();
    int a = value(apply.first());
    int b = value(apply.last());
    if (operation == Operation.SINEFIX || operation == Operation.COSFIX) {
      int sine = sibling(Operation.SINEFIX, apply);
      int cosine = sibling(Operation.COSFIX, apply);
      if (sine >= 0 && cosine >= 0 && isUsed(sine) && isUsed(cosine)) {
        Library.TimedTemplate both = library.routine(SINE_AND_COSINE, 1, 2);
        return new TimedTask(
            new TemplateUse(both.template(), List.of(a), List.of(sine, cosine), false),
            both.cycles());
      }
    }
    if (operation == Operation.MULTIPLY && a == b && !TemplateUse.isConstant(a)) {
      operation = Operation.SQUARE;
    }
    boolean commutes = COMMUTATIVE.contains(operation);
    List<Integer> operands =
        commutes && TemplateUse.isConstant(a)
            ? List.of(b, a)
            : List.of(a, b).subList(0, operation.arity());
    Library.TimedTemplate general =
        library.routine(operation.routine(arithmetic), operation.arity(), 1);
    return specialised(operation, arithmetic, operands)
        .filter(entry -> entry.cycles() < general.cycles() + LOADING_A_CONSTANT)
        .map(
            entry ->
                new TimedTask(
                    new TemplateUse(
                        entry.template(), operands.subList(0, 1), List.of(index), false),
                    entry.cycles()))
        .orElse(
            new TimedTask(
                new TemplateUse(general.template(), operands, List.of(index), commutes),
                general.cycles()));
  }

  /**
   * Returns the hand-written code for an operation, which may yield another node's value with its
   * own.
   */
  TemplateUse task(int index, Node.Apply apply) {
    return routine(index, apply).task();
  }

  /** Returns the call of a user's function, which may use all that the convention lets it. */
  TemplateUse task(int index, Node.Call call) {
    List<Integer> outputs = Pairs.ofResult(values(index).size());
    List<Integer> inputs = new ArrayList<>();
    for (int operand : call.operands()) {
      int taken = inputs.size();
      Pairs.ofResult(values(operand).size()).forEach(pair -> inputs.add(pair - taken));
    }
    Template template =
        new Template(
            own.symbol(call.function()), new Template.Call(), inputs, outputs, Pairs.FREE, true);
    return new TemplateUse(
        template,
        call.operands().stream().flatMap(node -> values(node).stream()).toList(),
        values(index),
        false);
  }

  /** Returns the load of an input that is a variable of the state. */
  Optional<TemplateUse> load(int index, Node.Input input) {
    int variable = graph.stateNames().indexOf(input.name());
    return variable < 0
        ? Optional.empty()
        : Optional.of(
            new TemplateUse(
                Template.of("state", access(false, graph.state().get(variable))),
                List.of(),
                values(index),
                false));
  }

  /** Returns the store of a variable's next value. */
  TemplateUse store(StateVariable variable) {
    return new TemplateUse(
        Template.of("store " + variable.name(), access(true, variable)),
        values(variable.next()),
        List.of(),
        false);
  }

  private Template.Variable access(boolean stores, StateVariable variable) {
    return new Template.Variable(
        stores, StateBlock.offset(graph.state(), variable), variable.bytes());
  }

  /** Returns the node that reads a variable, or -1. */
  int reader(StateVariable variable) {
    return indices.getOrDefault(new Node.Input(variable.initial().format(), variable.name()), -1);
  }

  TemplateUse task(int index, Node.Accumulate step) {
    Accumulation sum = new Accumulation(graph.arithmetic(step.format()));
    int factor = (int) step.factor().units();
    List<Integer> operands =
        step.isFirst()
            ? List.of(value(step.value()))
            : List.of(step.sum(), lowWord(step.sum()), value(step.value()));
    Snippet code = step.isFirst() ? sum.first(factor) : sum.next(factor);
    Library.TimedTemplate entry = library.snippet("accumulate", code, operands.size(), 2);
    return new TemplateUse(entry.template(), operands, List.of(index, lowWord(index)), false);
  }

  TemplateUse task(int index, Node.Narrow narrow) {
    Snippet code = new Accumulation(graph.arithmetic(narrow.format())).narrow();
    return new TemplateUse(
        library.snippet("narrow", code, 2, 1).template(),
        List.of(narrow.sum(), lowWord(narrow.sum())),
        List.of(index),
        false);
  }

  /** A sum of 32 bits is two values: its node stands for the high word, and this for the low. */
  private int lowWord(int sum) {
    return value(sum, 1);
  }

  private Optional<Library.TimedTemplate> specialised(
      Operation operation, Arithmetic arithmetic, List<Integer> operands) {
    // An operation between two constants is there to be measured, so it runs the real routine.
    boolean shifts = operation == Operation.SHIFT_LEFT || operation == Operation.SHIFT_RIGHT;
    if (!specialises
        || operands.size() < 2
        || !TemplateUse.isConstant(operands.get(1))
        || (TemplateUse.isConstant(operands.get(0)) && !shifts)) {
      return Optional.empty();
    }
    int constant = TemplateUse.bitsOf(operands.get(1));
    String name =
        operation.routine(arithmetic)
            + " by "
            + (shifts ? String.valueOf(constant) : arithmetic.format().word(constant));
    List<Library.TimedTemplate> entries = new ArrayList<>();
    for (Snippet snippet : Specialiser.candidates(operation, constant, arithmetic)) {
      entries.add(library.snippet(name, snippet, 1, 1));
    }
    return entries.stream().min(Comparator.comparingInt(Library.TimedTemplate::cycles));
  }

  /** Returns the comparison that decides a choice. */
  Test test(int index, Node.Choice choice) {
    Optional<Generated> code = regions.code(index);
    if (code.isPresent()) {
      return new Test(
          generated(index).orElseThrow(),
          BranchCondition.valueOf(code.get().branch().toUpperCase(Locale.ROOT)));
    }
    int left = value(choice.left());
    int right = value(choice.right());
    return TemplateUse.isConstant(left)
        ? test(choice.relation().mirrored(), right, left)
        : test(choice.relation(), left, right);
  }

  private Test test(Relation relation, int left, int right) {
    boolean constant = TemplateUse.isConstant(right);
    if (relation == Relation.GREATER || relation == Relation.AT_MOST) {
      // The AVR branches on < and >= only; a > k is a >= k + 1 LSB.
      return constant && TemplateUse.bitsOf(right) < Short.MAX_VALUE
          ? test(
              relation == Relation.GREATER ? Relation.AT_LEAST : Relation.LESS,
              left,
              TemplateUse.constant(TemplateUse.bitsOf(right) + 1))
          : test(relation.mirrored(), right, left);
    }
    boolean ordered = relation == Relation.LESS || relation == Relation.AT_LEAST;
    Snippet code = new Snippet();
    if (!constant) {
      code.add("cp r24, r22", "cpc r25, r23");
    } else if (ordered) {
      code.compareWith(TemplateUse.bitsOf(right));
    } else if (TemplateUse.bitsOf(right) == 0) {
      code.add("mov r0, r24", "or r0, r25");
    } else {
      code.match(TemplateUse.bitsOf(right));
    }
    List<Integer> operands = constant ? List.of(left) : List.of(left, right);
    Library.TimedTemplate entry = library.snippet("compare", code, operands.size(), 0);
    BranchCondition condition = ordered ? BranchCondition.LT : BranchCondition.EQ;
    return new Test(
        new TemplateUse(entry.template(), operands, List.of(), false),
        relation == Relation.LESS || relation == Relation.EQUAL ? condition : condition.inverse());
  }

  private int sibling(Operation operation, Node.Apply apply) {
    return indices.getOrDefault(
        new Node.Apply(
            operation,
            apply.format(),
            apply.format(),
            apply.format(),
            apply.operands(),
            apply.wraps()),
        -1);
  }
}
