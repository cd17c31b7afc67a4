package fixlab.avrsim.internal.asm.link;

import fixlab.avrsim.internal.asm.text.AsmLiterals;
import fixlab.avrsim.internal.asm.text.Dialect;
import fixlab.avrsim.internal.asm.text.StatementError;
import fixlab.avrsim.internal.asm.text.Token;
import fixlab.avrsim.internal.asm.text.Tokens;

/** Reads an expression, by precedence climbing. Atmel's grammar is also the C preprocessor's. */
public final class ExprParser {
  private static final int DEEPEST = 100;

  private final Tokens tokens;
  private final SymbolTable scope;
  private final Dialect dialect;
  private final Expr here;
  private int depth;

  private ExprParser(Tokens tokens, SymbolTable scope, Expr here) {
    this.tokens = tokens;
    this.scope = scope;
    this.dialect = scope.dialect();
    this.here = here;
  }

  /**
   * Takes one expression from the tokens.
   *
   * @param here the value of {@code .} or {@code PC}
   */
  public static Expr parse(Tokens tokens, SymbolTable scope, Expr here) {
    return new ExprParser(tokens, scope, here).choice();
  }

  private Expr choice() {
    Expr condition = infix(1);
    if (dialect == Dialect.GNU || !tokens.accept("?")) {
      return condition;
    }
    depth++;
    Expr then = choice();
    tokens.expect(":");
    Expr otherwise = choice();
    depth--;
    return new Expr.Choice(condition, then, otherwise);
  }

  private Expr infix(int lowestRank) {
    Expr left = operand();
    for (int chained = 0; ; chained = Expr.deeper(chained)) {
      InfixOperator operator = InfixOperator.of(tokens.peek(), dialect);
      if (operator == null || operator.rank(dialect) < lowestRank) {
        return left;
      }
      tokens.take();
      left = combine(operator, left, infix(operator.rank(dialect) + 1));
    }
  }

  private Expr combine(InfixOperator operator, Expr left, Expr right) {
    Expr operation = new Expr.Infix(operator, left, right);
    if (dialect == Dialect.GNU) {
      // A comparison that holds is all ones there.
      return operator.compares()
          ? new Expr.Application(PrefixOperator.NEGATE, operation)
          : operation;
    }
    return switch (operator) {
      case BOTH -> new Expr.Choice(left, truth(right), Expr.of(0));
      case EITHER -> new Expr.Choice(left, Expr.of(1), truth(right));
      default -> operation;
    };
  }

  private static Expr truth(Expr value) {
    return new Expr.Infix(InfixOperator.UNEQUAL, value, Expr.of(0));
  }

  private Expr operand() {
    if (++depth > DEEPEST) {
      throw new StatementError(
          "this is nested more than " + DEEPEST + " deep; split it up with .equ");
    }
    Expr operand =
        switch (tokens.peek().kind()) {
          case NUMBER -> number(tokens.take());
          case CHARACTER -> Expr.of(AsmLiterals.character(tokens.take()));
          case NAME -> name(tokens.take());
          case SIGN -> prefixed();
          case STRING, END -> throw tokens.expected("a value");
        };
    depth--;
    return operand;
  }

  private Expr number(Token token) {
    Symbol label = scope.numberedLabel(token.text());
    return label == null ? Expr.of(AsmLiterals.number(token, dialect)) : new Expr.Reference(label);
  }

  private Expr prefixed() {
    if (tokens.accept("(")) {
      Expr inner = choice();
      tokens.expect(")");
      return inner;
    }
    if (tokens.accept("+")) {
      return operand();
    }
    PrefixOperator operator = PrefixOperator.of(tokens.peek(), dialect);
    if (operator == null) {
      throw tokens.expected("a value");
    }
    tokens.take();
    return new Expr.Application(operator, operand());
  }

  private Expr name(Token name) {
    if (dialect == Dialect.ATMEL && name.word().equals("defined")) {
      boolean bracketed = tokens.accept("(");
      boolean defined = scope.isDefined(tokens.name());
      if (bracketed) {
        tokens.expect(")");
      }
      return Expr.of(defined ? 1 : 0);
    }
    if (tokens.peek().is("(")) {
      PrefixOperator function = PrefixOperator.of(name, dialect);
      if (function == null) {
        throw new StatementError(
            name.text()
                + " is not a function; "
                + (dialect == Dialect.GNU
                    ? "GNU syntax has lo8, hi8, hh8, pm and gs"
                    : "Atmel syntax has low, high, byte2 to byte4, lwrd, hwrd, exp2 and log2"));
      }
      return new Expr.Application(function, prefixed());
    }
    boolean location = dialect == Dialect.GNU ? name.is(".") : name.word().equals("pc");
    return location ? here : new Expr.Reference(scope.use(name.text()));
  }
}
