package fixlab.avrsim.internal.translate.lower;

import static fixlab.avrsim.internal.translate.lower.LoweredPoint.Edge.OTHERWISE;

import fixlab.avrsim.internal.cpu.Callee;
import fixlab.avrsim.internal.cpu.DataSpace;
import fixlab.avrsim.internal.cpu.Flags;
import fixlab.avrsim.internal.cpu.Step;
import fixlab.avrsim.internal.translate.ir.Array;
import fixlab.avrsim.internal.translate.ir.IntExpr;
import fixlab.avrsim.internal.translate.ir.RuntimeHelper;
import fixlab.avrsim.internal.translate.lower.LoweredPoint.Edge;
import java.util.List;
import java.util.function.IntFunction;

/** Makes the {@link LoweredPoint} of one point, from the facts that hold there. */
final class Lowering {
  /** avr-gcc makes a frame of a few bytes by pushing this register, or with {@code rcall .+0}. */
  private static final int FILLER = 1;

  private final Callee callee;
  private final Observations observations;
  private final int depth;
  private final ProgramPoint point;
  private final Step step;
  private final Effects effects;
  private final MemoryLowering memory;

  Lowering(
      Callee callee, Observations observations, int depth, ProgramPoint point, Effects effects) {
    this.callee = callee;
    this.observations = observations;
    this.depth = depth;
    this.point = point;
    this.step = callee.code().step(point.pc());
    this.effects = effects;
    this.memory = new MemoryLowering(callee, effects);
  }

  LoweredPoint node() {
    return switch (step.kind()) {
      case BRANCH_ON_BIT -> branchOnBit();
      case BRANCH_ON_EQUAL -> branch(set(step.a()).xor(set(step.b())), true);
      case JUMP -> go(point.jump(step.target()), 0);
      case CALL -> {
        boolean filler = step.target() == step.next();
        pushReturnAddress(filler);
        yield go(filler ? point.jump(step.next()) : call(step.target()), 0);
      }
      case INDIRECT_JUMP -> dispatch(z(), point::leave);
      case INDIRECT_CALL -> {
        pushReturnAddress(false);
        yield dispatch(z(), this::call);
      }
      case RETURN -> {
        CellExpr high = memory.pop(false);
        CellExpr low = memory.pop(false);
        effects.putFlags(step.flags(), IntExpr.of(0xff), IntExpr.of(0));
        yield dispatch(codeAddress(low, high), point::leave);
      }
      default -> {
        act();
        yield go(point.jump(step.next()), 0);
      }
    };
  }

  private void act() {
    boolean expectSet = !observations.meetsUnset(point.pc());
    switch (step.kind()) {
      case COMPUTE -> new AluLowering(effects, step).lower(expectSet);
      case MOVE -> {
        effects.write(step.to(), effects.read(step.a()));
        effects.write(step.toHigh(), effects.read(step.b()));
      }
      case LOAD -> effects.write(step.to(), memory.load(address(), expectSet));
      case STORE -> memory.store(address(), effects.read(step.to()));
      case LOAD_FLASH -> effects.write(step.to(), CellExpr.set(flashByte(address())));
      case PUSH -> memory.push(effects.read(step.a()), step.a() == FILLER);
      case POP -> effects.write(step.to(), memory.pop(expectSet));
      default -> effects.doom();
    }
  }

  private IntExpr address() {
    IntExpr pointer = effects.readPair(step.a());
    if (step.b() != 0) {
      effects.writePair(step.a(), pointer.plus(step.b()));
    }
    return effects.let(step.k() == 0 ? pointer : pointer.plus(step.k()).and(0xffff));
  }

  private IntExpr flashByte(IntExpr address) {
    effects.require(address.atMost(callee.code().image().flashBytes() - 1));
    if (address instanceof IntExpr.Constant known) {
      int word = callee.code().image().word(known.value() / 2);
      return IntExpr.of(word).right(known.value() % 2 * Byte.SIZE).lowByte();
    }
    return new IntExpr.Element(Array.FLASH, address).lowByte();
  }

  private LoweredPoint branchOnBit() {
    int mask = 1 << step.k();
    boolean onClear = step.b() == 0;
    if (step.a() == DataSpace.SREG) {
      return branch(effects.requireSet(effects.flag(mask)), onClear != (mask == Flags.Z));
    }
    CellExpr tested = effects.read(step.a());
    if (!tested.isSet()) {
      effects.require(tested.expr().and(mask << Byte.SIZE).is(0));
    }
    return branch(tested.expr().and(mask), onClear);
  }

  private LoweredPoint branch(IntExpr selector, boolean takenOnZero) {
    ProgramPoint target = point.jump(step.target());
    ProgramPoint next = point.jump(step.next());
    if (selector instanceof IntExpr.Constant known) {
      return (known.value() == 0) == takenOnZero ? go(target, step.penalty()) : go(next, 0);
    }
    return node(
        selector,
        takenOnZero
            ? List.of(new Edge(0, target, step.penalty()), new Edge(OTHERWISE, next, 0))
            : List.of(new Edge(0, next, 0), new Edge(OTHERWISE, target, step.penalty())));
  }

  /** A target that cannot be worked out is expected to be one of those seen so far. */
  private LoweredPoint dispatch(IntExpr target, IntFunction<ProgramPoint> pointAt) {
    if (target instanceof IntExpr.Constant known) {
      return go(pointAt.apply(known.value()), 0);
    }
    return node(
        effects.let(target),
        observations.targets(point.pc()).stream()
            .map(seen -> new Edge(seen, pointAt.apply(seen), 0))
            .toList());
  }

  private ProgramPoint call(int target) {
    return point.call(target, step.next(), depth);
  }

  private void pushReturnAddress(boolean filler) {
    memory.push(CellExpr.set(IntExpr.of(step.next() & 0xff)), filler);
    memory.push(CellExpr.set(IntExpr.of(step.next() >> Byte.SIZE)), filler);
  }

  private IntExpr z() {
    return codeAddress(effects.read(DataSpace.Z), effects.read(DataSpace.Z + 1));
  }

  private static IntExpr codeAddress(CellExpr low, CellExpr high) {
    return RuntimeHelper.CODE_ADDRESS.of(low.expr(), high.expr());
  }

  private IntExpr set(int cell) {
    return effects.requireSet(effects.read(cell));
  }

  private LoweredPoint go(ProgramPoint to, int cycles) {
    return node(IntExpr.of(0), List.of(new Edge(OTHERWISE, to, cycles)));
  }

  private LoweredPoint node(IntExpr selector, List<Edge> edges) {
    return new LoweredPoint(
        effects.statements(),
        step.cycles(),
        selector,
        effects.doomed() ? List.of() : edges,
        effects.readsUnwritten());
  }
}
