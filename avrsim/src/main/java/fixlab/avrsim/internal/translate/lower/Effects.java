package fixlab.avrsim.internal.translate.lower;

import static fixlab.avrsim.internal.cpu.DataSpace.DISCARD;
import static fixlab.avrsim.internal.cpu.DataSpace.NULL_POINTER;
import static fixlab.avrsim.internal.cpu.DataSpace.SREG;

import fixlab.avrsim.internal.cpu.DataSpace;
import fixlab.avrsim.internal.cpu.Flags;
import fixlab.avrsim.internal.translate.ir.IntCondition;
import fixlab.avrsim.internal.translate.ir.IntExpr;
import fixlab.avrsim.internal.translate.ir.Statement;
import fixlab.avrsim.internal.translate.ir.Variables;
import java.util.ArrayList;
import java.util.List;

/**
 * Collects the statements of one instruction, and keeps the facts in step with them.
 *
 * <p>Each flag has a variable, which holds a cell of one bit. Z's is the other way round: it is 0
 * when Z is 1, and otherwise any byte. A result can then stand for its own Z flag.
 */
final class Effects {
  private final Facts facts;
  private final List<Statement> statements = new ArrayList<>();
  private int temporary = Variables.TEMPORARIES;
  private boolean doomed;
  private boolean readsUnwritten;

  Effects(Facts before) {
    this.facts = new Facts(before);
  }

  Facts facts() {
    return facts;
  }

  List<Statement> statements() {
    return statements;
  }

  /** Returns whether a guard fails on every run. */
  boolean doomed() {
    return doomed;
  }

  /** Returns whether a load may see what an earlier call left, unless SRAM is put back. */
  boolean readsUnwritten() {
    return readsUnwritten;
  }

  void noteUnwrittenRead() {
    readsUnwritten = true;
  }

  void add(Statement statement) {
    if (!doomed) {
      statements.add(statement);
    }
  }

  /** Evaluates an expression now, and returns one for its value that is cheap to repeat. */
  IntExpr let(IntExpr expr) {
    if (expr instanceof IntExpr.Constant) {
      return expr;
    }
    add(new Statement.Assign(temporary, expr));
    return IntExpr.variable(temporary++);
  }

  void require(IntCondition condition) {
    condition
        .truth()
        .ifPresentOrElse(holds -> doomed |= !holds, () -> add(new Statement.Guard(condition)));
  }

  void doom() {
    doomed = true;
  }

  /** Returns a value as a plain byte, with a guard unless it surely is one. */
  IntExpr requireSet(CellExpr value) {
    if (!value.isSet()) {
      require(value.expr().atMost(0xff));
    }
    return value.expr();
  }

  /** Guards that a variable which may be unset is not, and remembers that. */
  void settle(CellExpr value) {
    if (!value.isSet() && value.expr() instanceof IntExpr.Variable variable) {
      require(variable.atMost(0xff));
      facts.set(variable.number(), Facts.SET);
    }
  }

  /** Returns any cell of the {@link DataSpace} outside SRAM. */
  CellExpr read(int cell) {
    if (cell >= NULL_POINTER) {
      return CellExpr.set(IntExpr.of(Math.max(0, cell - DataSpace.constant(0))));
    }
    return cell == SREG ? sreg(0xff) : variable(cell);
  }

  void write(int cell, CellExpr value) {
    if (cell == SREG) {
      IntExpr sreg = let(value.expr());
      putFlags(0xff, sreg, value.isSet() ? IntExpr.of(0) : sreg.right(Byte.SIZE));
    } else if (cell != DISCARD) {
      assign(cell, value);
    }
  }

  /** Returns the word in a pair of cells, which must be set. */
  IntExpr readPair(int low) {
    return let(requireSet(read(low + 1)).left(Byte.SIZE).or(requireSet(read(low))));
  }

  void writePair(int low, IntExpr word) {
    IntExpr once = let(word);
    write(low, CellExpr.set(once.lowByte()));
    write(low + 1, CellExpr.set(once.right(Byte.SIZE).lowByte()));
  }

  /** Returns the variable of the flag with this mask. */
  CellExpr flag(int mask) {
    return variable(flagVariable(mask));
  }

  void setFlag(int mask, IntExpr value) {
    assign(flagVariable(mask), CellExpr.set(value));
  }

  /** Returns the flags in a mask as one cell. */
  CellExpr sreg(int mask) {
    IntExpr sreg = IntExpr.of(0);
    boolean set = true;
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      int flag = Integer.lowestOneBit(rest);
      CellExpr value = flag(flag);
      IntExpr cell = value.expr();
      if (flag == Flags.Z) {
        IntExpr isZero = cell.minus(1).sign();
        cell = value.isSet() ? isZero : isZero.or(cell.and(1 << Byte.SIZE));
      }
      sreg = sreg.or(cell.left(Integer.numberOfTrailingZeros(flag)));
      set &= value.isSet();
    }
    return set ? CellExpr.set(let(sreg)) : CellExpr.any(let(sreg));
  }

  /** Sets the flags in a mask from the bits of SREG's value and of its unset mask. */
  void putFlags(int mask, IntExpr values, IntExpr unset) {
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      int flag = Integer.lowestOneBit(rest);
      int bit = Integer.numberOfTrailingZeros(flag);
      IntExpr value = values.right(bit).xor(flag == Flags.Z ? 1 : 0);
      assign(
          flagVariable(flag),
          unset.equals(IntExpr.of(0))
              ? CellExpr.set(value.and(1))
              : CellExpr.of(value, unset.right(bit), 1));
    }
  }

  private CellExpr variable(int number) {
    return CellExpr.known(facts.get(number), IntExpr.variable(number));
  }

  /** A constant is assigned too, since a later point may be reached with other values as well. */
  private void assign(int number, CellExpr value) {
    add(new Statement.Assign(number, value.expr()));
    facts.set(number, value.fact());
  }

  private static int flagVariable(int mask) {
    return Variables.FLAGS + Integer.numberOfTrailingZeros(mask);
  }
}
