package fixlab.avrsim.internal.asm;

import fixlab.avrsim.isa.Instruction;
import java.util.List;
import java.util.Objects;

/**
 * Instructions as people write them: {@code breq}, not {@code brbs 1}; {@code clr}, not {@code
 * eor}.
 */
public final class Disassembly {
  private static final List<String> MNEMONICS = Mnemonics.all().stream().sorted().toList();

  private Disassembly() {}

  /** Returns an instruction in GNU syntax. */
  public static String of(Instruction instruction) {
    for (String mnemonic : MNEMONICS) {
      Mnemonics.Form form = Objects.requireNonNull(Mnemonics.find(mnemonic));
      if (form.opcode() != instruction.opcode()) {
        continue;
      }
      if (form.shape() == Mnemonics.OperandRule.DOUBLED
          && instruction.first() == instruction.second()) {
        return mnemonic + " " + form.opcode().first().format(instruction.first());
      }
      if (form.shape() == Mnemonics.OperandRule.FIRST_IMPLIED
          && instruction.first() == form.implied()) {
        return (mnemonic + " " + form.opcode().second().format(instruction.second())).strip();
      }
    }
    return instruction.toString();
  }

  /** Returns a branch, jump or call with a name for its target. */
  public static String of(Instruction instruction, String target) {
    String text = of(instruction);
    return text.substring(0, text.indexOf(' ') + 1) + target;
  }
}
