package fixlab.compiler.parse;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Spelling;
import fixlab.avrsim.error.Wording;
import fixlab.compiler.evaluate.ExactEvaluator;
import fixlab.compiler.evaluate.FixedEvaluator;
import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.GraphBuilder;
import fixlab.compiler.graph.Node;
import fixlab.compiler.graph.Relation;
import fixlab.compiler.graph.Term;
import fixlab.compiler.graph.Typing;
import fixlab.compiler.graph.UserFunction;
import fixlab.compiler.graph.WholeNumber;
import fixlab.compiler.parse.Lexer.Kind;
import fixlab.compiler.parse.Lexer.Lexeme;
import fixlab.fixcore.Mode;
import fixlab.fixcore.Overflow;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.operation.Operation;
import fixlab.fixcore.word.FormatNames;
import fixlab.fixcore.word.QFormat;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Reads expression text into a graph, with C's precedence and {@code **} above unary minus. */
public final class Parser {
  /** The most characters in an expression. */
  public static final int MAX_LENGTH = 100_000;

  /** The deepest nesting of brackets, signs and choices. */
  public static final int MAX_DEPTH = 256;

  private final Cursor at;
  private final Collection<String> inputs;
  private final Map<String, ? extends UserFunction> own;
  private GraphBuilder graph;
  private Set<String> state = Set.of();
  private final Map<String, Term> assigned = new HashMap<>();

  private Parser(
      List<Lexeme> tokens,
      Collection<String> inputs,
      Map<String, ? extends UserFunction> own,
      GraphBuilder graph) {
    this.own = own;
    this.at = new Cursor(tokens);
    this.inputs = inputs;
    this.graph = graph;
  }

  /** Refuses text that is no expression in any usual format, over these inputs. */
  public static void check(String text, Collection<String> inputs) {
    List<BadInputException> refusals = new ArrayList<>();
    for (QFormat format : List.of(QFormat.FIX88, QFormat.FIX412, QFormat.of(true, 16, 16))) {
      try {
        parse(text, inputs, new Arithmetic(format, Mode.DEFAULT));
        return;
      } catch (BadInputException e) {
        refusals.add(e);
      }
    }
    throw refusals.get(0);
  }

  /** Returns the graph of an expression over the named inputs. */
  public static Graph parse(String text, Collection<String> inputs, Arithmetic arithmetic) {
    return parse(text, inputs, Map.of(), new Typing(arithmetic));
  }

  /** Returns the graph of an expression that may call the user's functions; these come first. */
  public static Graph parse(
      String text,
      Collection<String> inputs,
      Map<String, ? extends UserFunction> own,
      Typing typing) {
    Parser parser = new Parser(tokens(text, false), inputs, own, new GraphBuilder(typing));
    ParsedTerm result = parser.choice();
    parser.at.expect("", "expected an operator or the end of the expression");
    return result.span().blame(() -> parser.graph.build(result.term()));
  }

  /**
   * Returns the graph of a step function, {@code v = v - 0.1; y = y + v}. The last statement gives
   * the result, and a name that is not state lasts for one step.
   */
  public static Graph parseSteps(
      String text,
      Collection<String> inputs,
      Map<String, Node.Constant> state,
      Map<String, ? extends UserFunction> own,
      Typing typing) {
    List<String> names = Stream.concat(inputs.stream(), state.keySet().stream()).toList();
    Parser parser = new Parser(tokens(text, true), names, own, new GraphBuilder(typing));
    parser.state = state.keySet();
    Term result = parser.statement();
    while (parser.at.peek().kind() != Kind.END) {
      parser.at.expect(";", "expected an operator or ;");
      result = parser.at.peek().kind() == Kind.END ? result : parser.statement();
    }
    return parser.graph.build(result, state, parser.assigned);
  }

  /** Returns the names that an expression must have as inputs. */
  public static List<String> inputs(String text) {
    return names(text, false).stream().filter(name -> !isConstant(name)).toList();
  }

