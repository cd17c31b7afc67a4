package fixlab.avrsim.internal.asm;

import fixlab.avrsim.error.Spelling;
import fixlab.avrsim.internal.asm.link.Section;
import fixlab.avrsim.internal.asm.link.SymbolTable;
import fixlab.avrsim.internal.asm.text.AsmLiterals;
import fixlab.avrsim.internal.asm.text.Dialect;
import fixlab.avrsim.internal.asm.text.ErrorList;
import fixlab.avrsim.internal.asm.text.SourceLine;
import fixlab.avrsim.internal.asm.text.StatementError;
import fixlab.avrsim.internal.asm.text.Tokens;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Reads the statements of a file: labels, conditions, macros, directives and instructions. */
final class Statements {
  private final AssemblyUnit unit;
  private final StatementStream input;
  private final Directives directives;
  private final ErrorList errors;
  private final ConditionalBlocks conditions;
  private final Macros macros;

  Statements(AssemblyUnit unit, StatementStream input, Directives directives, ErrorList errors) {
    this.unit = unit;
    this.input = input;
    this.directives = directives;
    this.errors = errors;
    this.conditions = unit.conditions();
    this.macros = new Macros(unit, input);
  }

  void readAll() {
    for (SourceLine line = input.next(); line != null; line = input.next()) {
      unit.moveTo(line);
      try {
        read(new Tokens(line.text(), unit.dialect()));
      } catch (StatementError mistake) {
        errors.add(line, mistake);
      }
    }
    conditions.reportOpen(errors);
  }

  private void read(Tokens tokens) {
    do {
      labels(tokens);
      if (tokens.atEnd() || condition(tokens) || conditions.skipping()) {
        return;
      }
    } while (statement(tokens));
    tokens.expectEnd();
  }

  private void labels(Tokens tokens) {
    List<String> labels = new ArrayList<>();
    while (atLabel(tokens)) {
      labels.add(tokens.take().text());
      tokens.take();
    }
    if (labels.isEmpty() || conditions.skipping()) {
      return;
    }
    // As in avra, a label on an .org line names the new address.
    if (unit.dialect() == Dialect.ATMEL && tokens.peek().word().equals(".org")) {
      directives.run(tokens.take().word(), tokens);
    }
    for (String label : labels) {
      unit.label(label);
    }
  }

  /** Reads a statement, and returns whether another may follow on its line. */
  private boolean statement(Tokens tokens) {
    boolean atmel = unit.dialect() == Dialect.ATMEL;
    if (!tokens.peek().isName()) {
      throw tokens.expected("an instruction, a directive or a label");
    }
    if (!atmel && tokens.peek(1).is("=")) {
      directives.run(".set", tokens);
      return false;
    }
    String word = tokens.take().word();
    Mnemonics.Form form = Mnemonics.find(word);
    // Only in GNU syntax can a macro replace an instruction.
    if (!(atmel && form != null) && macros.expand(word, tokens)) {
      return false;
    }
    if (form != null) {
      Encoding encoding = new InstructionParser(unit, tokens, word, form).parse();
      if (atmel && unit.section().memory() != Section.Memory.FLASH) {
        throw new StatementError(word + " is outside the code segment; put .cseg above it");
      }
      unit.emit(2L * encoding.opcode().words(), encoding);
    } else if (!directive(word, tokens) && !directives.run(word, tokens)) {
      throw unknown(word);
    }
    return atmel && List.of(".org", ".cseg", ".dseg", ".eseg").contains(word);
  }

  static boolean atLabel(Tokens tokens) {
    return tokens.peek(1).is(":")
        && (tokens.peek().isName() || SymbolTable.isDigits(tokens.peek().text()));
  }

