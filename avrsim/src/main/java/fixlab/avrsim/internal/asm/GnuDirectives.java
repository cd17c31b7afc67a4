package fixlab.avrsim.internal.asm;

import fixlab.avrsim.internal.asm.link.Expr;
import fixlab.avrsim.internal.asm.link.LinkValue;
import fixlab.avrsim.internal.asm.link.Linker;
import fixlab.avrsim.internal.asm.link.Section;
import fixlab.avrsim.internal.asm.text.AsmLiterals;
import fixlab.avrsim.internal.asm.text.Dialect;
import fixlab.avrsim.internal.asm.text.StatementError;
import fixlab.avrsim.internal.asm.text.Token;
import fixlab.avrsim.internal.asm.text.Tokens;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** The GNU assembler's directives for sections, names and data. */
final class GnuDirectives implements Directives {
  private static final int WIDEST_ALIGNMENT = 15;
  private static final Pattern DATA =
      Pattern.compile("\\.(\\d?byte|word|short|value|long|quad|[su]leb128)");

  private final AssemblyUnit unit;
  private final Map<String, Section> sections = new HashMap<>();
  private final Deque<Section> pushed = new ArrayDeque<>();
  private final Set<String> locals = new HashSet<>();
  private Section previous;

  GnuDirectives(AssemblyUnit unit) {
    this.unit = unit;
    this.previous = unit.section();
    sections.put(".text", unit.section());
    unit.scope().provide("__tmp_reg__", 0);
    unit.scope().provide("__zero_reg__", 1);
    unit.scope().provide("__SP_L__", 0x3d);
    unit.scope().provide("__SP_H__", 0x3e);
    unit.scope().provide("__SREG__", 0x3f);
  }

  @Override
  public boolean run(String directive, Tokens tokens) {
    if (unit.section().memory() == Section.Memory.NONE && DATA.matcher(directive).matches()) {
      // A debugger's tables are no part of the program, and may name what only .loc defines.
      tokens.rest();
      return true;
    }
    switch (directive) {
      case ".text", ".data", ".bss" -> enter(section(directive, ""));
      case ".section" -> enter(section(tokens));
      case ".pushsection" -> {
        pushed.push(unit.section());
        enter(section(tokens));
      }
      case ".popsection" -> {
        if (pushed.isEmpty()) {
          throw new StatementError(".popsection needs a .pushsection above it");
        }
        enter(pushed.pop());
      }
      case ".previous" -> enter(previous);
      case ".global", ".globl", ".weak", ".local" -> declare(directive, tokens);
      case ".equ", ".set", ".equiv" -> assign(tokens, directive.equals(".equiv"));
      case ".comm", ".lcomm" -> common(tokens, directive.equals(".comm"));
      case ".byte", ".dc.b" -> data(tokens, 1);
      case ".word", ".short", ".hword", ".int", ".2byte", ".dc.w" -> data(tokens, 2);
      case ".long", ".4byte", ".dc.l" -> data(tokens, 4);
      case ".quad", ".8byte" -> data(tokens, 8);
      case ".ascii", ".asciz", ".string" -> strings(tokens, !directive.equals(".ascii"));
      case ".space", ".skip", ".zero", ".ds.b" ->
          unit.emit(unit.constant(tokens), 1, filler(tokens));
      case ".uleb128", ".sleb128" -> leb128(tokens, directive.equals(".sleb128"));
      case ".float", ".single" -> floats(tokens);
      case ".fill" -> fill(tokens);
      case ".org" -> origin(tokens);
      case ".balign", ".p2align", ".align" -> align(tokens, directive.equals(".balign"));
      // These speak to debuggers and listings, and change no byte.
      case ".type",
          ".size",
          ".func",
          ".endfunc",
          ".extern",
          ".hidden",
          ".file",
          ".ident",
          ".loc",
          ".stabs",
          ".stabn",
          ".stabd",
          ".list",
          ".nolist",
          ".title",
          ".sbttl",
          ".psize",
          ".eject",
          ".arch" ->
          tokens.rest();
      default -> {
        if (!directive.startsWith(".cfi_")) {
          return false;
        }
        tokens.rest();
      }
    }
    return true;
  }

  private void enter(Section section) {
    previous = unit.section();
    unit.enter(section);
  }

  private Section section(Tokens tokens) {
    String[] parts = tokens.rest().replace("\"", "").split(",", -1);
    if (parts[0].isEmpty()) {
      throw tokens.expected("the name of a section, such as .text");
    }
    return section(parts[0].strip(), parts.length > 1 ? parts[1] : "");
  }

  private Section section(String name, String flags) {
    Section section = sections.get(name);
    if (section == null) {
      Optional<Section.Memory> memory = Linker.memoryOf(name);
      if (memory.isEmpty() && !flags.contains("x")) {
        throw new StatementError(
            "the section " + name + " has no place; use .text, .progmem.data, .data or .bss");
      }
      section = unit.newSection(name, memory.orElse(Section.Memory.FLASH));
      sections.put(name, section);
    }
    return section;
  }

