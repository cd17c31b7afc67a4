package fixlab.dsl.internal.inspect;

import fixlab.avrsim.internal.asm.Disassembly;
import fixlab.avrsim.internal.cpu.Code;
import fixlab.avrsim.internal.isa.Instruction;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/** What a program's instructions look like to a reader: as machine code, and as source. */
final class SourceCode {
  private static final int TAB_STOP = 8;

  private final Code code;
  private final Map<Integer, String> labels = new HashMap<>();
  private final Map<String, List<String>> files = new HashMap<>();

  /** A line of a file, counted from 1. */
  record Place(String file, int line) {
    @Override
    public String toString() {
      return file + ":" + line;
    }
  }

  SourceCode(Code code) {
    this.code = code;
    new TreeMap<>(code.image().symbols()).forEach((name, at) -> labels.putIfAbsent(at, name));
  }

  /** Returns where the instruction at a word address comes from, if the program knows. */
  Optional<Place> place(int address) {
    return code.image()
        .place(2 * address)
        .map(
            place -> {
              int colon = place.lastIndexOf(':');
              return new Place(
                  place.substring(0, colon), Integer.parseInt(place.substring(colon + 1)));
            });
  }

  /** Returns a line as it was written, with spaces for tabs. */
  String text(Place place) {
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
  String instruction(int address) {
    Instruction instruction = code.instruction(address).orElseThrow();
    return switch (instruction.opcode().flow()) {
      case BRANCH, JUMP, CALL -> {
        int target = 2 * instruction.target(address);
        yield Disassembly.of(instruction, labels.getOrDefault(target, Code.hex(target)));
      }
      default -> Disassembly.of(instruction);
    };
  }
}
