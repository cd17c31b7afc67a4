package fixlab.compiler.parse;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Cuts expression text into tokens. */
final class Lexer {
  private static final Pattern SPACE = Pattern.compile("[\\s\\h]*+");
  private static final Pattern TOKEN =
      Pattern.compile(
          "(?<number>%s|%s)|(?<name>%s)|\\*\\*|<<|>>(?!>)|[<>=!]=|&&|\\|\\||>(?!>)|[-+*/%%&|~()\\[\\]<!?:,;=]"
              .formatted(Literals.HEX, Literals.DECIMAL, Literals.NAME));

  private Lexer() {}

  enum Kind {
    NUMBER,
    NAME,
    SYMBOL,
    END
  }

  record Lexeme(Kind kind, String text, Span span) {
    boolean is(String symbol) {
      return text.equals(symbol);
    }
  }

  /**
   * Returns the tokens, the last of which is the end. Only statements have {@code =} and {@code ;}.
   */
  static List<Lexeme> tokens(String source, boolean statements) {
    List<Lexeme> tokens = new ArrayList<>();
    Matcher space = SPACE.matcher(source);
    Matcher token = TOKEN.matcher(source);
    int end = 0;
    while (space.find(end) && space.end() < source.length()) {
      int start = space.end();
      if (!token.region(start, source.length()).lookingAt()
          || (!statements && (token.group().equals("=") || token.group().equals(";")))) {
        int character = source.codePointAt(start);
        throw new Span(source, start, start + 1).error(complaintAbout(character));
      }
      end = token.end();
      tokens.add(new Lexeme(kindOf(token), token.group(), new Span(source, start, end)));
    }
    tokens.add(new Lexeme(Kind.END, "", new Span(source, end, end)));
    return tokens;
  }

  private static Kind kindOf(Matcher token) {
    if (token.group("number") != null) {
      return Kind.NUMBER;
    }
    return token.group("name") != null ? Kind.NAME : Kind.SYMBOL;
  }

  private static String complaintAbout(int character) {
    return switch (character) {
      case '^' -> "^ is not a power here: write x**2, or for the bits xor(a, b)";
      case '²', '³' -> "write a power with **, as x**2";
      case '=' ->
          "an expression assigns nothing; to compare, write ==; a step function needs --state";

      case '>' -> "there is no >>>; >> is the arithmetic shift";
      case '.' -> "a stray point; functions are written sqrt(x), and numbers 1.5";
      case '{', '}' -> "only round brackets group";
      case '−', '–', '—' -> "this is a typographic dash; write -";
      case '×', '·' -> "write * to multiply";
      case '÷' -> "write / to divide";
      default ->
          character > ' ' && character <= '~'
              ? "unexpected " + Character.toString(character)
              : String.format(Locale.ROOT, "unexpected character U+%04X", character);
    };
  }
}
