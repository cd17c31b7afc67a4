package fixlab.avrsim.internal.asm;

import fixlab.avrsim.internal.asm.text.Dialect;
import fixlab.avrsim.internal.asm.text.SourceLine;
import fixlab.avrsim.internal.asm.text.Token;
import fixlab.avrsim.internal.asm.text.Tokens;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/**
 * One use of an Atmel macro: its arguments are {@code @0} to {@code @9}, and its labels its own.
 */
final class AtmelExpansion {
  private final List<String> arguments = new ArrayList<>();
  private final Set<String> labels = new HashSet<>();
  private final int use;
  private final Consumer<String> meter;

  /**
   * Reads the arguments.
   *
   * @param use a number that no other use of a macro has
   * @param meter is told of all text before it is put in
   */
  AtmelExpansion(List<SourceLine> body, Tokens call, int use, Consumer<String> meter) {
    this.use = use;
    this.meter = meter;
    String text = call.rest();
    int start = 0;
    for (Tokens tokens = new Tokens(text, Dialect.ATMEL);
        !text.isEmpty() && start <= text.length(); ) {
      Token token = tokens.take();
      if (token.is(",") || token.kind() == Token.Kind.END) {
        arguments.add(text.substring(start, token.start()).strip());
        start = token.start() + 1;
      }
    }
    for (SourceLine line : body) {
      for (Tokens tokens = new Tokens(line.text(), Dialect.ATMEL);
          Statements.atLabel(tokens);
          tokens.take()) {
        labels.add(tokens.take().word());
      }
    }
  }

  /** Returns a line of the body as this use has it. */
  String substitute(String text) {
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (Tokens tokens = new Tokens(text, Dialect.ATMEL); !tokens.atEnd(); ) {
      Token token = tokens.take();
      Token next = tokens.peek();
      boolean touches = next.start() == token.end() && next.kind() != Token.Kind.END;
      int index = token.is("@") && touches ? Character.digit(next.text().charAt(0), 10) : -1;
      if (index >= 0 && index < arguments.size()) {
        meter.accept(arguments.get(index));
        result.append(text, copied, token.start()).append(arguments.get(index));
        copied = tokens.take().start() + 1;
      } else if (token.isName() && labels.contains(token.word())) {
        result.append(text, copied, token.end()).append('.').append(use);
        copied = token.end();
      }
    }
    return result.append(text, copied, text.length()).toString();
  }
}
