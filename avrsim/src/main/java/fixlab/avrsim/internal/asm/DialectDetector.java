package fixlab.avrsim.internal.asm;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.internal.asm.device.Device;
import fixlab.avrsim.internal.asm.link.SymbolTable;
import fixlab.avrsim.internal.asm.text.Dialect;
import fixlab.avrsim.internal.asm.text.SourceLine;
import fixlab.avrsim.internal.asm.text.Token;
import fixlab.avrsim.internal.asm.text.Tokens;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * Tells a file's dialect from what only one of them has. Directives decide; failing those, the
 * operands; failing those, habits. A file with no sign at all is read as GNU syntax.
 */
final class DialectDetector {
  static final Set<String> ATMEL_DIRECTIVES =
      words(
          ".def .undef .define .device .cseg .dseg .eseg .csegsize .db .dw .dd .dq .endmacro .elif"
              + " .exit .listmac .message .includepath .overlap .nooverlap");
  static final Set<String> GNU_DIRECTIVES =
      words(
          ".global .globl .weak .extern .section .text .data .bss .type .size .func .endfunc .file"
              + " .word .short .long .ascii .asciz .string .fill .space .skip .zero .comm .lcomm"
              + " .balign .p2align .align .rept .irp .irpc .endr .equiv .elseif .end");
  static final Set<String> SHARED_DIRECTIVES =
      words(".equ .set .org .byte .if .ifdef .ifndef .else .endif .macro .endm .include .error");

  private static final Set<String> ATMEL_FUNCTIONS =
      words("low high byte1 byte2 byte3 byte4 lwrd hwrd page exp2 log2");
  private static final Set<String> GNU_FUNCTIONS =
      words("lo8 hi8 hh8 hlo8 hhi8 pm gs pm_lo8 pm_hi8 _sfr_io_addr _bv");

  /** About as much text as fills the flash. */
  private static final int ENOUGH_CHARACTERS = 300_000;

  private final Set<String> defined = new HashSet<>();
  private final Set<String> used = new HashSet<>();
  private boolean hasOrigin;
  private boolean includesAtmelFile;

  private DialectDetector() {}

  /** Returns the dialect of a file, given its lines as GNU syntax has them. */
  static Dialect dialectOf(String file, List<SourceLine> lines) {
    DialectDetector signs = new DialectDetector();
    // Votes for Atmel count up, and votes for GNU down.
    int votes = 0;
    for (SourceLine line : lines) {
      if (line.text().indexOf('.') >= 0) {
        votes += signs.directiveVote(new Tokens(line.text(), Dialect.GNU));
      }
    }
    if (votes == 0) {
      for (int i = 0, read = 0; i < lines.size() && read < ENOUGH_CHARACTERS; i++) {
        votes += signs.operandVotes(new Tokens(lines.get(i).text(), Dialect.GNU));
        read += lines.get(i).text().length();
      }
    }
    return votes > 0 || (votes == 0 && signs.hasAtmelHabits(file)) ? Dialect.ATMEL : Dialect.GNU;
  }

  private int directiveVote(Tokens tokens) {
    skipLabels(tokens);
    tokens.accept("#");
    String word = tokens.take().word();
    hasOrigin |= word.equals(".org");
    if (word.equals(".equ") || word.equals(".set")) {
      return tokens.peek(1).is("=") ? 1 : tokens.peek(1).is(",") ? -1 : 0;
    }
    if (word.equals(".include") || word.equals("include")) {
      String name = tokens.rest().toLowerCase(Locale.ROOT).replaceAll("[\"<>]", "");
      includesAtmelFile |= name.endsWith(".inc") || name.endsWith(".asm");
      return Device.describedBy(name).isPresent() ? 1 : name.startsWith("avr/") ? -1 : 0;
    }
    return ATMEL_DIRECTIVES.contains(word) ? 1 : GNU_DIRECTIVES.contains(word) ? -1 : 0;
  }

  private int operandVotes(Tokens tokens) {
    int votes = SymbolTable.isDigits(tokens.peek().text()) && Statements.atLabel(tokens) ? -1 : 0;
    skipLabels(tokens);
    if (tokens.accept("#") && !tokens.peek().is("define")) {
      return 0;
    }
    Token last = tokens.take();
    if (last.is("define")) {
      last = tokens.take();
      defined.add(last.text());
    } else if (last.word().equals(".byte") || tokens.peek().is("=")) {
      votes--;
    }
    while (!tokens.atEnd()) {
      Token token = tokens.take();
      votes += defined.contains(token.text()) ? 0 : vote(last, token, tokens.peek());
      if (token.isName()) {
        used.add(token.text());
      }
      last = token;
    }
    return votes;
  }

  private static int vote(Token last, Token token, Token next) {
    String word = token.word();
    if (token.isName() && next.is("(")) {
      return ATMEL_FUNCTIONS.contains(word) ? 1 : GNU_FUNCTIONS.contains(word) ? -1 : 0;
    }
    if (token.is("$")) {
      boolean hex = next.start() == token.end() && next.word().matches("[0-9a-f]+");
      return hex && (last.kind() == Token.Kind.SIGN || Mnemonics.find(next.word()) == null)
          ? 1
          : -1;
    }
    if (word.equals("pc") || (token.is("@") && next.kind() == Token.Kind.NUMBER)) {
      return 1;
    }
    boolean numberedLabel = token.kind() == Token.Kind.NUMBER && word.matches("\\d+[fb]");
    return numberedLabel || word.startsWith(".") || word.endsWith("_reg__") || token.is("\\")
        ? -1
        : 0;
  }

  private void skipLabels(Tokens tokens) {
    while (Statements.atLabel(tokens)) {
      defined.add(tokens.take().text());
      tokens.take();
    }
  }

  /** These are an {@code .org}, a label used in another case, and a chip's names out of nowhere. */
  private boolean hasAtmelHabits(String file) {
    if (includesAtmelFile
        || file.toLowerCase(Locale.ROOT).endsWith(".asm")
        || (hasOrigin && !file.endsWith(".S"))) {
      return true;
    }
    RegisterNames registers = new RegisterNames(Dialect.GNU);
    used.removeIf(
        name ->
            defined.contains(name)
                || registers.number(name) != RegisterNames.NONE
                || RegisterNames.pointer(name) != RegisterNames.NONE);
    if (used.isEmpty()) {
      return false;
    }
    Set<String> known = new HashSet<>();
    defined.forEach(name -> known.add(Dialect.ATMEL.key(name)));
    for (Chip mcu : Chip.values()) {
      Device.names(mcu).keySet().forEach(name -> known.add(Dialect.ATMEL.key(name)));
    }
    return used.stream().anyMatch(name -> known.contains(Dialect.ATMEL.key(name)));
  }

  private static Set<String> words(String text) {
    return Set.of(text.split(" "));
  }
}