  private boolean condition(Tokens tokens) {
    if (!tokens.peek().text().startsWith(".")) {
      return false;
    }
    String word = tokens.peek().word();
    switch (word) {
      case ".else" -> conditions.otherwise();
      case ".endif" -> conditions.close();
      case ".elif", ".elseif" -> conditions.elseIf(() -> holds(".if", tokens));
      default -> {
        if (!word.startsWith(".if")) {
          return false;
        }
        conditions.open(unit.line(), () -> holds(word, tokens));
      }
    }
    if (word.equals(".else") || word.equals(".endif")) {
      tokens.take();
      // avra's own examples repeat the condition's name after .endif.
      if (unit.dialect() == Dialect.ATMEL && word.equals(".endif") && tokens.peek().isName()) {
        tokens.take();
      }
      tokens.expectEnd();
    }
    return true;
  }

  private boolean holds(String directive, Tokens tokens) {
    tokens.take();
    boolean holds =
        switch (directive) {
          case ".if", ".ifne" -> unit.constant(tokens) != 0;
          case ".ifeq" -> unit.constant(tokens) == 0;
          case ".ifgt" -> unit.constant(tokens) > 0;
          case ".ifge" -> unit.constant(tokens) >= 0;
          case ".iflt" -> unit.constant(tokens) < 0;
          case ".ifle" -> unit.constant(tokens) <= 0;
          case ".ifdef" -> input.isDefined(tokens.name());
          case ".ifndef", ".ifnotdef" -> !input.isDefined(tokens.name());
          case ".ifb" -> tokens.rest().isEmpty();
          case ".ifnb" -> !tokens.rest().isEmpty();
          case ".ifc", ".ifeqs" -> sameTexts(tokens.rest());
          case ".ifnc", ".ifnes" -> !sameTexts(tokens.rest());
          default -> throw unknown(directive);
        };
    tokens.expectEnd();
    return holds;
  }

  private static boolean sameTexts(String both) {
    int comma = both.indexOf(',');
    if (comma < 0) {
      throw new StatementError("expected two texts with a comma between them");
    }
    return both.substring(0, comma).strip().equals(both.substring(comma + 1).strip());
  }

  private boolean directive(String word, Tokens tokens) {
    switch (word) {
      case ".macro" -> macros.define(tokens);
      case ".purgem" -> macros.forget(tokens.name());
      case ".rept" -> macros.repeat(tokens);
      case ".irp", ".irpc" -> macros.iterate(tokens, word.equals(".irpc"));
      case ".exitm", ".exit", ".end" -> {
        input.leave(word.equals(".exitm"));
        conditions.abandon(unit.line());
      }
      case ".include" -> input.include(tokens, unit.line());
      case ".includepath" -> input.searchAlso(AsmLiterals.unquoted(tokens.take()));
      case ".endm", ".endmacro", ".endr" ->
          throw new StatementError(
              word + " has nothing to end; remove it, or add the opening line");
      case ".error", ".err" -> throw new StatementError(word + " " + tokens.rest());
      case ".warning", ".message", ".print" -> tokens.rest();
      default -> {
        return false;
      }
    }
    return true;
  }

  private StatementError unknown(String word) {
    if (word.startsWith(".")) {
      boolean gnu = unit.dialect() == Dialect.GNU;
      if ((gnu ? DialectDetector.ATMEL_DIRECTIVES : DialectDetector.GNU_DIRECTIVES)
          .contains(word)) {
        return new StatementError(
            word
                + (gnu ? " is Atmel syntax in a file of GNU" : " is GNU syntax in a file of Atmel")
                + " syntax; keep to one of them");
      }
      List<String> known =
          new ArrayList<>(gnu ? DialectDetector.GNU_DIRECTIVES : DialectDetector.ATMEL_DIRECTIVES);
      known.addAll(DialectDetector.SHARED_DIRECTIVES);
      return new StatementError(
          word + " is not a known directive" + Spelling.hint(word, known, 1, "do without it"));
    }
    if (Set.of("elpm", "eijmp", "eicall", "des", "xch", "las", "lac", "lat").contains(word)) {
      return new StatementError(
          "the "
              + unit.mcu()
              + " has no "
              + word
              + "; other AVRs do, so write it out with the instructions of this one");
    }
    List<String> known = new ArrayList<>(Mnemonics.all());
    known.addAll(macros.names());
    return new StatementError(
        word
            + " is not an instruction or a macro"
            + Spelling.hint(word, known, 1, "a label needs a colon, and a comment a semicolon"));
  }
}
