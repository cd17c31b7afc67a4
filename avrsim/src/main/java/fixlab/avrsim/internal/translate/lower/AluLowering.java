package fixlab.avrsim.internal.translate.lower;

import static fixlab.avrsim.internal.cpu.Flags.C;
import static fixlab.avrsim.internal.cpu.Flags.H;
import static fixlab.avrsim.internal.cpu.Flags.N;
import static fixlab.avrsim.internal.cpu.Flags.S;
import static fixlab.avrsim.internal.cpu.Flags.T;
import static fixlab.avrsim.internal.cpu.Flags.V;
import static fixlab.avrsim.internal.cpu.Flags.Z;

import fixlab.avrsim.internal.cpu.Alu;
import fixlab.avrsim.internal.cpu.AluOperation;
import fixlab.avrsim.internal.cpu.Step;
import fixlab.avrsim.internal.translate.ir.IntExpr;
import fixlab.avrsim.internal.translate.ir.RuntimeHelper;

/** Lowers a step of the {@link Alu}, with a statement for each flag so that it can be dropped. */
final class AluLowering {
  private static final IntExpr ZERO = IntExpr.of(0);
  private static final IntExpr ONE = IntExpr.of(1);

  private final Effects effects;
  private final Step step;

  AluLowering(Effects effects, Step step) {
    this.effects = effects;
    this.step = step;
  }

  /**
   * Lowers the step.
   *
   * @param expectSet whether to guard that the operands are set. One path on which a register is
   *     left unset would otherwise slow all the arithmetic that follows from it.
   */
  void lower(boolean expectSet) {
    if (expectSet) {
      effects.settle(effects.read(step.a()));
      effects.settle(effects.read(step.b()));
      for (int rest = step.operation().reads(); rest != 0; rest &= rest - 1) {
        effects.settle(effects.flag(Integer.lowestOneBit(rest)));
      }
    }
    CellExpr a = effects.read(step.a());
    CellExpr b = effects.read(step.b());
    CellExpr sreg = effects.sreg(step.operation().reads());
    if (!a.isSet() || !b.isSet() || !sreg.isSet()) {
      withUnsetBits(a.expr(), b.expr(), sreg.expr());
    } else if (step.operation().givesWord()) {
      effects.writePair(step.to(), result(a.expr(), b.expr()));
    } else {
      effects.write(step.to(), CellExpr.set(result(a.expr(), b.expr())));
    }
  }

  /** Where the analysis cannot rule out unset bits, the code follows them as it runs. */
  private void withUnsetBits(IntExpr a, IntExpr b, IntExpr sreg) {
    IntExpr operation = RuntimeHelper.number(step.operation());
    IntExpr k = IntExpr.of(step.k());
    IntExpr outcome = effects.let(RuntimeHelper.OUTCOME.of(operation, a, b, k, sreg));
    IntExpr unset = effects.let(RuntimeHelper.UNSET.of(operation, a, b, k, sreg, outcome));
    effects.putFlags(step.flags(), outcome.right(Alu.FLAGS), unset.right(Alu.FLAGS));
    effects.write(step.to(), CellExpr.of(outcome, unset, 0xff));
    if (step.operation().givesWord()) {
      effects.write(step.toHigh(), CellExpr.of(outcome.right(8), unset.right(8), 0xff));
    }
  }

