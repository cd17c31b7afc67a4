package fixlab.avrsim.internal.asm;

import fixlab.avrsim.isa.Opcode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Every spelling of an instruction: the opcodes' own mnemonics, and the aliases. */
final class Mnemonics {
  /** How the written operands become the opcode's two. */
  enum OperandRule {
    PLAIN,
    /** {@code lsl r1} is {@code add r1, r1}. */
    DOUBLED,
    /** {@code breq k} is {@code brbs 1, k}. */
    FIRST_IMPLIED,
    /** {@code ser r16} is {@code ldi r16, 255}. */
    SECOND_IMPLIED,
    /** {@code cbr r16, k} is {@code andi r16, ~k}. */
    INVERTED
  }

  /** A spelling, with the value of the operand that it implies, if any. */
  record Form(Opcode opcode, OperandRule shape, int implied) {}

  private static final Map<String, Form> FORMS = forms();

  private Mnemonics() {}

  /** Returns what a mnemonic means; of several addressing modes, the first. */
  static @Nullable Form find(String mnemonic) {
    return FORMS.get(mnemonic);
  }

  static Set<String> all() {
    return FORMS.keySet();
  }

  private static Map<String, Form> forms() {
    Map<String, Form> forms = new HashMap<>();
    for (Opcode opcode : Opcode.values()) {
      forms.putIfAbsent(opcode.mnemonic(), new Form(opcode, OperandRule.PLAIN, 0));
    }
    forms.put("lsl", new Form(Opcode.ADD, OperandRule.DOUBLED, 0));
    forms.put("rol", new Form(Opcode.ADC, OperandRule.DOUBLED, 0));
    forms.put("tst", new Form(Opcode.AND, OperandRule.DOUBLED, 0));
    forms.put("clr", new Form(Opcode.EOR, OperandRule.DOUBLED, 0));
    forms.put("ser", new Form(Opcode.LDI, OperandRule.SECOND_IMPLIED, 0xff));
    forms.put("sbr", new Form(Opcode.ORI, OperandRule.PLAIN, 0));
    forms.put("cbr", new Form(Opcode.ANDI, OperandRule.INVERTED, 0));
    forms.put("brlo", new Form(Opcode.BRBS, OperandRule.FIRST_IMPLIED, 0));
    forms.put("brsh", new Form(Opcode.BRBC, OperandRule.FIRST_IMPLIED, 0));
    List<String> ifSet = List.of("cs", "eq", "mi", "vs", "lt", "hs", "ts", "ie");
    List<String> ifClear = List.of("cc", "ne", "pl", "vc", "ge", "hc", "tc", "id");
    for (int bit = 0; bit < 8; bit++) {
      String flag = "cznvshti".substring(bit, bit + 1);
      forms.put("se" + flag, new Form(Opcode.BSET, OperandRule.FIRST_IMPLIED, bit));
      forms.put("cl" + flag, new Form(Opcode.BCLR, OperandRule.FIRST_IMPLIED, bit));
      forms.put("br" + ifSet.get(bit), new Form(Opcode.BRBS, OperandRule.FIRST_IMPLIED, bit));
      forms.put("br" + ifClear.get(bit), new Form(Opcode.BRBC, OperandRule.FIRST_IMPLIED, bit));
    }
    return Map.copyOf(forms);
  }
}
