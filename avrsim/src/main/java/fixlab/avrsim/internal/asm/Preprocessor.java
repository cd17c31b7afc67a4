package fixlab.avrsim.internal.asm;

import fixlab.avrsim.internal.asm.device.DeviceModel;
import fixlab.avrsim.internal.asm.device.Headers;
import fixlab.avrsim.internal.asm.link.Expr;
import fixlab.avrsim.internal.asm.link.ExprParser;
import fixlab.avrsim.internal.asm.link.SymbolTable;
import fixlab.avrsim.internal.asm.text.AsmLiterals;
import fixlab.avrsim.internal.asm.text.Defines;
import fixlab.avrsim.internal.asm.text.Dialect;
import fixlab.avrsim.internal.asm.text.ErrorList;
import fixlab.avrsim.internal.asm.text.SourceLine;
import fixlab.avrsim.internal.asm.text.StatementError;
import fixlab.avrsim.internal.asm.text.Token;
import fixlab.avrsim.internal.asm.text.Tokens;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The C preprocessor's directives, which both dialects have. */
final class Preprocessor {
  private static final String LINE = "__LINE__";

  /** Headers that avr-libc means to be reached through avr/io.h. Here each brings all of that. */
  private static final Set<String> PARTS_OF_IO =
      Set.of("avr/sfr_defs.h", "avr/common.h", "avr/portpins.h", "avr/fuse.h");

  private static final Pattern UNSIGNED =
      Pattern.compile("(?i)\\b(?:\\d\\w*ul{0,2}|0x[89a-f]\\p{XDigit}{15}l*)\\b");

  private final AssemblyUnit unit;
  private final StatementStream input;
  private final Defines defines;
  private final ConditionalBlocks conditions = new ConditionalBlocks("#");
  private final Set<String> onlyOnce = new HashSet<>();
  private final Set<String> headers = new HashSet<>();

  /** The names that only such a part has brought, and that avr-gcc may so not know. */
  private final Set<String> doubtful = new HashSet<>();

  private SourceLine line;

  Preprocessor(AssemblyUnit unit, StatementStream input) {
    this.unit = unit;
    this.input = input;
    this.line = unit.line();
    this.defines =
        new Defines(
            unit.dialect(),
            size -> input.charge(0, size, line),
            name ->
                unit.dialect() == Dialect.GNU
                    ? Headers.predefined(unit.mcu(), name)
                    : Optional.empty());
  }

  /** Returns a line with its macros expanded, or null if it is a directive or left out. */
  @Nullable SourceLine process(SourceLine next) {
    line = next;
    String text = line.text();
    if (unit.dialect() == Dialect.GNU) {
      defines.constant(LINE, String.valueOf(line.number()));
      defines.constant("__INCLUDE_LEVEL__", String.valueOf(input.includeLevel()));
    }
    if (text.startsWith("#")) {
      directive(new Tokens(text.substring(1), unit.dialect()));
      return null;
    }
    if (conditions.skipping()) {
      return null;
    }
    boolean asksForName = unit.dialect() == Dialect.ATMEL && text.matches("(?i)\\.ifn?def .*");
    return asksForName ? line : line.with(defines.expand(text));
  }

  /** In Atmel syntax, as avra has it, the preprocessor and the assembler see each other's names. */
  boolean isDefined(String name) {
    if (doubtful.contains(name)) {
      throw new StatementError(
          "whether "
              + name
              + " is defined here depends on avr-libc's version; include <avr/io.h> first");
    }
    return defines.has(name) || (unit.dialect() == Dialect.ATMEL && unit.isDefined(name));
  }

  boolean mayRead(String file) {
    return !onlyOnce.contains(file);
  }

  /** Defines the macros of one of avr-gcc's headers, and returns false if it has no such one. */
  boolean includeHeader(String name) {
    Optional<Headers.Header> header = Headers.find(unit.mcu(), name).filter(any -> !name.isEmpty());
    boolean bringsIo = !headers.contains(Headers.IO);
    if (name.equals(Headers.IO)) {
      doubtful.clear();
    }
    if (header.isPresent() && headers.add(name)) {
      header.get().includes().stream()
          .filter(other -> bringsIo || !PARTS_OF_IO.contains(name))
          .forEach(this::includeHeader);
      header
          .get()
          .macros()
          .forEach(
              (macro, text) -> {
                if (!defines.has(macro)) {
                  defines.define(text);
                }
              });
      if (name.equals(Headers.IO)) {
        DeviceModel.of(unit.mcu()).ioHeader().forEach(defines::define);
      }
      if (bringsIo && PARTS_OF_IO.contains(name)) {
        DeviceModel.of(unit.mcu()).ioHeader().stream()
            .map(text -> text.split("[ (]", 2)[0])
            .filter(macro -> !macro.matches("_(BV|SFR.*|VECTOR)"))
            .forEach(doubtful::add);
      }
    }
    return header.isPresent();
  }