  /** Returns the names that a text reads and never assigns, those of constants too. */
  public static List<String> names(String text, boolean isStepFunction) {
    List<Lexeme> tokens = tokens(text, isStepFunction);
    List<String> names = new ArrayList<>(Names.values(tokens));
    for (int i = 1; i < tokens.size(); i++) {
      if (tokens.get(i).is("=")) {
        names.remove(tokens.get(i - 1).text());
      }
    }
    return names;
  }

  /** Returns whether a name has a value unless an input gives it another. */
  public static boolean isConstant(String name) {
    return name.equals(Names.PI);
  }

  /** Returns the names of fixlab's functions. */
  public static List<String> functionNames() {
    return FunctionCalls.names();
  }

  /** Returns whether fixlab has a function of this name. */
  public static boolean isBuiltIn(String name) {
    return FunctionCalls.names().contains(name);
  }

  private static List<Lexeme> tokens(String text, boolean statements) {
    if (text.length() > MAX_LENGTH) {
      throw new BadInputException(
          "the expression is longer than the limit of " + Wording.count(MAX_LENGTH, "character"));
    }
    return Lexer.tokens(text, statements);
  }

  private Term statement() {
    if (at.peek().kind() != Kind.NAME || !at.rest().get(1).is("=")) {
      return value(choice());
    }
    String name = at.next().text();
    at.next();
    ParsedTerm right = choice();
    Term value =
        state.contains(name)
            ? right.span().blame(() -> graph.assigned(name, right.term()))
            : value(right);
    assigned.put(name, value);
    return value;
  }

  private ParsedTerm choice() {
    ParsedTerm condition = binary(1);
    if (!at.peek().is("?")) {
      return condition;
    }
    Span mark = at.descend();
    ParsedTerm then = choice();
    at.expect(":", "expected the : of condition ? a : b");
    ParsedTerm otherwise = choice();
    at.ascend();
    Term test = ParsedTerm.meeting(graph, List.of(condition)).get(0);
    List<Term> arms = ParsedTerm.meeting(graph, List.of(then, otherwise));
    return new ParsedTerm(
        mark.blame(() -> graph.choose(test, arms.get(0), arms.get(1))),
        condition.span().through(otherwise.span()));
  }

  private ParsedTerm binary(int weakest) {
    ParsedTerm left = unary();
    while (precedence(at.peek()) >= weakest) {
      Lexeme operator = at.next();
      boolean masks = (operator.is("&") || operator.is("|")) && left.term() instanceof Term.Value;
      ParsedTerm right =
          masks
              ? mask(operator, graph.formatOf(List.of(left.term())))
              : binary(precedence(operator) + 1);
      if (Relation.of(operator.text()).isPresent()
          && precedence(at.peek()) == precedence(operator)) {
        throw at.peek().span().error("comparisons do not chain; write a < b && b < c");
      }
      left = new ParsedTerm(combine(operator, left, right), left.span().through(right.span()));
    }
    return left;
  }

  /**
   * Reads the right side of & or |. Numbers alone, as in {@code ~(1 << 3)}, take the left side's
   * format.
   */
  private ParsedTerm mask(Lexeme operator, QFormat format) {
    if (format.isWide()
        || !Names.areNumbers(at.rest(), token -> precedence(token) > precedence(operator))) {
      return binary(precedence(operator) + 1);
    }
    GraphBuilder outer = graph;
    graph = new GraphBuilder(new Arithmetic(format, outer.arithmetic().mode().with(Overflow.WRAP)));
    ParsedTerm numbers = binary(precedence(operator) + 1);
    Term mask =
        numbers.term() instanceof Term.Value value
            ? outer.constant(FixedEvaluator.ofConstants(graph.upTo(value), Chip.ATMEGA32))
            : numbers.term();
    graph = outer;
    return new ParsedTerm(mask, numbers.span());
  }

  private static int precedence(Lexeme token) {
    return switch (token.text()) {
      case "||" -> 1;
      case "&&" -> 2;
      case "|" -> 3;
      case "&" -> 4;
      case "==", "!=" -> 5;
      case "<", "<=", ">", ">=" -> 6;
      case "<<", ">>" -> 7;
      case "+", "-" -> 8;
      case "*", "/", "%" -> 9;
      default -> 0;
    };
  }

