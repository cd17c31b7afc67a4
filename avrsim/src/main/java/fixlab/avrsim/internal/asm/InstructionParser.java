package fixlab.avrsim.internal.asm;

import fixlab.avrsim.error.Spelling;
import fixlab.avrsim.internal.asm.link.Expr;
import fixlab.avrsim.internal.asm.link.ExprParser;
import fixlab.avrsim.internal.asm.text.Dialect;
import fixlab.avrsim.internal.asm.text.StatementError;
import fixlab.avrsim.internal.asm.text.Token;
import fixlab.avrsim.internal.asm.text.Tokens;
import fixlab.avrsim.isa.Opcode;
import fixlab.avrsim.isa.Operand;
import java.util.Locale;

/** Reads the operands of one instruction. */
final class InstructionParser {
  private static final Expr ZERO = Expr.of(0);

  private final AssemblyUnit unit;
  private final Tokens tokens;
  private final String mnemonic;
  private final Mnemonics.Form form;
  private Opcode opcode;

  InstructionParser(AssemblyUnit unit, Tokens tokens, String mnemonic, Mnemonics.Form form) {
    this.unit = unit;
    this.tokens = tokens;
    this.mnemonic = mnemonic;
    this.form = form;
    this.opcode = form.opcode();
  }

  Encoding parse() {
    if (opcode == Opcode.LPM && !tokens.atEnd()) {
      opcode = Opcode.LPM_Z;
    }
    Mnemonics.OperandRule shape = form.shape();
    Expr first =
        shape == Mnemonics.OperandRule.FIRST_IMPLIED
            ? Expr.of(form.implied())
            : operand(opcode.first());
    Expr second =
        switch (shape) {
          case DOUBLED -> first;
          case SECOND_IMPLIED -> Expr.of(form.implied());
          case FIRST_IMPLIED -> operand(opcode.second());
          case PLAIN, INVERTED -> {
            if (opcode.second() != Operand.NONE && !tokens.atEnd()) {
              tokens.expect(",");
            }
            yield operand(opcode.second());
          }
        };
    if (tokens.peek().is(",")) {
      throw new StatementError(mnemonic + " has too many operands; remove '" + tokens.rest() + "'");
    }
    tokens.expectEnd();
    return new Encoding(
        mnemonic, opcode, first, second, shape == Mnemonics.OperandRule.INVERTED, unit.dialect());
  }

  private Expr operand(Operand operand) {
    if (operand != Operand.NONE && tokens.atEnd()) {
      throw new StatementError(mnemonic + " lacks an operand; add " + wanted(operand));
    }
    return switch (operand.kind()) {
      case NONE -> ZERO;
      case REGISTER -> register(operand);
      case PAIR -> pair(operand);
      case POINTER -> pointer(operand);
      case NUMBER, RELATIVE, ABSOLUTE -> value();
    };
  }

  private String wanted(Operand operand) {
    return operand.kind() == Operand.Kind.POINTER ? pointerModes() : Encoding.range(operand);
  }

  /** GNU's {@code .} is the address after the instruction, Atmel's {@code PC} its own. */
  private Expr value() {
    int ahead = unit.dialect() == Dialect.GNU ? 2 * opcode.words() : 0;
    return ExprParser.parse(tokens, unit.scope(), unit.here(ahead));
  }

  private Expr register(Operand operand) {
    Token token = tokens.peek();
    int number = unit.registers().number(token.text());
    if (number != RegisterNames.NONE) {
      tokens.take();
      return Expr.of(number);
    }
    if (unit.dialect() == Dialect.GNU) {
      return value();
    }
    if (token.is("@")) {
      throw tokens.expected("a register");
    }
    String mend =
        token.isName()
            ? Spelling.hint(
                token.text(), unit.registers().aliases(), 1, "name a register with .def first")
            : "";
    throw new StatementError(
        mnemonic + " takes " + wanted(operand) + ", not " + token.shown() + mend);
  }

  private Expr pair(Operand operand) {
    int pointer = RegisterNames.pointer(tokens.peek().text());
    if (pointer != RegisterNames.NONE
        && unit.registers().number(tokens.peek().text()) == RegisterNames.NONE
        && !unit.scope().isDefined(tokens.peek().text())) {
      tokens.take();
      return Expr.of(pointer);
    }
    Expr first = register(operand);
    if (!tokens.accept(":")) {
      return first;
    }
    Expr low = register(operand);
    if (first.number() != low.number() + 1) {
      throw new StatementError(
          "r" + first.number() + ":r" + low.number() + " is no pair; write one like r25:r24");
    }
    return low;
  }

  /** Reads an addressing mode, changes to the opcode that has it, and returns the offset. */
  private Expr pointer(Operand operand) {
    String before = tokens.accept("-") ? "-" : "";
    Token register = tokens.take();
    String after = tokens.accept("+") ? "+" : "";
    boolean displaced = !after.isEmpty() && !tokens.atEnd() && !tokens.peek().is(",");
    String mode = before + register.text().toUpperCase(Locale.ROOT) + after;
    boolean loads = operand == opcode.second();
    boolean wantsOffset = operand.max() > 0;
    // Plain Y and Z have no opcodes of their own: they are Y+0 and Z+0.
    boolean offsetZero = opcode != Opcode.LPM_Z && (mode.equals("Y") || mode.equals("Z"));
    String family = offsetZero ? (loads ? "ldd" : "std") : mnemonic;
    String spelling = offsetZero ? mode + "+0" : displaced ? mode + "0" : mode;
    for (Opcode candidate : Opcode.values()) {
      if (candidate.mnemonic().equals(family)
          && (loads ? candidate.second() : candidate.first()).format(0).equals(spelling)) {
        opcode = candidate;
        return displaced ? value() : ZERO;
      }
    }
    String mend =
        displaced && !wantsOffset && opcode != Opcode.LPM_Z
            ? "; for an offset from Y or Z use " + mnemonic + "d"
            : "";
    throw new StatementError(
        mnemonic
            + " takes "
            + pointerModes()
            + ", not "
            + mode
            + (displaced ? "offset" : "")
            + mend);
  }

  private String pointerModes() {
    return switch (mnemonic) {
      case "lpm" -> "Z or Z+";
      case "ldd", "std" -> "Y+offset or Z+offset";
      default -> "X, Y or Z, alone or as in X+ and -X";
    };
  }
}
