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
      Map.ofEntries(
          Map.entry("plus", Operation.ADD),
          Map.entry("minus", Operation.SUBTRACT),
          Map.entry("multiply", Operation.MULTIPLY),
          Map.entry("div", Operation.DIVIDE),
          Map.entry("remainder", Operation.REMAINDER),
          Map.entry("and", Operation.AND),
          Map.entry("or", Operation.OR),
          Map.entry("negative", Operation.NEGATE),
          Map.entry("bitwiseNegate", Operation.COMPLEMENT),
          Map.entry("leftShift", Operation.SHIFT_LEFT),
          Map.entry("rightShift", Operation.SHIFT_RIGHT),
          Map.entry("toFix88", Operation.TO_FIX88),
          Map.entry("toFix412", Operation.TO_FIX412));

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
    if (name.equals("xor") && arguments == 1) {
      return Optional.of((self, others) -> caret(self, others[0]));
    }
    if (name.equals("fix") || name.equals("reinterpret")) {
      Method convert =
          (self, others) ->
              name.equals("fix")
                  ? Operators.fix(self, others[0])
                  : Operators.reinterpret(self, others[0]);
      return Optional.of(convert).filter(any -> arguments == 1);
    }
    return Arrays.stream(Operation.values())
        .filter(each -> each == NAMED.get(name) || each.functionNames().contains(name))
        .filter(
            each -> each == Operation.COMPLEMENT ? arguments == 0 : each.arity() == 1 + arguments)
        .findFirst()
        .map(operation -> (self, others) -> Operators.apply(operation, operands(self, others)));
  }

  static boolean isOperator(String name) {
    return NAMED.containsKey(name);
  }

  /**
   * Between two fixed-point values {@code ^} is xor; with a plain number it is likely meant as a
   * power.
   */
  static Object caret(Object left, Object right) {
    if (!Operators.isFixed(right)) {
      throw new BadInputException("^ is not a power: write x**2, or for the bits xor(a, b)");
    }
    return Operators.apply(Operation.XOR, left, right);
  }

  private static Object[] operands(Object self, Object[] others) {
    List<Object> operands = new ArrayList<>(Arrays.asList(others));
    operands.add(0, self);
    return operands.toArray();
  }
}
