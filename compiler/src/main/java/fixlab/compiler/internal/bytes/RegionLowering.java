package fixlab.compiler.internal.bytes;

import fixlab.compiler.function.FunctionLibrary;
import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Node;
import fixlab.compiler.graph.Relation;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.RealFunction;
import fixlab.fixcore.word.Rounder;
import fixlab.fixcore.word.Widening;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Writes the byte code of a region: a node, and some of those that only it needs. */
final class RegionLowering {

  private final Graph graph;
  private final ByteCode code;
  private final Sums sums;
  private final Set<Integer> region;
  private final IntFunction<ByteNumber> known;
  private final Map<Integer, ByteNumber> values = new HashMap<>();
  private final Map<Integer, List<ByteValue>> operands = new LinkedHashMap<>();
  private final FlashTables tables;
  private final Map<Integer, FlashTables.Rows> rows = new HashMap<>();

  /**
   * Starts a region; {@code known} gives each other node's bounds, and those bytes that are
   * constant.
   */
  RegionLowering(Graph graph, ByteCode code, Set<Integer> region, IntFunction<ByteNumber> known) {
    this.graph = graph;
    this.code = code;
    this.sums = new Sums(code);
    this.tables = new FlashTables(code);
    this.region = region;
    this.known = known;
  }

  /** Returns the bytes of each node that the region takes from outside. */
  Map<Integer, List<ByteValue>> operands() {
    return operands;
  }

  /** Returns the bytes of the tables that it reads. */
  List<Integer> table() {
    return tables.bytes();
  }

  ByteNumber value(int index) {
    ByteNumber value = values.get(index);
    if (value == null) {
      Node node = graph.nodes().get(index);
      if (!region.contains(index)) {
        value = operand(index, known.apply(index));
      } else {
        value =
            node instanceof Node.Lookup lookup
                ? lookUp(index, lookup)
                : apply(index, (Node.Apply) node);
      }
      values.put(index, value);
    }
    return value;
  }

  /** Writes the comparison of a choice, and returns the branch that is taken if that holds. */
  String test(int index, Node.Choice choice) {
    List<ByteNumber> both = aligned(index, List.of(choice.left(), choice.right()));
    boolean swaps = both.get(0).isConstant();
    Relation relation = swaps ? choice.relation().mirrored() : choice.relation();
    ByteNumber left = both.get(swaps ? 1 : 0);
    ByteNumber right = both.get(swaps ? 0 : 1);
    if (relation == Relation.EQUAL || relation == Relation.UNEQUAL) {
      sums.compare(left, right, false);
      return relation == Relation.EQUAL ? "eq" : "ne";
    }
    boolean isLess = relation == Relation.LESS || relation == Relation.AT_MOST;
    boolean isSigned;
    if (relation == Relation.LESS || relation == Relation.AT_LEAST) {
      isSigned = sums.compare(left, right, true);
    } else if (right.isConstant()) {
      // The AVR branches on < and >= only; a > k is a >= k + 1 LSB.
      isSigned = sums.compare(left, ByteNumber.of(right.constant().add(BigInteger.ONE)), true);
    } else {
      isSigned = sums.compare(right, left, true);
      isLess = !isLess;
    }
    return isSigned ? (isLess ? "lt" : "ge") : (isLess ? "lo" : "sh");
  }

  private ByteNumber apply(int index, Node.Apply node) {
    Arithmetic result = node.arithmetic(graph.mode());
    Rounder rounder = result.rounder();
    QFormat format = node.format();
    int first = node.firstFormat().fractionBits();
    int last = node.lastFormat().fractionBits();
    RealFunction function = node.operation().meaning();
    if (node.isFunction()) {
      return new AlgorithmLowering(FunctionLibrary.of(node), code, tables)
          .of(operands(index, node.operands()));
    }
    if (function == RealFunction.PRODUCT) {
      return product(index, node, result);
    }
    if (function == RealFunction.SAME
        && region.contains(node.first())
        && graph.nodes().get(node.first()) instanceof Node.Apply inner
        && inner.operation() == Operation.MULTIPLY
        && inner.format().isWide()) {
      return product(node.first(), inner, result);
    }
    List<ByteNumber> of =
        function == RealFunction.QUOTIENT || node.operation().hasPlainOperand()
            ? operands(index, node.operands())
            : aligned(index, node.operands());
    ByteNumber a = of.get(0);
    ByteNumber b = of.get(of.size() - 1);
    return switch (function) {
      case QUOTIENT ->
          new Quotients(code)
              .quotient(
                  a,
                  b,
                  format.fractionBits() + last - first,
                  rounder.ofQuotients(),
                  format,
                  result.saturates());
      case ROOT ->
          new Roots(code)
              .root(a, 2 * format.fractionBits() - first, rounder, format, result.saturates());

      case DOUBLED -> convert(a, first - b.constant().intValue(), result);
      case HALVED ->
          new Narrowing(code)
              .convert(
                  a,
                  first + b.constant().intValue() - format.fractionBits(),
                  Rounder.DOWN,
                  format,
                  result.saturates());
      case SUM, DIFFERENCE -> sum(node, a, b, result);
      default -> convert(exact(function, a, b, first), Math.max(first, last), result);
    };
  }

