package fixlab.compiler.codegen;

import fixlab.compiler.graph.StateVariable;
import java.util.List;
import java.util.stream.Collectors;

/** A step function's state: a word of SRAM for each variable, under one symbol. */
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
            .map(
                each ->
                    "        .word "
                        + each.initial().format().ofBits(each.initial().bits()).toHexString()
                        + "    ; "
                        + each.name()
                        + "\n")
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
}
