package fixlab.avrsim.internal.asm;

import fixlab.avrsim.internal.asm.text.Dialect;
import fixlab.avrsim.internal.asm.text.SourceLine;
import fixlab.avrsim.internal.asm.text.StatementError;
import fixlab.avrsim.internal.asm.text.Token;
import fixlab.avrsim.internal.asm.text.Tokens;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The directives that replay lines with text put in: macros, {@code .rept} and {@code .irp}. */
final class Macros {
  private static final Set<String> MACRO_STARTS = Set.of(".macro");
  private static final Set<String> MACRO_ENDS = Set.of(".endm", ".endmacro");
  private static final Set<String> LOOP_STARTS = Set.of(".rept", ".irp", ".irpc");
  private static final Set<String> LOOP_ENDS = Set.of(".endr");

  private record Macro(MacroParameters parameters, List<SourceLine> body) {}

  private final AssemblyUnit unit;
  private final StatementStream input;
  private final Map<String, Macro> macros = new HashMap<>();
  private int uses;

  Macros(AssemblyUnit unit, StatementStream input) {
    this.unit = unit;
    this.input = input;
  }

  Set<String> names() {
    return macros.keySet();
  }

  void define(Tokens tokens) {
    List<SourceLine> body = body(MACRO_STARTS, MACRO_ENDS, ".endm");
    String name = tokens.name().toLowerCase(Locale.ROOT);
    tokens.accept(",");
    if (macros.putIfAbsent(name, new Macro(MacroParameters.parse(tokens), body)) != null) {
      throw new StatementError("the macro " + name + " is already defined; rename one");
    }
  }

  void forget(String name) {
    macros.remove(name.toLowerCase(Locale.ROOT));
  }

  /** Puts a macro's lines next in the input, or returns false if there is no such macro. */
  boolean expand(String name, Tokens tokens) {
    Macro macro = macros.get(name);
    if (macro == null) {
      return false;
    }
    List<SourceLine> lines;
    if (unit.dialect() == Dialect.GNU) {
      Map<String, String> arguments = macro.parameters().bind(name, tokens);
      arguments.put("@", Integer.toString(uses));
      input.charge(0, arguments.size(), unit.line());
      lines = replay(macro.body(), text -> substitute(text, arguments), unit.line());
    } else {
      AtmelExpansion expansion = new AtmelExpansion(macro.body(), tokens, uses, this::charge);
      lines = replay(macro.body(), expansion::substitute, unit.line());
    }
    uses++;
    input.insert(lines, unit.line(), true);
    return true;
  }

  void repeat(Tokens tokens) {
    List<SourceLine> body = body(LOOP_STARTS, LOOP_ENDS, ".endr");
    long count = Math.min(unit.constant(tokens), Integer.MAX_VALUE);
    if (count < 0) {
      throw new StatementError(".rept takes a count of 0 or more, not " + count);
    }
    input.charge(body, count, unit.line());
    List<SourceLine> lines = new ArrayList<>();
    for (long i = 0; i < count; i++) {
      lines.addAll(body);
    }
    input.insert(lines, unit.line(), false);
  }

  void iterate(Tokens tokens, boolean byCharacter) {
    List<SourceLine> body = body(LOOP_STARTS, LOOP_ENDS, ".endr");
    String name = tokens.name();
    tokens.accept(",");
    List<String> values = MacroParameters.arguments(tokens);
    if (byCharacter) {
      values = String.join("", values).chars().mapToObj(Character::toString).toList();
    }
    List<SourceLine> lines = new ArrayList<>();
    for (String value : values.isEmpty() ? List.of("") : values) {
      lines.addAll(
          replay(body, text -> substitute(text, Map.of(name, value)), unit.line().caller()));
    }
    input.insert(lines, unit.line(), false);
  }

  private List<SourceLine> body(Set<String> starts, Set<String> ends, String end) {
    List<SourceLine> body = new ArrayList<>();
    int depth = 1;
    for (SourceLine line = input.next(); line != null; line = input.next()) {
      Tokens tokens = new Tokens(line.text(), unit.dialect());
      while (Statements.atLabel(tokens)) {
        tokens.take();
        tokens.take();
      }
      Token first = tokens.peek();
      depth += starts.contains(first.word()) ? 1 : ends.contains(first.word()) ? -1 : 0;
      if (depth == 0) {
        if (first.start() > 0) {
          body.add(line.with(line.text().substring(0, first.start())));
        }
        return body;
      }
      body.add(line);
    }
    throw new StatementError("this block never ends; add " + end);
  }

  private void charge(String argument) {
    input.charge(0, argument.length(), unit.line());
  }

  private List<SourceLine> replay(
      List<SourceLine> body, UnaryOperator<String> substitution, @Nullable SourceLine caller) {
    List<SourceLine> lines = new ArrayList<>();
    for (SourceLine line : body) {
      input.charge(1, line.text().length(), unit.line());
      lines.add(
          new SourceLine(line.file(), line.number(), substitution.apply(line.text()), caller));
    }
    return lines;
  }

  /** Replaces {@code \name} and {@code \@}, and drops a {@code \()} that ends one. */
  private String substitute(String text, Map<String, String> arguments) {
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (int at = text.indexOf('\\'); at >= 0; at = text.indexOf('\\', Math.max(at + 1, copied))) {
      int end = at + 1;
      while (end < text.length() && Tokens.isNamePart(text.charAt(end))) {
        end++;
      }
      end += text.startsWith("@", at + 1) ? 1 : 0;
      String value = arguments.get(text.substring(at + 1, end));
      if (value != null) {
        charge(value);
        result.append(text, copied, at).append(value);
        copied = text.startsWith("\\()", end) ? end + 3 : end;
      }
    }
    return result.append(text, copied, text.length()).toString();
  }
}
