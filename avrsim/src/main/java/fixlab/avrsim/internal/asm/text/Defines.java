package fixlab.avrsim.internal.asm.text;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/** The C preprocessor's macros, with parameters, {@code #}, {@code ##} and {@code __VA_ARGS__}. */
public final class Defines {
  /** The text of a macro that is defined, and whose real text means nothing in assembly. */
  public static final String ONLY_FOR_C = "__only_for_c__";

  private static final int DEEPEST = 100;
  private static final String VARIADIC = "__VA_ARGS__";

  /**
   * A token as C cuts them, or the mark for the end of a macro's text.
   *
   * @param spent whether it is a macro's name met in its own text, which never expands again
   */
  private record Piece(String text, boolean spaced, boolean spent, boolean endsMacro) {
    Piece(String text, boolean spaced) {
      this(text, spaced, false, false);
    }

    boolean is(String sign) {
      return !endsMacro && text.equals(sign);
    }
  }

  /** A macro; one without brackets has null for its parameters' positions. */
  private record CMacro(@Nullable Map<String, Integer> parameters, List<Piece> body) {}

  private final Dialect dialect;
  private final IntConsumer meter;
  private final Function<String, Optional<String>> predefined;
  private final Set<String> forgotten = new HashSet<>();
  private final Map<String, CMacro> macros = new HashMap<>();
  private final Set<String> active = new HashSet<>();

  /**
   * Creates a table.
   *
   * @param meter is told the size of all text that expansion handles, and may throw to end it
   * @param predefined gives what would follow {@code #define} for a name that needs none
   */
  public Defines(
      Dialect dialect, IntConsumer meter, Function<String, Optional<String>> predefined) {
    this.predefined = predefined;
    this.dialect = dialect;
    this.meter = meter;
  }

  public boolean has(String name) {
    return find(name) != null;
  }

  public void forget(String name) {
    macros.remove(name);
    forgotten.add(name);
  }

  public void constant(String name, String number) {
    macros.put(name, new CMacro(null, List.of(new Piece(number, false))));
  }

  /** Defines a macro, given what follows {@code #define}. */
  public void define(String text) {
    Tokens tokens = new Tokens(text, dialect);
    String name = tokens.name();
    Map<String, Integer> parameters = null;
    if (tokens.peek().start() == name.length() && tokens.accept("(")) {
      parameters = new HashMap<>();
      while (!tokens.accept(")")) {
        if (!parameters.isEmpty()) {
          tokens.expect(",");
        }
        String parameter = tokens.name();
        if (parameters.put(parameter.equals("...") ? VARIADIC : parameter, parameters.size())
            != null) {
          throw new StatementError(
              name + " has two parameters called " + parameter + "; rename one");
        }
      }
    }
    List<Piece> body = pieces(tokens.rest());
    if (!body.isEmpty() && (body.get(0).is("##") || body.get(body.size() - 1).is("##"))) {
      throw new StatementError("## joins two things; put one on either side");
    }
    macros.put(name, new CMacro(parameters, body));
  }

  /** Returns the text with all macros expanded. */
  public String expand(String text) {
    if (!mentionsMacro(text)) {
      return text;
    }
    active.clear();
    String expanded = join(expand(pieces(text), 0));
    for (Tokens tokens = new Tokens(expanded, dialect); !tokens.atEnd(); ) {
      Token token = tokens.take();
      if (token.is(";")) {
        if (!tokens.rest().replace(";", "").isBlank()) {
          throw new StatementError(
              "a #define used here ends in a ; comment, which in avr-gcc hides the rest of this"
                  + " line; write that comment with //");
        }
        return expanded.substring(0, token.start());
      }
    }
    return expanded;
  }

  private @Nullable CMacro find(String name) {
    if (!macros.containsKey(name) && !forgotten.contains(name)) {
      predefined.apply(name).ifPresent(this::define);
    }
    return macros.get(name);
  }

  private boolean mentionsMacro(String text) {
    int start = 0;
    for (int at = 0; at <= text.length(); at++) {
      if (at == text.length() || !Tokens.isNamePart(text.charAt(at))) {
        if (at > start && has(text.substring(start, at))) {
          return true;
        }
        start = at + 1;
      }
    }
    return false;
  }

  private List<Piece> expand(List<Piece> pieces, int depth) {
    if (depth > DEEPEST) {
      throw new StatementError(
          "macros nest more than " + DEEPEST + " deep here; split the line up");
    }
    Deque<Piece> waiting = new ArrayDeque<>(pieces);
    List<Piece> done = new ArrayList<>();
    while (peek(waiting) != null) {
      Piece piece = waiting.pop();
      meter.accept(piece.text().length());
      CMacro macro = piece.spent() ? null : find(piece.text());
      if (macro != null && active.contains(piece.text())) {
        done.add(new Piece(piece.text(), piece.spaced(), true, false));
      } else if (macro == null || (macro.parameters() != null && !opensBracket(waiting))) {
        done.add(piece);
      } else {
        List<Piece> text = replacement(piece, macro, waiting, depth);
        active.add(piece.text());
        waiting.push(new Piece(piece.text(), false, false, true));
        for (int i = text.size() - 1; i >= 0; i--) {
          waiting.push(text.get(i));
        }
      }
    }
    return done;
  }

