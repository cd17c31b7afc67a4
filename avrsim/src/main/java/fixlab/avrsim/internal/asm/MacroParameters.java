package fixlab.avrsim.internal.asm;

import fixlab.avrsim.internal.asm.text.AsmLiterals;
import fixlab.avrsim.internal.asm.text.StatementError;
import fixlab.avrsim.internal.asm.text.Token;
import fixlab.avrsim.internal.asm.text.Tokens;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The parameters of a GNU macro, and the rules by which arguments are given to them. */
final class MacroParameters {
  private record Parameter(String name, String qualifier, String preset) {}

  private final Map<String, Parameter> parameters = new LinkedHashMap<>();

  private MacroParameters() {}

  /** Reads a list such as {@code a:req, b=2, rest:vararg}. */
  static MacroParameters parse(Tokens tokens) {
    MacroParameters result = new MacroParameters();
    while (!tokens.atEnd()) {
      String name = tokens.name();
      String qualifier = tokens.accept(":") ? tokens.name() : "";
      if (!List.of("", "req", "vararg").contains(qualifier)) {
        throw new StatementError("a parameter can be :req or :vararg, not :" + qualifier);
      }
      String preset = tokens.accept("=") ? argument(tokens) : "";
      result.parameters.put(name, new Parameter(name, qualifier, preset));
      tokens.accept(",");
    }
    return result;
  }

  /** Reads the arguments of one use, and returns the text for each parameter. */
  Map<String, String> bind(String macro, Tokens tokens) {
    Map<String, String> values = new HashMap<>();
    Iterator<Parameter> positions = parameters.values().iterator();
    while (!tokens.atEnd()) {
      if (tokens.peek(1).is("=") && parameters.containsKey(tokens.peek().text())) {
        String name = tokens.name();
        tokens.take();
        values.put(name, argument(tokens));
      } else if (positions.hasNext()) {
        Parameter next = positions.next();
        values.put(
            next.name(), next.qualifier().equals("vararg") ? tokens.rest() : argument(tokens));
      } else {
        throw new StatementError(macro + " has too many arguments; remove '" + tokens.rest() + "'");
      }
      tokens.accept(",");
    }
    for (Parameter parameter : parameters.values()) {
      if (values.getOrDefault(parameter.name(), "").isEmpty()) {
        if (parameter.qualifier().equals("req")) {
          throw new StatementError(macro + " needs a value for " + parameter.name());
        }
        values.put(parameter.name(), parameter.preset());
      }
    }
    return values;
  }

  static List<String> arguments(Tokens tokens) {
    List<String> arguments = new ArrayList<>();
    while (!tokens.atEnd()) {
      arguments.add(argument(tokens));
      tokens.accept(",");
    }
    return arguments;
  }

  /** An argument ends at a comma, or outside brackets at a space that no operator bridges. */
  private static String argument(Tokens tokens) {
    if (tokens.peek().kind() == Token.Kind.STRING) {
      return AsmLiterals.unquoted(tokens.take());
    }
    StringBuilder text = new StringBuilder();
    int depth = 0;
    Token last = null;
    while (!tokens.atEnd() && !tokens.peek().is(",")) {
      Token token = tokens.peek();
      if (last != null
          && last.end() < token.start()
          && (last.kind() != Token.Kind.SIGN || last.is(")"))
          && (token.kind() != Token.Kind.SIGN || token.is("("))) {
        if (depth == 0) {
          break;
        }
        text.append(' ');
      }
      depth += token.is("(") ? 1 : token.is(")") ? -1 : 0;
      text.append(token.text());
      last = tokens.take();
    }
    return text.toString();
  }
}
