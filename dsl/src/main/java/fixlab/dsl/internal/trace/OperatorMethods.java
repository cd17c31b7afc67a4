package fixlab.dsl.internal.trace;

import fixlab.avrsim.error.BadInputException;
import fixlab.fixcore.operation.Operation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The arithmetic methods of a fixed-point value, by the names under which Groovy calls them. */
final class OperatorMethods {
  private static final Map<String, Operation> NAMED =
      Map.of(
          "plus", Operation.ADD,
          "minus", Operation.SUBTRACT,
          "multiply", Operation.MULTIPLY,
          "div", Operation.DIVIDE,
          "negative", Operation.NEGATE,
          "leftShift", Operation.SHIFT_LEFT,
          "rightShift", Operation.SHIFT_RIGHT,
          "toFix88", Operation.TO_FIX88,
          "toFix412", Operation.TO_FIX412);

  private OperatorMethods() {}

  interface Method {
    Object apply(Object self, Object[] others);
  }

  static Optional<Method> find(String name, int arguments) {
    if (name.equals("positive") && arguments == 0) {
      return Optional.of((self, others) -> self);
    }
    if (name.equals("power") && arguments == 1) {
      return Optional.of((self, others) -> Operators.power(self, others[0]));
    }
    if (name.equals("xor")) {
      throw caretIsNoPower();
    }
    return Arrays.stream(Operation.values())
        .filter(each -> each == NAMED.get(name) || each.functionNames().contains(name))
        .filter(each -> each.arity() == 1 + arguments)
        .findFirst()
        .map(operation -> (self, others) -> Operators.apply(operation, operands(self, others)));
  }

  static boolean isOperator(String name) {
    return NAMED.containsKey(name);
  }

  static BadInputException caretIsNoPower() {
    return new BadInputException("^ is not a power: write x**2");
  }

  private static Object[] operands(Object self, Object[] others) {
    List<Object> operands = new ArrayList<>(Arrays.asList(others));
    operands.add(0, self);
    return operands.toArray();
  }
}