  /** Defines the macro by which Atmel source asks which chip it is for. */
  void announce(String chip) {
    defines.constant("__" + chip + "__", "1");
  }

  void finish(ErrorList errors) {
    conditions.reportOpen(errors);
  }

  private void directive(Tokens tokens) {
    String word = unit.dialect().key(tokens.take().text());
    boolean skipped = unit.dialect() == Dialect.ATMEL && unit.conditions().skipping();
    switch (word) {
      case "if" -> conditions.open(line, () -> !skipped && holds(tokens));
      case "ifdef" -> conditions.open(line, () -> isDefined(tokens.name()));
      case "ifndef" -> conditions.open(line, () -> !isDefined(tokens.name()));
      case "elif" -> conditions.elseIf(() -> !skipped && holds(tokens));
      case "else" -> conditions.otherwise();
      case "endif" -> conditions.close();
      default -> {
        if (!skipped && !conditions.skipping()) {
          command(word, tokens);
        }
      }
    }
  }

  private void command(String word, Tokens tokens) {
    switch (word) {
      case "define" -> defines.define(tokens.rest());
      case "undef" -> defines.forget(tokens.name());
      case "include" -> {
        String name = tokens.peek().isName() ? defines.expand(tokens.rest()) : tokens.rest();
        input.include(new Tokens(name, unit.dialect()), line);
      }
      case "error" -> throw new StatementError("#error " + tokens.rest());
      case "pragma" -> {
        if (tokens.peek().text().matches("(push|pop)_macro")) {
          throw new StatementError(
              "#pragma " + tokens.peek().text() + " is not supported; use #undef and #define");
        }
        if (tokens.accept("once")) {
          onlyOnce.add(line.file());
        }
      }
      case "", "warning", "message" -> {}
      default -> {
        // Any other line that starts with # is a comment to GNU's assembler.
        if (unit.dialect() == Dialect.ATMEL) {
          throw new StatementError("#" + word + " is not a directive; start a comment with ;");
        }
      }
    }
  }

  private boolean holds(Tokens condition) {

    StringBuilder asked = new StringBuilder();
    int end = condition.peek().start();
    while (!condition.atEnd()) {
      Token token = condition.take();
      asked.append(token.start() > end ? " " : "");
      end = token.end();
      if (token.is("defined")) {
        boolean bracketed = condition.accept("(");
        asked.append(isDefined(condition.name()) ? " 1 " : " 0 ");
        if (bracketed) {
          condition.expect(")");
        }
      } else {
        asked.append(token.text());
      }
    }
    String whole = defines.expand(asked.toString());

    Tokens expanded = new Tokens(whole, unit.dialect());
    StringJoiner known = new StringJoiner(" ");
    while (!expanded.atEnd()) {
      known.add(plain(expanded.take(), expanded.peek()));
    }
    // C's operators rank as Atmel's do.
    Tokens tokens = new Tokens(known.toString(), Dialect.ATMEL);
    SymbolTable scope =
        unit.dialect() == Dialect.ATMEL ? unit.scope() : new SymbolTable(Dialect.ATMEL, Map.of());
    Expr expression = ExprParser.parse(tokens, scope, Expr.of(0));
    long value = expression.number();
    if (unit.dialect() == Dialect.GNU
        && UNSIGNED.matcher(whole).find()
        && whole.matches(".*(?:(?<!<)<(?!<)|>|/|%).*")
        && goesNegative(expression)) {
      throw new StatementError(
          "C's preprocessor would compute this without a sign, and a part of it is negative; take the U off the numbers");
    }
    tokens.expectEnd();
    return value != 0;
  }

  private static boolean goesNegative(Expr expression) {
    List<Expr> parts =
        expression instanceof Expr.Infix infix
            ? List.of(infix.left(), infix.right())
            : expression instanceof Expr.Application prefix
                ? List.of(prefix.argument())
                : expression instanceof Expr.Choice choice
                    ? List.of(
                        choice.condition(),
                        choice.condition().number() != 0 ? choice.then() : choice.otherwise())
                    : List.of();
    try {
      return expression.number() < 0 || parts.stream().anyMatch(Preprocessor::goesNegative);
    } catch (StatementError neverEvaluated) {
      return false;
    }
  }

  /** Spells a token of a condition for the parser. A name that is no macro counts as 0. */
  private String plain(Token token, Token next) {
    return switch (token.kind()) {
      case NUMBER -> Long.toUnsignedString(AsmLiterals.number(token, unit.dialect()));
      case NAME ->
          next.is("(") || (isDefined(token.text()) && !defines.has(token.text()))
              ? token.text()
              : "0";
      default -> token.text();
    };
  }
}
