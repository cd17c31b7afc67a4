package fixlab.avrsim.internal.asm;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.internal.asm.device.DeviceModel;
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
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** The C preprocessor's directives, which both dialects have. */
final class Preprocessor {
  private static final String AVR5 =
      "__ASSEMBLER__ __AVR __AVR__ AVR __ELF__ __AVR_ENHANCED__ __AVR_MEGA__ __AVR_HAVE_MUL__"
          + " __AVR_HAVE_MOVW__ __AVR_HAVE_LPMX__ __AVR_HAVE_JMP_CALL__ __AVR_HAVE_SPH__"
          + " __AVR_HAVE_16BIT_SP__ __AVR_2_BYTE_PC__";

  private final AssemblyUnit unit;
  private final StatementStream input;
  private final Defines defines;
  private final ConditionalBlocks conditions = new ConditionalBlocks("#");
  private final Set<String> onlyOnce = new HashSet<>();
  private SourceLine line;

  Preprocessor(AssemblyUnit unit, StatementStream input) {
    this.unit = unit;
    this.input = input;
    this.line = unit.line();
    this.defines = new Defines(unit.dialect(), size -> input.charge(0, size, line));
    if (unit.dialect() == Dialect.GNU) {
      for (String name : AVR5.split(" ", -1)) {
        defines.constant(name, "1");
      }
      defines.constant(
          unit.mcu() == Chip.ATMEGA32 ? "__AVR_ATmega32__" : "__AVR_ATmega328P__", "1");
      defines.constant("__AVR_ARCH__", "5");
      defines.constant("__AVR_SFR_OFFSET__", "0x20");
      defines.constant("__GNUC__", "5");
      defines.define("__USER_LABEL_PREFIX__");
      defines.define("__REGISTER_PREFIX__");
    }
  }

  /** Returns a line with its macros expanded, or null if it is a directive or left out. */
  @Nullable SourceLine process(SourceLine next) {
    line = next;
    String text = line.text();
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
    return defines.has(name) || (unit.dialect() == Dialect.ATMEL && unit.isDefined(name));
  }

  boolean mayRead(String file) {
    return !onlyOnce.contains(file);
  }

  void includeIoHeader() {
    if (!defines.has("_AVR_IO_H_")) {
      DeviceModel.of(unit.mcu()).ioHeader().forEach(defines::define);
      if (!defines.has("__SFR_OFFSET")) {
        defines.constant("__SFR_OFFSET", "0x20");
      }
    }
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
    Tokens expanded = new Tokens(defines.expand(asked.toString()), unit.dialect());
    StringJoiner known = new StringJoiner(" ");
    while (!expanded.atEnd()) {
      known.add(plain(expanded.take(), expanded.peek()));
    }
    // C's operators rank as Atmel's do.
    Tokens tokens = new Tokens(known.toString(), Dialect.ATMEL);
    SymbolTable scope =
        unit.dialect() == Dialect.ATMEL ? unit.scope() : new SymbolTable(Dialect.ATMEL, Map.of());
    long value = ExprParser.parse(tokens, scope, Expr.of(0)).number();
    tokens.expectEnd();
    return value != 0;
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
