package fixlab.compiler.parse;

import fixlab.avrsim.error.Spelling;
import fixlab.avrsim.error.Wording;
import fixlab.compiler.graph.GraphBuilder;
import fixlab.compiler.graph.Term;
import fixlab.compiler.graph.UserFunction;
import fixlab.compiler.graph.UserRoutine;
import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.word.QFormat;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The functions that expression text can call. */
final class FunctionCalls {
  private static final List<String> OTHERS =
      List.of("int2fix", "float2fix", "div", "wrap", "clamp");
  private static final Set<String> NOT_FIXED_POINT = Set.of("fix2int", "fix2float", "SinCos");

  private FunctionCalls() {}

  /**
   * A call as it is written.
   *
   * @param mark the graph's, from before the arguments
   */
  record Written(Span name, List<ParsedTerm> arguments, Optional<QFormat> format, int mark) {}

  static List<String> names() {
    return Stream.concat(
            Arrays.stream(Operation.values()).flatMap(each -> each.functionNames().stream()),
            OTHERS.stream())
        .sorted()
        .toList();
  }

  /** Returns whether a format follows so many arguments of a function of fixlab's. */
  static boolean takesFormatAfter(String name, int arguments) {
    return (name.equals("div") ? Optional.of(Operation.DIVIDE) : find(name))
        .filter(
            each -> each.takesFormat() || each == Operation.FIX || each == Operation.REINTERPRET)
        .filter(each -> arguments == (each.hasPlainOperand() ? 1 : each.arity()))
        .isPresent();
  }

  static Term call(GraphBuilder graph, Map<String, ? extends UserFunction> own, Written call) {
    Span name = call.name();
    List<ParsedTerm> arguments = call.arguments();
    UserFunction function = own.get(name.text());
    if (function instanceof UserRoutine routine) {
      // It may have a format of its own for each number.
      return name.blame(
          () -> graph.call(routine, arguments.stream().map(ParsedTerm::term).toList()));
    }
    if (function != null) {
      List<Term.Value> values = ParsedTerm.unify(graph, arguments);
      return name.blame(() -> function.call(graph, values));
    }
    if (call.format().isPresent()) {
      return inFormat(graph, name, arguments, call.format().get());
    }
    return switch (name.text()) {
      case "int2fix", "float2fix" -> constant(name.text(), counted(call, 1).get(0));
      case "fix", "reinterpret" ->
          throw name.error("%s takes a value and a format, as %<s(x, u8:8)".formatted(name.text()));
      case "div" -> throw name.error("div takes two values and a format, as div(a, b, 16:16)");
      case "wrap" -> {
        Term value = counted(call, 1).get(0).term();
        yield name.blame(() -> graph.wrap(value, call.mark()));
      }
      case "clamp" -> {
        List<Term> terms = ParsedTerm.meeting(graph, counted(call, 3));
        yield name.blame(() -> graph.clamp(terms.get(0), terms.get(1), terms.get(2)));
      }
      default ->
          operation(
              graph,
              find(name.text()).orElseThrow(() -> name.error(unknown(name.text(), own.keySet()))),
              call);
    };
  }

  private static Term operation(GraphBuilder graph, Operation operation, Written call) {
    List<ParsedTerm> arguments = counted(call, operation.arity());
    // A conversion gives a number its own format, which need not be the expression's.
    List<? extends Term> operands =
        operation == Operation.TO_FIX88 || operation == Operation.TO_FIX412
            ? List.of(arguments.get(0).term())
            : operation.isRoutineOnly()
                ? ParsedTerm.unify(graph, arguments)
                : operation.arity() == 2 && operation.meaning().isApproximated()
                    ? arguments.stream().map(ParsedTerm::term).toList()
                    : ParsedTerm.meeting(graph, arguments);
    return call.name().blame(() -> graph.apply(operation, operands));
  }

  private static Term inFormat(
      GraphBuilder graph, Span name, List<ParsedTerm> arguments, QFormat format) {
    ParsedTerm first = arguments.get(0);
    if (name.text().equals("fix")) {
      return first.span().blame(() -> graph.fix(first.term(), format));
    }
    Operation operation = find(name.text()).orElse(Operation.DIVIDE);
    return name.blame(
        () ->
            operation == Operation.REINTERPRET
                ? graph.reinterpret(first.term(), format)
                : graph.applyIn(
                    format, operation, arguments.stream().map(ParsedTerm::term).toList()));
  }

  static Optional<Operation> find(String name) {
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

  private static List<ParsedTerm> counted(Written call, int count) {
    if (call.arguments().size() != count) {
      throw call.name()
          .error(
              call.name().text()
                  + " takes "
                  + Wording.count(count, "argument")
                  + ", not "
                  + call.arguments().size());
    }
    return call.arguments();
  }

  private static String unknown(String name, Set<String> own) {
    if (NOT_FIXED_POINT.contains(name)) {
      return name + " gives no single fixed-point value, so it is for Java and Groovy code";
    }
    if (name.equals("ln")) {
      return "the natural logarithm is log";
    }
    List<String> known = Stream.concat(own.stream().sorted(), names().stream()).toList();
    return "there is no function " + name + Spelling.hintOrList(name, known);
  }

  /** Returns whether an argument of numbers alone is computed exactly, and not on the AVR. */
  static boolean takesExactNumbers(String name) {
    return name.equals("fix")
        || find(name)
            .filter(each -> each.arity() == 2 && each.meaning().isApproximated())
            .isPresent();
  }
}
