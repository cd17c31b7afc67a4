package fixlab.avrsim.internal.asm.link;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.chip.Reach;
import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.internal.asm.text.Dialect;
import fixlab.avrsim.internal.asm.text.ErrorList;
import fixlab.avrsim.internal.asm.text.SourceLine;
import fixlab.avrsim.internal.asm.text.StatementError;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** Collects the sections and names of all files, and joins them into an image. */
public final class Linker {
  /** Far more than a chip holds, so that a program which is merely too large learns its size. */
  private static final int MOST_BYTES = 1 << 20;

  private static final int MOST_SECTIONS = 50_000;
  private static final int MOST_LABELS = 50_000;

  private record Pending(SourceLine line, Section section, int offset, Patch patch) {}

  private record CodeLabel(SymbolTable scope, String name, LinkValue location) {}

  private final Chip mcu;
  private final ErrorList errors;
  private final List<SymbolTable> scopes = new ArrayList<>();
  private final List<Section> sections = new ArrayList<>();
  private final List<Pending> patches = new ArrayList<>();
  private final List<CodeLabel> labels = new ArrayList<>();
  private final Map<String, Expr> shared = new HashMap<>();
  private final Map<String, SymbolTable> owners = new HashMap<>();
  private long reserved;
  private int labelCount;

  public Linker(Chip mcu, ErrorList errors) {
    this.mcu = mcu;
    this.errors = errors;
  }

  /** Returns the memory that avr-gcc gives a section of this name, if it knows the name. */
  public static Optional<Section.Memory> memoryOf(String name) {
    return SectionLayout.memoryOf(name);
  }

  /** Leaves room for an image at the start of flash and SRAM, and offers its symbols to all. */
  public void startAbove(Image below) {
    SourceLine line = new SourceLine("the code linked before", 1, "", null);
    Section code = newSection(".text", Section.Memory.FLASH, line);
    code.placeAt(0);
    reserve(code, SectionLayout.roundUp(below.flashBytes(), 2), line);
    Section variables = newSection(".bss", Section.Memory.BSS, line);
    variables.placeAt(mcu.sramStart());
    reserve(variables, below.data().length, line);
    below
        .symbols()
        .forEach((name, at) -> shared.put(name, new Expr.Constant(new LinkValue(code, at))));
  }

  public SymbolTable newScope(Dialect dialect) {
    SymbolTable scope = new SymbolTable(dialect, shared);
    scopes.add(scope);
    return scope;
  }

  /** Counts a label, of which a real program has far fewer than the limit. */
  public void countLabel(SourceLine line) {
    if (++labelCount > MOST_LABELS) {
      throw errors.fatal(line, "the program has more than " + MOST_LABELS + " labels; use fewer");
    }
  }

  public Section newSection(String name, Section.Memory memory, SourceLine line) {
    if (sections.size() == MOST_SECTIONS) {
      throw errors.fatal(line, "the program has more than " + MOST_SECTIONS + " sections");
    }
    Section section = new Section(name, memory, line);
    sections.add(section);
    return section;
  }

  public List<Section> sectionsNamed(String name) {
    return sections.stream().filter(section -> section.name().equals(name)).toList();
  }

  /** Adds zeros to a section and returns their offset. */
  private int reserve(Section section, long count, SourceLine line) {
    if (count < 0) {
      throw new StatementError("a size cannot be negative, and this one is " + count);
    }
    if (count > MOST_BYTES - reserved) {
      throw errors.fatal(line, tooLarge("more than " + MOST_BYTES, section.memory()));
    }
    reserved += count;
    section.grow((int) count, line);
    return section.size() - (int) count;
  }

  /** Adds bytes to a section that will be written at the end. */
  public void defer(Section section, long count, SourceLine line, Patch patch) {
    patches.add(new Pending(line, section, reserve(section, count, line), patch));
  }

