package fixlab.compiler.parse;

import fixlab.avrsim.error.Spelling;
import fixlab.avrsim.error.Wording;
import fixlab.compiler.graph.GraphBuilder;
import fixlab.compiler.graph.Term;
import fixlab.compiler.graph.UserFunction;
import fixlab.fixcore.operation.Operation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The functions that expression text can call. */
final class FunctionCalls {
  private static final List<String> OF_CONSTANTS = List.of("int2fix", "float2fix");
  private static final Set<String> NOT_FIXED_POINT = Set.of("fix2int", "fix2float", "SinCos");

  private FunctionCalls() {}

  static List<String> names() {
    return Stream.concat(
            Arrays.stream(Operation.values()).flatMap(each -> each.functionNames().stream()),
            OF_CONSTANTS.stream())
        .sorted()
        .toList();
  }

  static Term call(
      GraphBuilder graph,
      Map<String, ? extends UserFunction> own,
      Span name,
      List<ParsedTerm> arguments) {
    UserFunction function = own.get(name.text());
    if (function != null) {
      List<Term.Value> values = ParsedTerm.unify(graph, name, arguments);
      return name.blame(() -> function.call(graph, values));
    }
    if (OF_CONSTANTS.contains(name.text())) {
      requireCount(name, 1, arguments);
      return constant(name.text(), arguments.get(0));
    }
    Operation operation =
        find(name.text()).orElseThrow(() -> name.error(unknown(name.text(), own.keySet())));
    requireCount(name, operation.arity(), arguments);
    // A conversion gives a number its own format, which need not be the expression's.
    List<? extends Term> operands =
        operation == Operation.TO_FIX88 || operation == Operation.TO_FIX412
            ? List.of(arguments.get(0).term())
            : ParsedTerm.unify(graph, name, arguments);
    return name.blame(() -> graph.apply(operation, operands));
  }

  private static Optional<Operation> find(String name) {
    return Arrays.stream(Operation.values())
        .filter(operation -> operation.functionNames().contains(name))
        .findFirst();
  }

  private static Term constant(String function, ParsedTerm argument) {
    if (!(argument.term() instanceof Term.Decimal number)) {
      throw argument
          .span()
          .error(function + " takes a decimal constant; everything else is fixed point already");
    }
    if (function.equals("int2fix") && number.value().stripTrailingZeros().scale() > 0) {
      throw argument.span().error("int2fix takes a whole number; float2fix takes any");
    }
    return number;
  }

  private static void requireCount(Span name, int count, List<ParsedTerm> arguments) {
    if (arguments.size() != count) {
      throw name.error(
          name.text() + " takes " + Wording.count(count, "argument") + ", not " + arguments.size());
    }
  }

  private static String unknown(String name, Set<String> own) {
    if (NOT_FIXED_POINT.contains(name)) {
      return name + " gives no single fixed-point value, so it is for Java and Groovy code";
    }
    if (name.equals("pow")) {
      return "write a power with **, as x**2";
    }
    List<String> known = Stream.concat(own.stream().sorted(), names().stream()).toList();
    return "there is no function " + name + Spelling.hintOrList(name, known);
  }
}
