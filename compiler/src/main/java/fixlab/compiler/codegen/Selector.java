package fixlab.compiler.codegen;

import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Node;
import fixlab.compiler.graph.Relation;
import fixlab.compiler.graph.StateVariable;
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
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Chooses the code for each node of a graph. */
final class Selector {
  private static final Set<Operation> COMMUTATIVE =
      EnumSet.of(Operation.ADD, Operation.MULTIPLY, Operation.MIN, Operation.MAX);
  private static final String SINE_AND_COSINE = "fix88_sincos";
  private static final int LOADING_A_CONSTANT = 2;

  private final Graph graph;
  private final Library library;
  private final UserCode own;
  private final boolean specialises;
  private final Map<Node, Integer> indices = new HashMap<>();

  /** A comparison, and the condition under which a choice takes its first arm. */
  record Test(TemplateUse task, BranchCondition condition) {}

  Selector(Graph graph, Library library, UserCode own, boolean specialises) {
    this.own = own;
    this.graph = graph;
    this.library = library;
    this.specialises = specialises;
    graph.nodes().forEach(node -> indices.put(node, indices.size()));
  }

  /** Returns the value that stands for a node. */
  int value(int index) {
    return graph.nodes().get(index) instanceof Node.Constant constant
        ? TemplateUse.constant(constant.bits())
        : index;
  }

  /** Returns the code for an operation, which may yield another node's value with its own. */
  TemplateUse task(int index, Node.Apply apply) {
    Operation operation = apply.operation();
    Arithmetic arithmetic = graph.arithmetic(apply.operandFormat());
    int a = value(apply.first());
    int b = value(apply.last());
    if (operation == Operation.SINEFIX || operation == Operation.COSFIX) {
      int sine = sibling(Operation.SINEFIX, apply);
      int cosine = sibling(Operation.COSFIX, apply);
      if (sine >= 0 && cosine >= 0) {
        Library.TimedTemplate both = library.routine(SINE_AND_COSINE, 1, 2);
        return new TemplateUse(both.template(), List.of(a), List.of(sine, cosine), false);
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
                new TemplateUse(entry.template(), operands.subList(0, 1), List.of(index), false))
        .orElse(new TemplateUse(general.template(), operands, List.of(index), commutes));
  }

  /** Returns the call of a user's function, which may use all that the convention lets it. */
  TemplateUse task(int index, Node.Call call) {
    List<Integer> inputs =
        IntStream.range(0, call.operands().size()).mapToObj(i -> Pairs.RESULT - i).toList();
    Template template =
        new Template(
            own.symbol(call.function()),
            new Template.Call(),
            inputs,
            List.of(Pairs.RESULT),
            Pairs.FREE,
            true);
    return new TemplateUse(
        template, call.operands().stream().map(this::value).toList(), List.of(index), false);
  }

  /** Returns the load of an input that is a variable of the state. */
  Optional<TemplateUse> load(int index, Node.Input input) {
    int variable = graph.stateNames().indexOf(input.name());
    return variable < 0
        ? Optional.empty()
        : Optional.of(
            new TemplateUse(
                Template.load(Short.BYTES * variable), List.of(), List.of(index), false));
  }

  /** Returns the store of a variable's next value. */
  TemplateUse store(StateVariable variable) {
    int offset = Short.BYTES * graph.state().indexOf(variable);
    return new TemplateUse(
        Template.store(variable.name(), offset), List.of(value(variable.next())), List.of(), false);
  }

  /** Returns the node that reads a variable, or -1. */
  int reader(StateVariable variable) {
    return indices.getOrDefault(new Node.Input(variable.initial().format(), variable.name()), -1);
  }

  TemplateUse task(int index, Node.Accumulate step) {
    Accumulation sum = new Accumulation(graph.arithmetic(step.format()));
    int factor = step.factor().bits();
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
    return graph.nodes().size() + sum;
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
            + (shifts ? String.valueOf(constant) : arithmetic.format().ofBits(constant));
    List<Library.TimedTemplate> entries = new ArrayList<>();
    for (Snippet snippet : Specialiser.candidates(operation, constant, arithmetic)) {
      entries.add(library.snippet(name, snippet, 1, 1));
    }
    return entries.stream().min(Comparator.comparingInt(Library.TimedTemplate::cycles));
  }

  /** Returns the comparison that decides a choice. */
  Test test(Node.Choice choice) {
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
        new Node.Apply(operation, apply.operandFormat(), apply.operands()), -1);
  }
}
