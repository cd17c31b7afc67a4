package fixlab.compiler.parse;

import fixlab.compiler.parse.Lexer.Kind;
import fixlab.compiler.parse.Lexer.Lexeme;
import java.util.List;

/** A place among an expression's tokens, and how deeply that is nested. */
final class Cursor {
  private final List<Lexeme> tokens;
  private int position;
  private int depth;

  Cursor(List<Lexeme> tokens) {
    this.tokens = tokens;
  }

  /** Returns the tokens from here on. */
  List<Lexeme> rest() {
    return tokens.subList(position, tokens.size());
  }

  Lexeme previous() {
    return tokens.get(position - 1);
  }

  void skip(int count) {
    position += count;
  }

  /** Leaves a level of nesting that no token closes. */
  void ascend() {
    depth--;
  }

  /** Takes a token that opens a level of nesting. */
  Span descend() {
    Span span = next().span();
    if (++depth > Parser.MAX_DEPTH) {
      throw span.error("the expression is nested deeper than the limit of " + Parser.MAX_DEPTH);
    }
    return span;
  }

  Span close(Span open) {
    if (peek().kind() == Kind.END) {
      throw open.error("this ( is never closed");
    }
    depth--;
    return expect(")", "expected an operator or )");
  }

  Span expect(String symbol, String complaint) {
    Lexeme token = peek();
    if (token.is(symbol)) {
      return next().span();
    }
    if (token.is(",")) {
      throw token.span().error("unexpected comma; a decimal number takes a point, as 1.5");
    }
    throw token.span().error(token.is(")") && symbol.isEmpty() ? "this ) has no (" : complaint);
  }

  Lexeme peek() {
    return tokens.get(position);
  }

  Lexeme next() {
    return tokens.get(position++);
  }
}
