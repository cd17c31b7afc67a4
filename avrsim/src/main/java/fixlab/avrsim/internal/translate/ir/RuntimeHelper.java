package fixlab.avrsim.internal.translate.ir;

import fixlab.avrsim.internal.cpu.Alu;
import fixlab.avrsim.internal.cpu.AluOperation;
import fixlab.avrsim.internal.cpu.Cell;
import fixlab.avrsim.internal.cpu.Taint;
import java.util.List;

/** The functions through which translated code uses the interpreter's rules for unset bits. */
public enum RuntimeHelper {
  OUTCOME("outcome"),
  UNSET("unset"),
  CODE_ADDRESS("codeAddress");

  private static final List<AluOperation> OPERATIONS = List.of(AluOperation.values());

  private final String method;

  RuntimeHelper(String method) {
    this.method = method;
  }

  /** Returns the name of the static method of this class that computes the function. */
  public String method() {
    return method;
  }

  /** Returns the expression for a call, or its value if the arguments are constants. */
  public IntExpr of(IntExpr... arguments) {
    int[] x = new int[arguments.length];
    for (int i = 0; i < x.length; i++) {
      if (!(arguments[i] instanceof IntExpr.Constant constant)) {
        return new IntExpr.Call(this, List.of(arguments));
      }
      x[i] = constant.value();
    }
    return IntExpr.of(
        switch (this) {
          case OUTCOME -> outcome(x[0], x[1], x[2], x[3], x[4]);
          case UNSET -> unset(x[0], x[1], x[2], x[3], x[4], x[5]);
          case CODE_ADDRESS -> codeAddress(x[0], x[1]);
        });
  }

  /** Returns the argument that stands for an operation. */
  public static IntExpr number(AluOperation operation) {
    return IntExpr.of(OPERATIONS.indexOf(operation));
  }

  public static int outcome(int operation, int a, int b, int k, int sreg) {
    return Alu.compute(OPERATIONS.get(operation), Cell.value(a), Cell.value(b), k, sreg);
  }

  public static int unset(int operation, int a, int b, int k, int sreg, int outcome) {
    return Cell.isSet(a | b | sreg)
        ? 0
        : Taint.unset(OPERATIONS.get(operation), a, b, k, sreg, outcome);
  }

  public static int codeAddress(int low, int high) {
    return Cell.codeAddress(low, high);
  }
}
