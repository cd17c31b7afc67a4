package fixlab.avrsim.internal.asm;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.internal.asm.device.Device;
import fixlab.avrsim.internal.asm.link.Expr;
import fixlab.avrsim.internal.asm.link.ExprParser;
import fixlab.avrsim.internal.asm.link.LinkValue;
import fixlab.avrsim.internal.asm.link.Linker;
import fixlab.avrsim.internal.asm.link.Patch;
import fixlab.avrsim.internal.asm.link.Section;
import fixlab.avrsim.internal.asm.link.SymbolTable;
import fixlab.avrsim.internal.asm.text.Dialect;
import fixlab.avrsim.internal.asm.text.SourceLine;
import fixlab.avrsim.internal.asm.text.StatementError;
import fixlab.avrsim.internal.asm.text.Tokens;

/** One file being assembled: its names, and the line and section that it has come to. */
final class AssemblyUnit {
  private final Chip mcu;
  private final Linker linker;
  private final SymbolTable scope;
  private final RegisterNames registers;
  private final ConditionalBlocks conditions = new ConditionalBlocks(".");
  private final Device device;
  private Section section;
  private SourceLine line;

  AssemblyUnit(Chip mcu, Dialect dialect, Linker linker, SourceLine first) {
    this.mcu = mcu;
    this.linker = linker;
    this.scope = linker.newScope(dialect);
    this.registers = new RegisterNames(dialect);
    this.line = first;
    this.section = linker.newSection(".text", Section.Memory.FLASH, first);
    this.device = new Device(mcu, scope);
    scope.adviseWith(this::advice);
  }

  ConditionalBlocks conditions() {
    return conditions;
  }

  Device device() {
    return device;
  }

  /** Returns whether {@code .ifdef} holds. */
  boolean isDefined(String name) {
    return scope.isDefined(name) || device.defines(name);
  }

  private String advice(String name) {
    return registers.number(name) == RegisterNames.NONE
        ? device.advice(name)
        : " is a register, but a value or label belongs here; check the instruction";
  }

  /** Returns where a segment starts: after what earlier files in Atmel syntax have put there. */
  int endOfFixed(Section.Memory memory) {
    return linker.endOfFixed(memory);
  }

  Chip mcu() {
    return mcu;
  }

  Dialect dialect() {
    return scope.dialect();
  }

  SymbolTable scope() {
    return scope;
  }

  RegisterNames registers() {
    return registers;
  }

  SourceLine line() {
    return line;
  }

  void moveTo(SourceLine next) {
    line = next;
  }

  Section section() {
    return section;
  }

  void enter(Section next) {
    section = next;
  }

  Section newSection(String name, Section.Memory memory) {
    return linker.newSection(name, memory, line);
  }

  /** Returns the address that lies some bytes ahead, counted as the dialect counts it. */
  Expr here(int ahead) {
    if (dialect() == Dialect.GNU) {
      return new Expr.Constant(new LinkValue(section, section.size() + ahead));
    }
    return Expr.of((section.address() + section.size() + ahead) / addressUnit());
  }

  /** Returns how many bytes one step of an address spans in the current section. */
  int addressUnit() {
    return section.memory() == Section.Memory.FLASH ? dialect().codeUnit() : 1;
  }

  Expr expression(Tokens tokens) {
    return ExprParser.parse(tokens, scope, here(0));
  }

  /** Reads an expression whose value must be known already. */
  long constant(Tokens tokens) {
    return expression(tokens).number();
  }

  void label(String name) {
    linker.countLabel(line);
    if (SymbolTable.isDigits(name)) {
      if (dialect() == Dialect.ATMEL) {
        throw new StatementError(
            "Atmel syntax has no numbered labels; start " + name + " with a letter");
      }
      scope.defineNumbered(name, here(0), line);
      return;
    }
    scope.define(name, here(0), line);
    boolean hidden = dialect() == Dialect.GNU ? name.startsWith(".L") : name.contains(".");
    if (section.memory() == Section.Memory.FLASH && !hidden) {
      linker.addLabel(scope, name, section);
    }
  }

  /** Adds bytes whose values are worked out when all addresses are known. */
  void emit(long size, Patch patch) {
    linker.defer(section, size, line, patch);
  }

  /** Adds {@code count} copies of a value of {@code width} bytes. */
  void emit(long count, int width, Expr value) {
    long size = Math.min(count, Integer.MAX_VALUE) * width;
    emit(count < 0 ? count : size, new Datum((int) count, width, value));
  }

  void emit(byte[] bytes) {
    for (byte value : bytes) {
      emit(1, 1, Expr.of(value));
    }
  }

  private record Datum(int count, int width, Expr value) implements Patch {
    @Override
    public void write(Section section, int offset) {
      long number = value.number();
      long excess = width < Long.BYTES ? number >> (8 * width) : 0;
      if (excess != 0 && excess != -1) {
        throw new StatementError(
            number + " does not fit " + 8 * width + " bits; use a wider directive, or mask it");
      }
      if (number != 0 && section.memory() == Section.Memory.BSS) {
        throw new StatementError(
            section.name() + " only reserves room; put values in .data or in flash");
      }
      for (int i = 0; i < count && width > 0; i++) {
        section.put(offset + i * width, width, number);
      }
    }
  }
}
