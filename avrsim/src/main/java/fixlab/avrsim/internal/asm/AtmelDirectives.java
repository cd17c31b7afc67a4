package fixlab.avrsim.internal.asm;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.internal.asm.link.Expr;
import fixlab.avrsim.internal.asm.link.Section;
import fixlab.avrsim.internal.asm.text.AsmLiterals;
import fixlab.avrsim.internal.asm.text.Dialect;
import fixlab.avrsim.internal.asm.text.StatementError;
import fixlab.avrsim.internal.asm.text.Token;
import fixlab.avrsim.internal.asm.text.Tokens;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

/** The directives of Atmel's assembler for segments, names and data. */
final class AtmelDirectives implements Directives {
  private static final Map<Section.Memory, String> SEGMENTS =
      Map.of(
          Section.Memory.FLASH,
          ".cseg",
          Section.Memory.BSS,
          ".dseg",
          Section.Memory.EEPROM,
          ".eseg");

  private final AssemblyUnit unit;
  private final Map<Section.Memory, Section> current = new HashMap<>();

  AtmelDirectives(AssemblyUnit unit) {
    this.unit = unit;
    resume(Section.Memory.FLASH);
  }

  @Override
  public boolean run(String directive, Tokens tokens) {
    switch (directive) {
      case ".cseg" -> resume(Section.Memory.FLASH);
      case ".dseg" -> resume(Section.Memory.BSS);
      case ".eseg" -> resume(Section.Memory.EEPROM);
      case ".org" -> origin(unit.constant(tokens));
      case ".device" -> unit.device().select(tokens.name(), false);
      case ".def" -> alias(assigned(tokens), tokens);
      case ".undef" -> unit.registers().forget(tokens.name());
      case ".equ" -> unit.scope().define(assigned(tokens), unit.expression(tokens), unit.line());
      case ".set" -> unit.scope().set(assigned(tokens), unit.expression(tokens), unit.line());
      case ".define" -> {
        String name = tokens.name();
        Expr value = tokens.atEnd() ? Expr.of(1) : unit.expression(tokens);
        unit.scope().define(name, value, unit.line());
      }
      case ".byte" -> reserve(unit.constant(tokens));
      case ".db" -> data(directive, tokens, 1);
      case ".dw" -> data(directive, tokens, 2);
      case ".dd" -> data(directive, tokens, 4);
      case ".dq" -> data(directive, tokens, 8);
      // These steer listings and warnings, and change no byte.
      case ".list", ".nolist", ".listmac", ".overlap", ".nooverlap", ".csegsize", ".pragma" ->
          tokens.rest();
      default -> {
        return false;
      }
    }
    return true;
  }

  private void resume(Section.Memory memory) {
    Section section = current.get(memory);
    if (section == null) {
      start(memory, unit.endOfFixed(memory));
    } else {
      unit.enter(section);
    }
  }

  private void start(Section.Memory memory, int byteAddress) {
    Section section = unit.newSection(Objects.requireNonNull(SEGMENTS.get(memory)), memory);
    section.placeAt(byteAddress);
    current.put(memory, section);
    unit.enter(section);
  }

  private void origin(long address) {
    Chip mcu = unit.mcu();
    Section.Memory memory = unit.section().memory();
    int end =
        memory == Section.Memory.BSS
            ? mcu.sramStart() + mcu.sramBytes()
            : mcu.flashBytes() / unit.addressUnit();
    if (address < 0 || address > end) {
      throw new StatementError(
          String.format(
              Locale.ROOT,
              ".org takes 0 to 0x%x in the %s of the %s, not %s",
              end - 1,
              unit.section().name(),
              mcu,
              address < 0 ? Long.toString(address) : "0x" + Long.toHexString(address)));
    }
    start(memory, (int) address * unit.addressUnit());
  }

  private static String assigned(Tokens tokens) {
    String name = tokens.name();
    if (!tokens.accept(",")) {
      tokens.expect("=");
    }
    return name;
  }

  private void alias(String name, Tokens tokens) {
    int register = unit.registers().number(tokens.peek().text());
    if (register == RegisterNames.NONE) {
      throw new StatementError(
          ".def takes a register, not " + tokens.peek().shown() + "; name a value with .equ");
    }
    tokens.take();
    unit.registers().alias(name, register);
  }

  private void reserve(long count) {
    if (unit.section().memory() == Section.Memory.FLASH) {
      throw new StatementError(
          ".byte reserves variables; put .dseg above it, or write values with .db");
    }
    unit.emit(count, 1, Expr.of(0));
  }

  private void data(String directive, Tokens tokens, int width) {
    Section section = unit.section();
    if (section.memory() == Section.Memory.BSS) {
      throw new StatementError(
          directive + " cannot fill SRAM; reserve with .byte, or put .cseg above it");
    }
    try {
      do {
        if (width == 1 && tokens.peek().kind() == Token.Kind.STRING) {
          unit.emit(AsmLiterals.string(tokens.take(), Dialect.ATMEL));
        } else {
          unit.emit(1, width, unit.expression(tokens));
        }
      } while (tokens.accept(","));
    } finally {
      // Each line fills whole words; so does a faulty one, or all code below would be in error.
      unit.emit(section.size() % unit.addressUnit(), 1, Expr.of(0));
    }
  }
}