  /** Lists the end of a section of flash among the image's symbols. */
  public void addLabel(SymbolTable scope, String name, Section section) {
    labels.add(new CodeLabel(scope, name, new LinkValue(section, section.size())));
  }

  /** Returns the byte address after all that has a fixed place in a memory, at least its start. */
  public int endOfFixed(Section.Memory memory) {
    return SectionLayout.endOfFixed(
        sections, memory, memory == Section.Memory.BSS ? mcu.sramStart() : 0);
  }

  /**
   * Returns the image, or throws a {@link BadInputException} with all errors so far. If only one
   * {@code routine} matters, an instruction that it cannot reach may lack an operand's value.
   */
  public Image link(Optional<String> routine) {
    share();
    checkOverlap();
    int fixedEnd = endOfFixed(Section.Memory.FLASH);
    int codeEnd = SectionLayout.place(sections, Section.Memory.FLASH, 0);
    int dataStart = SectionLayout.roundUp(endOfFixed(Section.Memory.BSS), 2);
    int dataEnd = SectionLayout.place(sections, Section.Memory.DATA, dataStart);

    int sramEnd = SectionLayout.place(sections, Section.Memory.BSS, dataEnd);
    SectionLayout.place(sections, Section.Memory.EEPROM, 0);
    SectionLayout.place(sections, Section.Memory.NONE, 0);
    int flashEnd = codeEnd + dataEnd - dataStart;
    Map.of(
            "_etext", codeEnd,
            "__data_load_start", codeEnd,
            "__data_load_end", flashEnd,
            "__data_start", dataStart,
            "__data_end", dataEnd,
            "__bss_start", dataEnd,
            "__bss_end", sramEnd,
            "__heap_start", sramEnd)
        .forEach((name, address) -> shared.putIfAbsent(name, Expr.of(address)));

    checkFit(flashEnd, mcu.flashBytes(), Section.Memory.FLASH);
    checkFit(sramEnd - mcu.sramStart(), mcu.sramBytes(), Section.Memory.BSS);
    settle();
    Map<Integer, Runnable> excusable = new TreeMap<>();
    Map<Integer, String> places = writePatches(excusable);
    if (routine.isEmpty() || !errors.isEmpty()) {
      excusable.values().forEach(Runnable::run);
    }
    errors.check();

    byte[] flash = new byte[flashEnd];
    // What an Atmel .org steps over stays erased; GNU sections are padded with zeros.
    Arrays.fill(flash, 0, fixedEnd, (byte) 0xff);
    byte[] data = new byte[sramEnd - mcu.sramStart()];
    for (Section section : sections) {
      if (section.size() > 0 && section.memory() == Section.Memory.FLASH) {
        section.copyTo(flash, section.address());
      } else if (section.size() > 0 && section.memory() == Section.Memory.DATA) {
        section.copyTo(data, section.address() - mcu.sramStart());
      }
    }
    System.arraycopy(data, dataStart - mcu.sramStart(), flash, codeEnd, flashEnd - codeEnd);
    Image image = new Image(mcu, flash, data, symbols(), places);
    if (!excusable.isEmpty()) {
      Reach reach = Reach.of(image, routine.orElseThrow());
      excusable.entrySet().stream()
          .filter(each -> reach.contains(each.getKey()))
          .forEach(each -> each.getValue().run());
      errors.check();
    }
    return image;
  }

  private void share() {
    for (boolean weak : List.of(false, true)) {
      for (SymbolTable scope : scopes) {
        for (Map.Entry<String, Boolean> export : scope.close().entrySet()) {
          if (export.getValue() == weak) {
            share(scope, export.getKey(), weak);
          }
        }
      }
    }
    // Atmel syntax has no .global: every label is offered.
    for (CodeLabel label : labels) {
      if (label.scope().dialect() == Dialect.ATMEL) {
        shared.putIfAbsent(label.name(), new Expr.Constant(label.location()));
      }
    }
  }