  /** Sets the flags, and returns the result. */
  private IntExpr result(IntExpr a, IntExpr b) {
    IntExpr carry = effects.flag(C).expr();
    int k = step.k();
    return switch (step.operation()) {
      case ADD -> sum(a.plus(b), a.xor(b));
      case ADC -> sum(a.plus(b).plus(carry), a.xor(b));
      case SUB -> difference(a.minus(b), a.xor(b));
      case SBC -> difference(a.minus(b).minus(carry), a.xor(b));
      case INC -> sum(a.plus(1), a.xor(1));
      case DEC -> difference(a.minus(1), a.xor(1));
      case AND -> ofByte(a.and(b), ZERO);
      case OR -> ofByte(a.or(b), ZERO);
      case EOR -> ofByte(a.xor(b), ZERO);
      case COM -> {
        flag(C, ONE);
        yield ofByte(a.xor(0xff), ZERO);
      }
      case LSL -> sum(a.left(1), ZERO);
      case ROL -> sum(a.left(1).plus(carry), ZERO);
      case LSR -> shiftRight(a, a.right(1));
      case ROR -> shiftRight(a, carry.left(7).or(a.right(1)));
      case ASR -> shiftRight(a, a.and(0x80).or(a.right(1)));
      case SWAP -> a.left(4).or(a.right(4)).lowByte();
      case BST -> {
        flag(T, a.bit(k));
        yield a;
      }
      case BLD -> a.and(~(1 << k)).or(effects.flag(T).expr().left(k));
      case PUT_BIT -> a.and(~(1 << k)).or(b.left(k));
      case PUT_FLAGS -> {
        effects.putFlags(step.flags(), IntExpr.of(k), ZERO);
        yield a;
      }
      case ADIW -> ofWord(b.left(8).or(a).plus(k), b);
      case SBIW -> ofWord(b.left(8).or(a).minus(k), b);
      case MUL -> product(a.times(b), 0);
      case MULS -> product(a.signedByte().times(b.signedByte()), 0);
      case MULSU -> product(a.signedByte().times(b), 0);
      case FMUL -> product(a.times(b), 1);
      case FMULS -> product(a.signedByte().times(b.signedByte()), 1);
      case FMULSU -> product(a.signedByte().times(b), 1);
    };
  }

  private IntExpr sum(IntExpr unbounded, IntExpr carryless) {
    IntExpr sum = effects.let(unbounded);
    return withCarries(sum, sum.right(8), carryless);
  }

  private IntExpr difference(IntExpr unbounded, IntExpr carryless) {
    IntExpr difference = effects.let(unbounded);
    return withCarries(difference, difference.sign(), carryless);
  }

  private IntExpr withCarries(IntExpr sum, IntExpr carryOut, IntExpr carryless) {
    IntExpr carries = effects.let(sum.xor(carryless));
    flag(C, carryOut);
    flag(H, carries.bit(4));
    return ofByte(sum.lowByte(), carries.bit(7).xor(carryOut));
  }

  private IntExpr shiftRight(IntExpr a, IntExpr shifted) {
    IntExpr result = effects.let(shifted);
    flag(C, a.and(1));
    return ofByte(result, result.right(7).xor(a.and(1)));
  }

  private IntExpr ofByte(IntExpr value, IntExpr overflow) {
    IntExpr result = effects.let(value);
    flag(Z, step.operation() == AluOperation.SBC ? result.or(effects.flag(Z).expr()) : result);
    signs(result.right(7), overflow);
    return result;
  }

  private IntExpr ofWord(IntExpr unbounded, IntExpr highByte) {
    IntExpr sum = effects.let(unbounded);
    flag(C, sum.bit(16));
    flag(Z, sum.or(sum.right(8)).lowByte());
    signs(sum.bit(15), sum.bit(15).xor(highByte.right(7)).xor(sum.bit(16)));
    return sum;
  }

  private IntExpr product(IntExpr unshifted, int shift) {
    IntExpr product = effects.let(unshifted);
    IntExpr result = product.left(shift);
    flag(C, product.bit(15));
    flag(Z, result.or(result.right(8)).lowByte());
    return result;
  }

  private void signs(IntExpr negative, IntExpr overflow) {
    flag(N, negative);
    flag(V, overflow);
    flag(S, negative.xor(overflow));
  }

  private void flag(int mask, IntExpr value) {
    if ((step.flags() & mask) != 0) {
      effects.setFlag(mask, value);
    }
  }
}