  private Term combine(Lexeme operator, ParsedTerm left, ParsedTerm right) {
    Span place = operator.span();
    if (operator.is("<<") || operator.is(">>")) {
      Operation direction = operator.is("<<") ? Operation.SHIFT_LEFT : Operation.SHIFT_RIGHT;
      int count = whole(WholeNumber.shiftCount(graph.shiftedFormat(left.term())), right);
      Term shifted = value(left);
      return place.blame(() -> graph.shift(direction, shifted, count));
    }
    if (operator.is("&&") || operator.is("||")) {
      Term first = value(left);
      Term second = value(right);
      return place.blame(
          () -> operator.is("&&") ? graph.and(first, second) : graph.or(first, second));
    }
    List<Term> both = ParsedTerm.meeting(graph, List.of(left, right));
    return place.blame(
        () ->
            switch (operator.text()) {
              case "+" -> graph.apply(Operation.ADD, both);
              case "-" -> graph.apply(Operation.SUBTRACT, both);
              case "*" -> graph.apply(Operation.MULTIPLY, both);
              case "/" -> graph.apply(Operation.DIVIDE, both);
              case "%" -> graph.apply(Operation.REMAINDER, both);
              case "&" -> graph.apply(Operation.AND, both);
              case "|" -> graph.apply(Operation.OR, both);
              default ->
                  graph.compare(
                      Relation.of(operator.text()).orElseThrow(), both.get(0), both.get(1));
            });
  }

  private ParsedTerm unary() {
    Lexeme sign = at.peek();
    if (!sign.is("-") && !sign.is("+") && !sign.is("!") && !sign.is("~")) {
      return power();
    }
    at.descend();
    ParsedTerm operand = unary();
    at.ascend();
    Span span = sign.span().through(operand.span());
    if (sign.is("+")) {
      return new ParsedTerm(operand.term(), span);
    }
    boolean bareNumber = operand.span().equals(at.previous().span());
    if (sign.is("-") && bareNumber && operand.term() instanceof Term.Decimal number) {
      return new ParsedTerm(new Term.Decimal(number.value().negate()), span);
    }
    Term value = value(operand);
    return new ParsedTerm(
        span.blame(
            () ->
                sign.is("!")
                    ? graph.not(value)
                    : graph.apply(
                        sign.is("~") ? Operation.COMPLEMENT : Operation.NEGATE, List.of(value))),
        span);
  }

  private ParsedTerm power() {
    ParsedTerm base = primary();
    if (!at.peek().is("**")) {
      return base;
    }
    at.descend();
    int end = Names.endOfExponent(at.rest());
    ParsedTerm exponent =
        end > 0 && !at.rest().get(end).is("**") ? exactIfNumbers(end, this::unary) : unary();
    at.ascend();
    Span span = base.span().through(exponent.span());
    return new ParsedTerm(span.blame(() -> graph.power(base.term(), exponent.term())), span);
  }

  private ParsedTerm primary() {
    Lexeme token = at.peek();
    ParsedTerm operand;
    if (token.kind() == Kind.NUMBER) {
      operand = new ParsedTerm(Literals.number(at.next().span()), token.span());
    } else if (token.kind() == Kind.NAME) {
      at.next();
      operand = at.peek().is("(") ? call(token) : input(token);
    } else if (token.is("(")) {
      Span open = at.descend();
      Term inner = choice().term();
      operand = new ParsedTerm(inner, open.through(at.close(open)));
    } else if (token.is("[")) {
      operand = table();
    } else {
      throw token.span().error("expected a number, a name or (");
    }
    if (at.peek().is("[")) {
      throw at.peek()
          .span()
          .error("only a table has an index, as [1, 2, 4][i]; round brackets group");
    }
    if (at.peek().kind() == Kind.NUMBER || at.peek().kind() == Kind.NAME || at.peek().is("(")) {
      throw at.peek().span().error("an operator is missing before this; to multiply, write *");
    }
    return operand;
  }