  private void share(SymbolTable scope, String name, boolean weak) {
    Symbol symbol = scope.use(name);
    SourceLine line = symbol.line();
    if (line == null) {
      return;
    }
    SymbolTable owner = owners.putIfAbsent(name, scope);
    if (owner == null) {
      shared.put(name, new Expr.Reference(symbol));
    } else if (weak) {
      symbol.define(new Expr.Reference(owner.use(name)), line);
    } else {
      String other = Objects.requireNonNull(owner.use(name).line()).place();
      errors.add(line, name + " is also a .global at " + other + "; rename one");
    }
  }

  private void checkOverlap() {
    List<Section> fixed = new ArrayList<>();
    for (Section section : sections) {
      if (section.isPlaced() && section.size() > 0 && section.memory() == Section.Memory.FLASH) {
        fixed.add(section);
      }
    }
    fixed.sort(Comparator.comparingInt(Section::address));
    for (int i = 1; i < fixed.size(); i++) {
      Section below = fixed.get(i - 1);
      Section above = fixed.get(i);
      if (above.address() < below.address() + below.size()) {
        errors.add(
            above.firstLine(),
            String.format(
                Locale.ROOT,
                "word address 0x%x is taken by the code that ends at %s; move the .org",
                above.address() / 2,
                below.lastLine().place()));
      }
    }
  }

  /** Works out the remaining names in the order of the source, which keeps their chains short. */
  private void settle() {
    for (SymbolTable scope : scopes) {
      for (Symbol symbol : scope.unsettled()) {
        try {
          symbol.evaluate(0);
        } catch (StatementError mistake) {
          if (scope.dialect() == Dialect.GNU) {
            // There a name may stand for something undefined, as long as nothing uses it.
            break;
          }
          symbol.blame(errors, mistake);
        }
      }
    }
  }

  /**
   * Returns each instruction's place. Those that fail are noted by address, with how to report
   * that.
   */
  private Map<Integer, String> writePatches(Map<Integer, Runnable> failed) {
    Map<Integer, String> places = new HashMap<>();
    for (Pending pending : patches) {
      int address = pending.section().address() + pending.offset();
      boolean isCode =
          pending.patch().isInstruction() && pending.section().memory() == Section.Memory.FLASH;
      try {
        pending.patch().write(pending.section(), pending.offset());
      } catch (StatementError mistake) {
        Runnable report = () -> errors.add(pending.line(), mistake);
        if (!isCode || failed.putIfAbsent(address, report) != null) {
          report.run();
        }
      }
      if (isCode) {
        places.put(address, pending.line().place());
      }
    }
    return places;
  }

  /** Where files use one name, it stands for the global label, or else for the first. */
  private Map<String, Integer> symbols() {
    Map<String, Integer> symbols = new HashMap<>();
    for (CodeLabel label : labels) {
      if (label.scope().equals(owners.get(label.name())) || !symbols.containsKey(label.name())) {
        symbols.put(label.name(), (int) label.location().number());
      }
    }
    return symbols;
  }

  private void checkFit(int needed, int available, Section.Memory memory) {
    if (needed > available) {
      Section culprit =
          sections.stream()
              .filter(s -> s.memory() == memory || s.memory() == Section.Memory.DATA)
              .max(Comparator.comparingInt(s -> s.size() == 0 ? 0 : s.address() + s.size()))
              .orElseThrow();
      throw errors.fatal(culprit.lastLine(), tooLarge(Integer.toString(needed), memory));
    }
  }

  private String tooLarge(String needed, Section.Memory memory) {
    boolean sram = memory == Section.Memory.BSS || memory == Section.Memory.DATA;
    return String.format(
        Locale.ROOT,
        "the program needs %s bytes of %s, but the %s has %d; make it smaller",
        needed,
        sram ? "SRAM" : "flash",
        mcu,
        sram ? mcu.sramBytes() : mcu.flashBytes());
  }
}
