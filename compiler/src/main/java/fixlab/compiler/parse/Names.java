package fixlab.compiler.parse;

import fixlab.compiler.parse.Lexer.Kind;
import fixlab.compiler.parse.Lexer.Lexeme;
import fixlab.fixcore.word.FormatNames;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

/** Tells what the names among an expression's tokens are, before it is parsed. */
final class Names {
  /** The one constant; an input of this name wins. */
  static final String PI = "pi";

  private static final Set<String> OF_REAL_NUMBERS =
      Set.of(PI, "abs", "min", "max", "clamp", "floor", "ceil", "round", "sqrt", "sind", "cosd");

  private Names() {}

  /** Returns the names that are neither functions nor parts of a format. */
  static List<String> values(List<Lexeme> tokens) {
    List<String> names = new ArrayList<>();
    Deque<String> calls = new ArrayDeque<>();
    Deque<Integer> commas = new ArrayDeque<>();
    for (int i = 0; i < tokens.size(); i++) {
      Lexeme token = tokens.get(i);
      if (token.is("(") || token.is("[")) {
        calls.push(i > 0 && token.is("(") ? tokens.get(i - 1).text() : "");
        commas.push(0);
      } else if ((token.is(")") || token.is("]")) && !calls.isEmpty()) {
        calls.pop();
        commas.pop();
      } else if (token.is(",") && !calls.isEmpty()) {
        commas.push(commas.pop() + 1);
        if (FunctionCalls.takesFormatAfter(calls.element(), commas.element())
            && FormatNames.isSpelledAsFormat(argument(tokens, i + 1).text())) {
          i = end(tokens, i + 1) - 1;
        }
      } else if (token.kind() == Kind.NAME && !tokens.get(i + 1).is("(")) {
        names.add(token.text());
      }
    }
    return names.stream().distinct().toList();
  }

  /** Returns the text of the argument that starts at a token. */
  static Span argument(List<Lexeme> tokens, int start) {
    return tokens
        .get(start)
        .span()
        .through(tokens.get(Math.max(start, end(tokens, start) - 1)).span());
  }

  /** Returns the index of the token after the argument that starts at one. */
  static int end(List<Lexeme> tokens, int start) {
    int at = start;
    for (int depth = 0; tokens.get(at).kind() != Kind.END; at++) {
      Lexeme token = tokens.get(at);
      depth += token.is("(") || token.is("[") ? 1 : token.is(")") || token.is("]") ? -1 : 0;
      if (depth < 0 || (depth == 0 && token.is(","))) {
        break;
      }
    }
    return at;
  }

  /** Returns the index of the token after the exponent that some tokens start with. */
  static int endOfExponent(List<Lexeme> tokens) {
    int at = 0;
    while (tokens.get(at).is("-") || tokens.get(at).is("+")) {
      at++;
    }
    at += tokens.get(at).kind() == Kind.NAME || tokens.get(at).kind() == Kind.NUMBER ? 1 : 0;
    if (tokens.get(at).is("(")) {
      do {
        at = end(tokens, at + 1);
      } while (tokens.get(at).is(","));
      at += tokens.get(at).is(")") ? 1 : 0;
    }
    return at;
  }

  /** Returns whether some tokens are mathematics on decimal numbers alone. */
  static boolean hasOnlyNumbers(List<Lexeme> tokens, Predicate<String> isUsers) {
    return tokens.stream()
        .allMatch(
            token ->
                switch (token.kind()) {
                  case NAME ->
                      (OF_REAL_NUMBERS.contains(token.text())
                              || FunctionCalls.find(token.text())
                                  .filter(each -> each.meaning().isApproximated())
                                  .isPresent())
                          && !isUsers.test(token.text());
                  case NUMBER -> !token.text().matches(Literals.HEX);
                  default -> !token.text().matches("[&|~\\[]");
                });
  }

  /** Returns whether the first operand, which lasts while its operators bind, has only numbers. */
  static boolean areNumbers(List<Lexeme> tokens, Predicate<Lexeme> binds) {
    for (int at = 0, depth = 0; ; at++) {
      Lexeme token = tokens.get(at);
      depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
      if (token.kind() == Kind.NAME || token.text().matches("[\\[!]")) {
        return false;
      }
      boolean goesOn =
          depth > 0
              || token.kind() == Kind.NUMBER
              || token.is(")")
              || token.is("~")
              || token.is("**")
              || binds.test(token);
      if (depth < 0 || token.kind() == Kind.END || !goesOn) {
        return true;
      }
    }
  }
}
