package fixlab.avrsim.internal.translate.jvm;

import static org.objectweb.asm.Type.BYTE_TYPE;
import static org.objectweb.asm.Type.INT_TYPE;

import fixlab.avrsim.internal.cpu.DirtyPages;
import fixlab.avrsim.internal.translate.ir.Array;
import fixlab.avrsim.internal.translate.ir.IntCondition;
import fixlab.avrsim.internal.translate.ir.IntExpr;
import fixlab.avrsim.internal.translate.ir.Operator;
import fixlab.avrsim.internal.translate.ir.RuntimeHelper;
import fixlab.avrsim.internal.translate.ir.Statement;
import java.util.HashMap;
import java.util.Map;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.InstructionAdapter;

/** Writes statements into the body of {@link Region#run}. */
final class StatementWriter {
  // The method's parameters, as JVM locals.
  static final int BLOCK = 1;
  private static final int FRAME = 2;
  private static final int MEMORY = 3;
  private static final int INITIAL = 4;
  private static final int FLASH = 5;
  private static final int ARGUMENTS = 6;
  private static final int RESULTS = 7;
  private static final int CYCLES = 8;
  private static final int FIRST_FREE = 9;

  private static final Type ARRAY = Type.getType(int[].class);

  private final InstructionAdapter out;
  private final int sramStart;
  private final Map<Object, Integer> locals = new HashMap<>();

  StatementWriter(InstructionAdapter out, int sramStart) {
    this.out = out;
    this.sramStart = sramStart;
  }

  void write(Statement statement, Label handBack) {
    if (statement instanceof Statement.Assign assign) {
      push(assign.value());
      out.store(local(assign.variable()), INT_TYPE);
    } else if (statement instanceof Statement.Store store) {
      pushArray(store.array());
      push(store.index());
      push(store.value());
      out.astore(INT_TYPE);
    } else if (statement instanceof Statement.Guard guard) {
      jumpIf(guard.condition(), false, handBack);
    } else if (statement instanceof Statement.Restore restore) {
      push(restore.pages());
      out.iconst(sramStart);
      out.load(INITIAL, ARRAY);
      out.load(MEMORY, ARRAY);
      out.invokestatic(Type.getInternalName(DirtyPages.class), "copy", "(II[I[I)V", false);
    }
  }

  void jumpIf(IntCondition condition, boolean truth, Label target) {
    push(condition.left());
    push(condition.right());
    out.visitJumpInsn(
        switch (condition.relation()) {
          case EQUAL -> truth ? Opcodes.IF_ICMPEQ : Opcodes.IF_ICMPNE;
          case AT_MOST -> truth ? Opcodes.IF_ICMPLE : Opcodes.IF_ICMPGT;
        },
        target);
  }

  /** Takes a variable from the frame. */
  void fetch(int variable) {
    out.load(FRAME, ARRAY);
    out.iconst(variable);
    out.aload(INT_TYPE);
    out.store(local(variable), INT_TYPE);
  }

  /** Leaves a variable in the frame. */
  void spill(int variable) {
    out.load(FRAME, ARRAY);
    out.iconst(variable);
    out.load(local(variable), INT_TYPE);
    out.astore(INT_TYPE);
  }

  private void push(IntExpr expr) {
    if (expr instanceof IntExpr.Constant constant) {
      out.iconst(constant.value());
    } else if (expr instanceof IntExpr.Variable variable) {
      out.load(local(variable.number()), INT_TYPE);
    } else if (expr instanceof IntExpr.Binary binary) {
      push(binary.left());
      push(binary.right());
      out.visitInsn(opcode(binary.operator()));
    } else if (expr instanceof IntExpr.Element element) {
      pushArray(element.array());
      push(element.index());
      out.aload(element.array().equals(Array.FLASH) ? BYTE_TYPE : INT_TYPE);
    } else if (expr instanceof IntExpr.Call call) {
      call.arguments().forEach(this::push);
      String descriptor = "(" + "I".repeat(call.arguments().size()) + ")I";
      out.invokestatic(
          Type.getInternalName(RuntimeHelper.class), call.helper().method(), descriptor, false);
    }
  }

  /** Keeps a column in a local from here on. HotSpot vectorises only a loop that finds it there. */
  void hold(Array column) {
    pushArray(column);
    out.store(local(column), ARRAY);
  }

  private void pushArray(Array array) {
    if (locals.containsKey(array)) {
      out.load(local(array), ARRAY);
      return;
    }
    int parameter =
        switch (array.kind()) {
          case MEMORY -> MEMORY;
          case FLASH -> FLASH;
          case ARGUMENTS -> ARGUMENTS;
          case RESULTS -> RESULTS;
          case CYCLES -> CYCLES;
        };
    out.load(parameter, ARRAY);
    if (parameter == ARGUMENTS || parameter == RESULTS) {
      out.iconst(array.column());
      out.aload(ARRAY);
    }
  }

  private int local(Object variableOrArray) {
    return locals.computeIfAbsent(variableOrArray, any -> FIRST_FREE + locals.size());
  }

  private static int opcode(Operator operator) {
    return switch (operator) {
      case PLUS -> Opcodes.IADD;
      case MINUS -> Opcodes.ISUB;
      case TIMES -> Opcodes.IMUL;
      case AND -> Opcodes.IAND;
      case OR -> Opcodes.IOR;
      case XOR -> Opcodes.IXOR;
      case LEFT -> Opcodes.ISHL;
      case RIGHT -> Opcodes.ISHR;
      case UNSIGNED_RIGHT -> Opcodes.IUSHR;
    };
  }
}