  private ParsedTerm call(Lexeme name) {
    if (inputs.contains(name.text()) && !isFunction(name.text())) {
      throw name.span().error(name.text() + " is an input, not a function; to multiply, write *");
    }
    Span open = at.descend();
    int mark = graph.mark();
    String function = own.containsKey(name.text()) ? "" : name.text();
    List<ParsedTerm> arguments = new ArrayList<>();
    Optional<QFormat> format = Optional.empty();
    if (!at.peek().is(")")) {
      arguments.add(argument(function));
      while (at.peek().is(",") && format.isEmpty()) {
        at.next();
        if (FunctionCalls.takesFormatAfter(function, arguments.size())) {
          Span text = Names.argument(at.rest(), 0);
          if (function.equals("log") && text.text().matches("[\\d.]+")) {
            throw text.error(
                "log takes a format here, as 8:8, and no base; write log2(x), log10(x) or log(x)/log(base)");
          }
          format = Optional.of(text.blame(() -> FormatNames.parse(text.text())));
          at.skip(Names.end(at.rest(), 0));
        } else {
          arguments.add(argument(function));
        }
      }
    }
    Span span = name.span().through(at.close(open));
    return new ParsedTerm(
        FunctionCalls.call(
            graph, own, new FunctionCalls.Written(name.span(), arguments, format, mark)),
        span);
  }

  private ParsedTerm argument(String function) {
    return FunctionCalls.takesExactNumbers(function)
        ? exactIfNumbers(Names.end(at.rest(), 0), this::choice)
        : choice();
  }

  /** Reads up to a token. Mathematics on numbers alone gives its real result, as one number. */
  private ParsedTerm exactIfNumbers(int end, Supplier<ParsedTerm> rule) {
    if (!Names.hasOnlyNumbers(at.rest().subList(0, end), this::isUsers)) {
      return rule.get();
    }
    GraphBuilder outer = graph;
    graph = new GraphBuilder(Typing.REAL);
    ParsedTerm numbers = rule.get();
    Optional<BigDecimal> value = ExactEvaluator.ofNumbers(graph.build(numbers.term()));
    graph = outer;
    return new ParsedTerm(
        new Term.Decimal(value.orElseThrow(() -> numbers.span().error("this has no real value"))),
        numbers.span());
  }

  private ParsedTerm table() {
    Span open = at.descend();
    List<ParsedTerm> entries = new ArrayList<>(List.of(choice()));
    while (at.peek().is(",")) {
      at.next();
      entries.add(choice());
    }
    Span list = open.through(at.expect("]", "expected a comma or ]"));
    if (!at.peek().is("[")) {
      throw list.error("a table needs an index, as [1, 2, 4][i]; round brackets group");
    }
    at.next();
    Term index = ParsedTerm.meeting(graph, List.of(choice())).get(0);
    at.ascend();
    Span span = open.through(at.expect("]", "expected an operator or ]"));
    return new ParsedTerm(
        list.blame(() -> graph.lookUp(entries.stream().map(ParsedTerm::term).toList(), index)),
        span);
  }

  private boolean isUsers(String name) {
    return inputs.contains(name) || assigned.containsKey(name) || own.containsKey(name);
  }

  private ParsedTerm input(Lexeme token) {
    String name = token.text();
    Term latest = assigned.get(name);
    if (latest != null) {
      return new ParsedTerm(latest, token.span());
    }
    if (inputs.contains(name)) {
      return new ParsedTerm(token.span().blame(() -> graph.input(name)), token.span());
    }
    if (isConstant(name)) {
      return new ParsedTerm(new Term.Decimal(ExactEvaluator.pi()), token.span());
    }
    if (isFunction(name)) {
      throw token.span().error(name + " is a function; write " + name + "(x)");
    }
    String hint = Spelling.hint(name, inputs, "");
    throw token.span().error(name + " has no value: give it one, as " + name + "=1.5" + hint);
  }

  private boolean isFunction(String name) {
    return own.containsKey(name) || isBuiltIn(name);
  }

  private Term value(ParsedTerm operand) {
    return ParsedTerm.unify(graph, List.of(operand)).get(0);
  }

  private static int whole(WholeNumber place, ParsedTerm operand) {
    if (!(operand.term() instanceof Term.Decimal number)) {
      throw operand.span().error(place.rule() + "; brackets can show what is meant");
    }
    return operand.span().blame(() -> place.of(number.value()));
  }
}