  private void declare(String directive, Tokens tokens) {
    do {
      if (directive.equals(".local")) {
        locals.add(tokens.name());
      } else {
        unit.scope().export(tokens.name(), directive.equals(".weak"));
      }
    } while (tokens.accept(","));
  }

  private void assign(Tokens tokens, boolean once) {
    String name = tokens.name();
    if (!tokens.accept("=")) {
      tokens.expect(",");
    }
    int register = unit.registers().number(tokens.peek().text());
    if (name.equals(".")) {
      origin(tokens);
    } else if (register != RegisterNames.NONE && !unit.scope().isDefined(tokens.peek().text())) {
      tokens.take();
      unit.registers().alias(name, register);
    } else if (once) {
      unit.scope().define(name, unit.expression(tokens), unit.line());
    } else {
      unit.registers().forget(name);
      unit.scope().set(name, unit.expression(tokens), unit.line());
    }
  }

  private void common(Tokens tokens, boolean shared) {
    String name = tokens.name();
    tokens.expect(",");
    long size = unit.constant(tokens);
    long alignment = tokens.accept(",") ? unit.constant(tokens) : 1;
    boolean global = shared && !locals.contains(name);
    Section current = unit.section();
    unit.enter(section(global ? "COMMON" : ".bss", ""));
    try {
      pad(Math.max(1, alignment), Expr.of(0), Long.MAX_VALUE);
      unit.label(name);
      unit.emit(size, 1, Expr.of(0));
    } finally {
      unit.enter(current);
    }
    if (global) {
      unit.scope().export(name, true);
    }
  }

  private void data(Tokens tokens, int width) {
    if (!tokens.atEnd()) {
      do {
        unit.emit(1, width, unit.expression(tokens));
      } while (tokens.accept(","));
    }
  }

  /** Seven bits to a byte, the lowest first; the top bit says that more follow. */
  private void leb128(Tokens tokens, boolean isSigned) {
    do {
      long rest = unit.constant(tokens);
      for (boolean more = true; more; ) {
        long low = rest & 0x7f;
        rest = isSigned ? rest >> 7 : rest >>> 7;
        more = rest != (isSigned && low >= 0x40 ? -1 : 0);
        unit.emit(1, 1, Expr.of(more ? low | 0x80 : low));
      }
    } while (tokens.accept(","));
  }

  private void strings(Tokens tokens, boolean terminated) {
    do {
      unit.emit(AsmLiterals.string(tokens.take(), Dialect.GNU));
      unit.emit(terminated ? 1 : 0, 1, Expr.of(0));
    } while (tokens.accept(",") || tokens.peek().kind() == Token.Kind.STRING);
  }

  private void floats(Tokens tokens) {
    for (String text : tokens.rest().split(",", -1)) {
      try {
        unit.emit(1, Float.BYTES, Expr.of(Float.floatToIntBits(Float.parseFloat(text))));
      } catch (NumberFormatException e) {
        throw new StatementError("expected a number such as -1.5e3, not '" + text.strip() + "'");
      }
    }
  }

  private Expr filler(Tokens tokens) {
    return tokens.accept(",") && !tokens.peek().is(",") ? unit.expression(tokens) : Expr.of(0);
  }

  private void fill(Tokens tokens) {
    long count = unit.constant(tokens);
    long width = tokens.accept(",") ? unit.constant(tokens) : 1;
    if (width < 0 || width > Long.BYTES) {
      throw new StatementError(".fill takes a size from 0 to 8, not " + width);
    }
    // GNU's assembler takes at most four bytes of the value, and drops the rest without a word.
    long mask = (1L << (8 * Math.min(width, 4))) - 1;
    unit.emit(count, (int) width, Expr.of(filler(tokens).number() & mask));
  }

  private void origin(Tokens tokens) {
    LinkValue target = unit.expression(tokens).evaluate(0);
    long offset = unit.section().equals(target.base()) ? target.offset() : target.number();
    if (offset < unit.section().size()) {
      throw new StatementError(
          ".org cannot go back to " + offset + " from " + unit.section().size() + "; raise it");
    }
    unit.emit(offset - unit.section().size(), 1, filler(tokens));
  }

  private void align(Tokens tokens, boolean inBytes) {
    long amount = unit.constant(tokens);
    if (!inBytes && (amount < 0 || amount > WIDEST_ALIGNMENT)) {
      throw new StatementError(
          "this takes an exponent from 0 to 15, not " + amount + "; or use .balign");
    }
    Expr filler = filler(tokens);
    long most = tokens.accept(",") ? unit.constant(tokens) : 0;
    pad(inBytes ? Math.max(1, amount) : 1L << amount, filler, most > 0 ? most : Long.MAX_VALUE);
  }

  private void pad(long multiple, Expr filler, long most) {
    if (Long.bitCount(multiple) != 1 || multiple > 1 << WIDEST_ALIGNMENT) {
      throw new StatementError("an alignment is a power of two up to 32768, not " + multiple);
    }
    unit.section().align((int) multiple);
    long padding = -unit.section().size() & (multiple - 1);
    unit.emit(padding <= most ? padding : 0, 1, filler);
  }
}
