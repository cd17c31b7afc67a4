package fixlab.avrsim.emulator;

import fixlab.avrsim.internal.asm.Disassembly;
import fixlab.avrsim.internal.cpu.DecodedProgram;
import fixlab.avrsim.isa.Instruction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What a program's instructions look like to a reader: as machine code, and as source. */
public final class SourceMap {
  private static final int TAB_STOP = 8;

  private final DecodedProgram code;
  private final Map<Integer, String> labels = new HashMap<>();
  private final Map<String, List<String>> files = new HashMap<>();

  /** A line of a file, counted from 1. */
  public record Place(String file, int line) {
    @Override
    public String toString() {
      return file + ":" + line;
    }
  }

  SourceMap(DecodedProgram code) {
    this.code = code;
    // The linker marks the ends of its sections, which may be where a routine starts.
    new TreeMap<>(code.image().symbols())
        .forEach(
            (name, at) ->
                labels.merge(
                    at, name, (first, next) -> first.matches("__\\w+_(start|end)") ? next : first));
  }

  /** Returns where the instruction at a word address comes from, if the program knows. */
  public Optional<Place> place(int address) {
    return code.image()
        .place(2 * address)
        .map(
            place -> {
              int colon = place.lastIndexOf(':');
              return new Place(
                  place.substring(0, colon), Integer.parseInt(place.substring(colon + 1)));
            });
  }

  /** Returns {@code file:line} for a word address, or else the nearest label and the address. */
  public String describe(int address) {
    return code.place(address);
  }

  /** Returns a line as it was written, with spaces for tabs. */
  public String text(Place place) {
    List<String> lines =
        files.computeIfAbsent(
            place.file(), file -> code.image().text(file).orElse("").lines().toList());
    StringBuilder text = new StringBuilder();
    for (char c : (place.line() > lines.size() ? "" : lines.get(place.line() - 1)).toCharArray()) {
      if (c == '\t') {
        text.append(" ".repeat(TAB_STOP - text.length() % TAB_STOP));
      } else {
        text.append(Character.isISOControl(c) || Character.isSpaceChar(c) ? ' ' : c);
      }
    }
    return text.toString().stripTrailing();
  }

  /** Returns the instruction at a word address; a target is a label or a byte address. */
  public String instruction(int address) {
    Instruction instruction = code.instruction(address).orElseThrow();
    return switch (instruction.opcode().flow()) {
      case BRANCH, JUMP, CALL -> {
        int target = 2 * instruction.target(address);
        yield Disassembly.of(instruction, labels.getOrDefault(target, DecodedProgram.hex(target)));
      }
      default -> Disassembly.of(instruction);
    };
  }
}