  private ByteNumber exact(RealFunction function, ByteNumber a, ByteNumber b, int fractionBits) {
    return switch (function) {
      case SAME -> a;
      case OPPOSITE -> sums.negate(a);
      case MAGNITUDE -> sums.abs(a);
      case LEAST, GREATEST -> sums.extreme(a, b, function == RealFunction.GREATEST);
      case REMAINDER -> new Quotients(code).remainder(a, b);
      case BITS_OF_BOTH -> sums.logic("and", a, b);
      case BITS_OF_EITHER -> sums.logic("or", a, b);
      case BITS_OF_ONE -> sums.logic("eor", a, b);
      case WHOLE_BELOW, WHOLE_ABOVE, WHOLE_NEAREST ->
          fractionBits <= 0
              ? a
              : new Narrowing(code).whole(a, fractionBits, Widening.toWhole(function));
      default -> throw new IllegalArgumentException(function + " has only a hand-written routine");
    };
  }

  private ByteNumber sum(Node.Apply node, ByteNumber a, ByteNumber b, Arithmetic result) {
    boolean subtracts = node.operation() == Operation.SUBTRACT;
    QFormat format = node.format();
    boolean mayOverflow =
        !format.bounds().contains(a.bounds().plus(subtracts ? b.bounds().negate() : b.bounds()));
    if (result.saturates()
        && mayOverflow
        && !format.isWide()
        && format.equals(node.firstFormat())
        && format.equals(node.lastFormat())) {
      return new Narrowing(code).saturatedSum(a, b, subtracts, format);
    }
    return convert(
        subtracts ? sums.minus(a, b) : sums.plus(a, b),
        Math.max(node.firstFormat().fractionBits(), node.lastFormat().fractionBits()),
        result);
  }

  private ByteNumber product(int index, Node.Apply node, Arithmetic result) {
    List<ByteNumber> of = operands(index, node.operands());
    int fractionBits = node.firstFormat().fractionBits() + node.lastFormat().fractionBits();
    Products.Gained product =
        new Products(code)
            .toDrop(of.get(0), of.get(1), fractionBits - result.format().fractionBits());
    return convert(product.number(), fractionBits + product.gain(), result);
  }

  private ByteNumber convert(ByteNumber exact, int fractionBits, Arithmetic result) {
    return new Narrowing(code)
        .convert(
            exact,
            fractionBits - result.format().fractionBits(),
            result.rounder(),
            result.format(),
            result.saturates());
  }

  /** Tables of one length that have one index are read together. */
  private ByteNumber lookUp(int index, Node.Lookup node) {
    List<Integer> siblings =
        region.stream()
            .filter(
                each ->
                    graph.nodes().get(each) instanceof Node.Lookup other
                        && other.index() == node.index()
                        && other.entries().size() == node.entries().size())
            .toList();
    FlashTables.Rows row = rows.get(siblings.get(0));
    if (row == null) {
      ByteNumber place =
          new Shifter(code)
              .shift(operands(index, node.operands()).get(0), -node.indexFormat().fractionBits());
      int width =
          siblings.stream()
              .map(each -> (Node.Lookup) graph.nodes().get(each))
              .mapToInt(each -> FlashTables.keptBytes(each.units(), each.bounds()).size())
              .sum();
      row = tables.at(place, node.entries().size(), width);
      rows.put(siblings.get(0), row);
    }
    code.workFor(index);
    return row.read(node.units(), node.bounds());
  }

  /** Returns operands with the fraction bits of the finest. */
  private List<ByteNumber> aligned(int index, List<Integer> nodes) {
    List<ByteNumber> of = operands(index, nodes);
    int finest =
        nodes.stream().mapToInt(node -> graph.format(node).fractionBits()).max().orElseThrow();
    return IntStream.range(0, of.size())
        .mapToObj(
            i ->
                new Shifter(code)
                    .shift(of.get(i), finest - graph.format(nodes.get(i)).fractionBits()))
        .toList();
  }

  /** An operation between constants is there to be measured, so the code must not know them. */
  private List<ByteNumber> operands(int index, List<Integer> nodes) {
    boolean hidesThem =
        nodes.stream().allMatch(node -> graph.nodes().get(node) instanceof Node.Constant);
    boolean hasPlain =
        graph.nodes().get(index) instanceof Node.Apply apply && apply.operation().hasPlainOperand();
    // A table is read last, so that its entry need not wait in registers.
    if (region.contains(nodes.get(0)) && graph.nodes().get(nodes.get(0)) instanceof Node.Lookup) {
      value(nodes.get(nodes.size() - 1));
    }
    List<ByteNumber> of = new ArrayList<>();
    for (int node : nodes) {
      of.add(
          hidesThem && !(hasPlain && !of.isEmpty())
              ? operand(node, ByteGenerator.unknown(graph.format(node)))
              : value(node));
    }
    code.workFor(index);
    return of;
  }

  /** Returns a value from outside, with constants for the bytes that are known. */
  private ByteNumber operand(int node, ByteNumber facts) {
    List<ByteValue> given =
        operands.computeIfAbsent(
            node,
            any -> Stream.generate(code::newValue).limit(graph.format(node).bytes()).toList());
    return new ByteNumber(
        IntStream.range(0, given.size())
            .mapToObj(
                i ->
                    i < facts.bytes().size() && facts.bytes().get(i).isConstant()
                        ? facts.bytes().get(i)
                        : given.get(i))
            .toList(),
        facts.bounds());
  }
}
