package fixlab.compiler.codegen;

import fixlab.compiler.graph.StateVariable;
import fixlab.fixcore.word.QFormat;
import fixlab.fixcore.word.Word;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** A step function's state: its variables one after the other in SRAM, under one symbol. */
final class StateBlock {
  static final String SYMBOL = "expression_state";

  private StateBlock() {}

  /** Returns the assembly that defines the state, or nothing if there is none. */
  static String definition(String symbol, List<StateVariable> state) {
    if (state.isEmpty()) {
      return "";
    }
    String words =
        state.stream()
            .map(each -> data(each.initial().word()) + "    ; " + each.name() + "\n")
            .collect(Collectors.joining());
    // avr-gcc links the start-up code that fills variables only if some file names it.
    return """

                .section .data.%1$s,"aw",@progbits
                .global __do_copy_data
                .global %1$s
        %1$s:
        %2$s\
        """
        .formatted(symbol, words);
  }

  /** Returns how many bytes lie before a variable. */
  static int offset(List<StateVariable> state, StateVariable variable) {
    return bytes(state.subList(0, state.indexOf(variable)));
  }

  static int bytes(List<StateVariable> state) {
    return state.stream().mapToInt(StateVariable::bytes).sum();
  }

  private static String data(Word value) {
    return value.format().bytes() == 2
        ? "        .word " + value.toHexString()
        : IntStream.range(0, value.format().bytes())
            .mapToObj(i -> QFormat.UINT8.word(value.units() >> (Byte.SIZE * i)).toHexString())
            .collect(Collectors.joining(", ", "        .byte ", ""));
  }
}
