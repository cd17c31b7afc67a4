package fixlab.avrsim.internal.translate.lower;

import static fixlab.avrsim.internal.cpu.DataSpace.DISCARD;
import static fixlab.avrsim.internal.cpu.DataSpace.NULL_POINTER;
import static fixlab.avrsim.internal.cpu.DataSpace.SREG;

import fixlab.avrsim.internal.cpu.DataSpace;
import fixlab.avrsim.internal.cpu.Flags;
import fixlab.avrsim.internal.translate.ir.Condition;
import fixlab.avrsim.internal.translate.ir.Expr;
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
  Expr let(Expr expr) {
    if (expr instanceof Expr.Constant) {
      return expr;
    }
    add(new Statement.Assign(temporary, expr));
    return Expr.variable(temporary++);
  }

  void require(Condition condition) {
    condition
        .truth()
        .ifPresentOrElse(holds -> doomed |= !holds, () -> add(new Statement.Guard(condition)));
  }

  void doom() {
    doomed = true;
  }

  /** Returns a value as a plain byte, with a guard unless it surely is one. */
  Expr requireSet(Value value) {
    if (!value.isSet()) {
      require(value.expr().atMost(0xff));
    }
    return value.expr();
  }

  /** Guards that a variable which may be unset is not, and remembers that. */
  void settle(Value value) {
    if (!value.isSet() && value.expr() instanceof Expr.Variable variable) {
      require(variable.atMost(0xff));
      facts.set(variable.number(), Facts.SET);
    }
  }

  /** Returns any cell of the {@link DataSpace} outside SRAM. */
  Value read(int cell) {
    if (cell >= NULL_POINTER) {
      return Value.set(Expr.of(Math.max(0, cell - DataSpace.constant(0))));
    }
    return cell == SREG ? sreg(0xff) : variable(cell);
  }

  void write(int cell, Value value) {
    if (cell == SREG) {
      Expr sreg = let(value.expr());
      putFlags(0xff, sreg, value.isSet() ? Expr.of(0) : sreg.right(Byte.SIZE));
    } else if (cell != DISCARD) {
      assign(cell, value);
    }
  }

  /** Returns the word in a pair of cells, which must be set. */
  Expr readPair(int low) {
    return let(requireSet(read(low + 1)).left(Byte.SIZE).or(requireSet(read(low))));
  }

  void writePair(int low, Expr word) {
    Expr once = let(word);
    write(low, Value.set(once.lowByte()));
    write(low + 1, Value.set(once.right(Byte.SIZE).lowByte()));
  }

  /** Returns the variable of the flag with this mask. */
  Value flag(int mask) {
    return variable(flagVariable(mask));
  }

  void setFlag(int mask, Expr value) {
    assign(flagVariable(mask), Value.set(value));
  }

  /** Returns the flags in a mask as one cell. */
  Value sreg(int mask) {
    Expr sreg = Expr.of(0);
    boolean set = true;
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      int flag = Integer.lowestOneBit(rest);
      Value value = flag(flag);
      Expr cell = value.expr();
      if (flag == Flags.Z) {
        Expr isZero = cell.minus(1).sign();
        cell = value.isSet() ? isZero : isZero.or(cell.and(1 << Byte.SIZE));
      }
      sreg = sreg.or(cell.left(Integer.numberOfTrailingZeros(flag)));
      set &= value.isSet();
    }
    return set ? Value.set(let(sreg)) : Value.any(let(sreg));
  }

  /** Sets the flags in a mask from the bits of SREG's value and of its unset mask. */
  void putFlags(int mask, Expr values, Expr unset) {
    for (int rest = mask; rest != 0; rest &= rest - 1) {
      int flag = Integer.lowestOneBit(rest);
      int bit = Integer.numberOfTrailingZeros(flag);
      Expr value = values.right(bit).xor(flag == Flags.Z ? 1 : 0);
      assign(
          flagVariable(flag),
          unset.equals(Expr.of(0))
              ? Value.set(value.and(1))
              : Value.of(value, unset.right(bit), 1));
    }
  }

  private Value variable(int number) {
    return Value.known(facts.get(number), Expr.variable(number));
  }

  /** A constant is assigned too, since a later point may be reached with other values as well. */
  private void assign(int number, Value value) {
    add(new Statement.Assign(number, value.expr()));
    facts.set(number, value.fact());
  }

  private static int flagVariable(int mask) {
    return Variables.FLAGS + Integer.numberOfTrailingZeros(mask);
  }
}