  /** Returns the next token, having passed the ends of macros before it. */
  private @Nullable Piece peek(Deque<Piece> waiting) {
    while (!waiting.isEmpty() && waiting.element().endsMacro()) {
      active.remove(waiting.pop().text());
    }
    return waiting.peek();
  }

  private boolean opensBracket(Deque<Piece> waiting) {
    Piece next = peek(waiting);
    return next != null && next.is("(");
  }

  private List<Piece> replacement(Piece use, CMacro macro, Deque<Piece> waiting, int depth) {
    Map<String, Integer> parameters = Objects.requireNonNullElse(macro.parameters(), Map.of());
    List<List<Piece>> arguments =
        macro.parameters() == null ? List.of() : arguments(use.text(), parameters, waiting);
    List<Piece> body = macro.body();
    if (body.size() == 1 && body.get(0).is(ONLY_FOR_C)) {
      throw new StatementError(
          use.text()
              + " is a macro of avr-gcc's that fixlab does not expand; write out what it stands for");
    }
    List<Piece> text = new ArrayList<>();
    boolean pasting = false;
    for (int i = 0; i < body.size(); i++) {
      Piece piece = body.get(i);
      Piece next = i + 1 < body.size() ? body.get(i + 1) : new Piece("", false);
      if (piece.is("##")) {
        continue;
      }
      Integer position = parameters.get(piece.text());
      Integer quoted = piece.is("#") ? parameters.get(next.text()) : null;
      List<Piece> part = List.of(piece);
      if (quoted != null) {
        part = List.of(new Piece(quote(arguments.get(quoted)), false));
        i++;
      } else if (position != null) {
        List<Piece> argument = arguments.get(position);
        part = pasting || next.is("##") ? argument : expand(argument, depth + 1);
      }
      append(text, part, text.isEmpty() ? use.spaced() : piece.spaced(), pasting);
      pasting = i + 1 < body.size() && body.get(i + 1).is("##") && (pasting || !part.isEmpty());
    }
    return text;
  }

  private void append(List<Piece> text, List<Piece> part, boolean spaced, boolean pasting) {
    meter.accept(1 + part.size());
    if (part.isEmpty()) {
      return;
    }
    Piece first = part.get(0);
    if (pasting) {
      Piece last = text.remove(text.size() - 1);
      meter.accept(last.text().length() + first.text().length());
      text.add(new Piece(last.text() + first.text(), last.spaced()));
    } else {
      text.add(new Piece(first.text(), spaced, first.spent(), false));
    }
    text.addAll(part.subList(1, part.size()));
  }

  private List<List<Piece>> arguments(
      String name, Map<String, Integer> parameters, Deque<Piece> waiting) {
    boolean variadic = parameters.containsKey(VARIADIC);
    List<List<Piece>> arguments = new ArrayList<>();
    List<Piece> argument = new ArrayList<>();
    waiting.pop();
    for (int depth = 1; depth > 0; ) {
      if (peek(waiting) == null) {
        throw new StatementError("the arguments of " + name + " never end; add ) on this line");
      }
      Piece piece = waiting.pop();
      meter.accept(1);
      depth += piece.is("(") ? 1 : piece.is(")") ? -1 : 0;
      boolean inLast = variadic && arguments.size() == parameters.size() - 1;
      if (depth == 0 || (depth == 1 && piece.is(",") && !inLast)) {
        arguments.add(argument);
        argument = new ArrayList<>();
      } else {
        argument.add(piece);
      }
    }
    if (variadic && arguments.size() == parameters.size() - 1) {
      arguments.add(List.of());
    }
    int given =
        parameters.isEmpty() && arguments.get(0).isEmpty()
            ? arguments.size() - 1
            : arguments.size();
    if (given != parameters.size()) {
      throw new StatementError(name + " takes " + parameters.size() + " arguments, not " + given);
    }
    return arguments;
  }

  private String quote(List<Piece> argument) {
    String text = join(argument).strip();
    meter.accept(text.length());
    return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
  }

  /** Unlike the assembler's names, C's end at a dot. */
  private List<Piece> pieces(String text) {
    List<Piece> pieces = new ArrayList<>();
    int end = 0;
    for (Tokens tokens = new Tokens(text, dialect); !tokens.atEnd(); ) {
      Token token = tokens.take();
      boolean spaced = token.start() > end;
      boolean dotted = token.isName() && token.text().contains(".");
      for (String part :
          dotted ? token.text().split("(?<=\\.)|(?=\\.)") : new String[] {token.text()}) {
        pieces.add(new Piece(part, spaced));
        spaced = false;
      }
      end = token.end();
    }
    return pieces;
  }

  /** Words that a vanished macro left side by side stay two words. */
  private static String join(List<Piece> pieces) {
    StringBuilder text = new StringBuilder();
    for (Piece piece : pieces) {
      boolean wouldMerge =
          !text.isEmpty()
              && Tokens.isNamePart(text.charAt(text.length() - 1))
              && Tokens.isNamePart(piece.text().charAt(0));
      text.append(piece.spaced() || wouldMerge ? " " : "").append(piece.text());
    }
    return text.toString();
  }
}
