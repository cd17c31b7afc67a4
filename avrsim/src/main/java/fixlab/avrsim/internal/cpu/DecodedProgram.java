package fixlab.avrsim.internal.cpu;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.internal.cpu.Step.Kind;
import fixlab.avrsim.isa.Instruction;
import fixlab.avrsim.isa.Opcode;
import fixlab.avrsim.isa.Operand;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The {@link Step}s of a program, by word address. Threads may share one. */
public final class DecodedProgram {
  static final Step REFUSED =
      new Step(Kind.REFUSE, AluOperation.PUT_FLAGS, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0);

  private final Image image;

  /** Filled on demand. Steps are immutable, so a race at worst decodes one twice. */
  private final @Nullable Step[] steps;

  public DecodedProgram(Image image) {
    this.image = image;
    this.steps = new Step[(image.flashBytes() + 1) / 2];
  }

  public Image image() {
    return image;
  }

  /** Returns whether a word address lies in the program. */
  public boolean contains(int address) {
    return address >= 0 && address < steps.length;
  }

  /** Returns the step at any address. */
  public Step step(int address) {
    if (!contains(address)) {
      return REFUSED;
    }
    Step step = steps[address];
    return step == null ? decode(address) : step;
  }

  /** Returns the instruction at an address, or nothing where the word is illegal. */
  public Optional<Instruction> instruction(int address) {
    return Instruction.decode(image.word(address), image.word(address + 1));
  }

  /** Returns why the instruction at an address in the program cannot be run, if it cannot. */
  public Optional<String> refusal(int address) {
    return instruction(address)
        .map(instruction -> refusal(instruction, new Decoder(this, instruction, address).step()))
        .orElseGet(
            () ->
                Optional.of(
                    hex(image.word(address))
                        + " is an illegal opcode on the "
                        + image.mcu()
                        + "; if it is data, end the code before it with ret or a jump"));
  }

  /** Returns {@code file:line} for a word address, or else the nearest label and the address. */
  public String place(int address) {
    int at = 2 * address;
    return image.place(at).orElseGet(() -> label(at) + hex(at));
  }

  /** Returns the complaint about a data address that is neither SRAM nor a plain register. */
  public String inaccessible(int address) {
    Chip mcu = image.mcu();
    String name = Peripherals.name(mcu, address);
    if (!name.equals(Peripherals.RESERVED)) {
      return "touches %s (data address %s), but peripherals are not emulated; take it out, or pass the value as an argument"
          .formatted(name, hex(address));
    }
    String what = address < mcu.sramStart() ? "a reserved I/O address" : "outside memory";
    return "accesses %s, which is %s; keep to the SRAM of the %s, %s to %s"
        .formatted(hex(address), what, mcu, hex(mcu.sramStart()), hex(mcu.ramEnd()));
  }

  /** Returns a word as messages show it. */
  public static String hex(int word) {
    return String.format(Locale.ROOT, "0x%04x", word);
  }

  private Step decode(int address) {
    Step step =
        instruction(address)
            .filter(legal -> refusal(address).isEmpty())
            .map(legal -> new Decoder(this, legal, address).step())
            .orElse(REFUSED);
    steps[address] = step;
    return step;
  }

  private Optional<String> refusal(Instruction instruction, Step step) {
    if (instruction.opcode() == Opcode.SLEEP) {
      return Optional.of("sleep waits for an interrupt, and none is emulated; take it out");
    }
    if (instruction.opcode() == Opcode.SPM) {
      return Optional.of("spm writes flash, which is not emulated; keep the data in SRAM");
    }
    boolean movesPointer =
        switch (step.kind()) {
          case LOAD, STORE, LOAD_FLASH -> step.b() != 0;
          default -> false;
        };
    if (movesPointer && (step.to() & ~1) == step.a()) {
      return Optional.of(
          "the chip leaves " + instruction + " undefined; use a register outside the pointer");
    }
    return port(instruction)
        .filter(port -> !DataSpace.isRegister(image.mcu(), port))
        .map(this::inaccessible);
  }

  private static Optional<Integer> port(Instruction instruction) {
    Opcode opcode = instruction.opcode();
    if (opcode.first() == Operand.PORT || opcode.first() == Operand.LOW_PORT) {
      return Optional.of(DataSpace.PORTS + instruction.first());
    }
    return opcode.second() == Operand.PORT
        ? Optional.of(DataSpace.PORTS + instruction.second())
        : Optional.empty();
  }

  private String label(int at) {
    return image.symbols().entrySet().stream()
        .filter(symbol -> symbol.getValue() <= at)
        .max(
            Map.Entry.<String, Integer>comparingByValue().thenComparing(Map.Entry.comparingByKey()))
        .map(symbol -> symbol.getKey() + " at ")
        .orElse("");
  }
}
