package fixlab.avrsim.internal.asm.text;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A cursor over the tokens of one line. Any text has tokens; the parsers say what is wrong. */
public final class Tokens {
  private static final Set<String> PAIRS =
      Set.of("<<", ">>", "<=", ">=", "==", "!=", "<>", "&&", "||", "##");

  private final String text;
  private final Dialect dialect;
  private final List<Token> tokens = new ArrayList<>();
  private int next;

  public Tokens(String text, Dialect dialect) {
    this.text = text;
    this.dialect = dialect;
  }

  public Token peek() {
    return next < tokens.size() ? tokens.get(next) : peek(0);
  }

  /** Tokens are cut only when asked for, so that a huge line is refused at its first mistake. */
  public Token peek(int ahead) {
    while (tokens.size() <= next + ahead) {
      int at = tokens.isEmpty() ? 0 : tokens.get(tokens.size() - 1).end();
      while (at < text.length() && text.charAt(at) == ' ') {
        at++;
      }
      tokens.add(at < text.length() ? scan(at) : new Token(Token.Kind.END, "", text.length()));
    }
    return tokens.get(next + ahead);
  }

  public Token take() {
    Token token = peek();
    next += atEnd() ? 0 : 1;
    return token;
  }

  public boolean atEnd() {
    return peek().kind() == Token.Kind.END;
  }

  /** Takes the next token if it is this sign. */
  public boolean accept(String sign) {
    boolean found = peek().is(sign);
    next += found ? 1 : 0;
    return found;
  }

  public void expect(String sign) {
    if (!accept(sign)) {
      throw expected("'" + sign + "'");
    }
  }

  public void expectEnd() {
    if (!atEnd()) {
      throw expected("the end of the line or a ; comment");
    }
  }

  public String name() {
    if (!peek().isName()) {
      throw expected("a name");
    }
    return take().text();
  }

  /** Takes all that is left, as text. */
  public String rest() {
    String rest = text.substring(peek().start()).strip();
    next = tokens.size();
    tokens.add(new Token(Token.Kind.END, "", text.length()));
    return rest;
  }

  public StatementError expected(String what) {
    if (dialect == Dialect.ATMEL && peek().is("@")) {
      return new StatementError(
          "@" + peek(1).text() + " has no value; give the macro more arguments");
    }
    return new StatementError("expected " + what + ", not " + peek().shown());
  }

  public static boolean isNamePart(char c) {
    return c == '_' || Character.isLetterOrDigit(c);
  }

  /**
   * Returns the index after a string or character literal, or after an apostrophe that opens none.
   * A string that never ends gives the end of its line, negated.
   */
  static int endOfQuote(String text, int start, Dialect dialect) {
    boolean string = text.charAt(start) == '"';
    if (string) {
      int at = start + 1;
      for (; at < text.length() && text.charAt(at) != '\n'; at++) {
        if (text.charAt(at) == '"') {
          return at + 1;
        }
        boolean escape = dialect == Dialect.GNU && text.charAt(at) == '\\';
        at += escape && !text.startsWith("\n", at + 1) ? 1 : 0;
      }
      return -Math.min(at, text.length());
    }
    boolean loneBackslash =
        dialect == Dialect.ATMEL
            && text.startsWith("'\\'", start)
            && !text.startsWith("'", start + 3);
    int end = start + (text.startsWith("\\", start + 1) && !loneBackslash ? 3 : 2);
    if (end > text.length() || text.charAt(end - 1) == '\n' || text.charAt(start + 1) == '\n') {
      return start + 1;
    }
    if (text.startsWith("'", end)) {
      return end + 1;
    }
    // GNU's closing quote is optional.
    return dialect == Dialect.GNU ? end : start + 1;
  }

  private Token scan(int start) {
    char c = text.charAt(start);
    int end = start + 1;
    Token.Kind kind = Token.Kind.SIGN;
    if (isNamePart(c) || c == '.' || (c == '$' && dialect == Dialect.ATMEL)) {
      kind = (c >= '0' && c <= '9') || c == '$' ? Token.Kind.NUMBER : Token.Kind.NAME;
      while (end < text.length() && (isNamePart(text.charAt(end)) || text.charAt(end) == '.')) {
        end++;
      }
    } else if (c == '"' || c == '\'') {
      end = endOfQuote(text, start, dialect);
      if (end < 0) {
        end = -end;
      } else if (end > start + 1) {
        kind = c == '"' ? Token.Kind.STRING : Token.Kind.CHARACTER;
      }
    } else if (c != ',' && end < text.length() && PAIRS.contains(text.substring(start, end + 1))) {
      end++;
    }
    return new Token(kind, text.substring(start, end), start);
  }
}
