package fixlab.compiler.internal.bytes;

import fixlab.compiler.scaled.Algorithm;
import fixlab.compiler.scaled.Scaled;
import fixlab.fixcore.word.Bounds;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Writes the byte code of an {@link Algorithm}. Both arms of a choice are computed. */
final class AlgorithmLowering {
  private final Algorithm algorithm;
  private final ByteCode code;
  private final Sums sums;
  private final FlashTables tables;
  private final Map<Scaled, ByteNumber> values = new HashMap<>();
  private final Map<Scaled, FlashTables.Rows> rows = new HashMap<>();

  AlgorithmLowering(Algorithm algorithm, ByteCode code, FlashTables tables) {
    this.algorithm = algorithm;
    this.code = code;
    this.sums = new Sums(code);
    this.tables = tables;
  }

  ByteNumber of(List<ByteNumber> inputs) {
    for (int i = 0; i < algorithm.inputs().size(); i++) {
      if (!algorithm.inputs().get(i).isConstant()) {
        values.put(algorithm.inputs().get(i), inputs.get(i));
      }
    }
    return value(algorithm.result());
  }

  private ByteNumber value(Scaled step) {
    ByteNumber value = values.get(step);
    if (value == null) {
      // A coefficient is read last, so that it need not wait in registers.
      step.operands().stream()
          .filter(each -> step.kind() == Scaled.Kind.DIFFERENCE && each.kind() != Scaled.Kind.ENTRY)
          .forEach(this::value);
      value =
          step.kind() == Scaled.Kind.CHOICE
              ? choice(step)
              : lower(step, step.operands().stream().map(this::value).toList());
      values.put(step, value);
    }
    return value;
  }

  private ByteNumber lower(Scaled step, List<ByteNumber> of) {
    ByteNumber a = of.isEmpty() ? ByteNumber.of(step.units()) : of.get(0);
    ByteNumber b = of.size() < 2 ? a : of.get(1);
    return switch (step.kind()) {
      case CONSTANT, MOVED -> a;
      case SUM -> sums.plus(a, b);
      case DIFFERENCE -> a.bounds().equals(Bounds.ZERO) ? sums.negate(b) : sums.minus(a, b);
      case PRODUCT -> {
        Products.Gained product = new Products(code).toDrop(a, b, step.dropped());
        yield dropped(product.number(), step.dropped() + product.gain(), step);
      }
      case SHIFTED -> dropped(a, step.dropped(), step);
      case WRAPPED -> wrapped(a, step.bounds());
      case CONFINED -> new ByteNumber(code.bytes(a, step.bounds().bytes()), step.bounds());
      case NARROWED -> within(a, step);
      case MAGNITUDE -> sums.abs(a);
      case LEAST, GREATEST -> sums.extreme(a, b, step.kind() == Scaled.Kind.GREATEST);
      case ENTRY -> entry(step, a);
      case LEADING_ZEROS -> normalise(step, a);
      case NORMALISED -> Objects.requireNonNull(values.get(step));
      case DOUBLED -> dropped(new VariableShifts(code).doubled(a, b), step.dropped(), step);
      case INPUT, CHOICE, CALL -> throw new IllegalArgumentException("no code for " + step.kind());
    };
  }

  private ByteNumber dropped(ByteNumber number, int count, Scaled step) {
    return within(new Shifter(code).shift(number, -count), step);
  }

  private ByteNumber within(ByteNumber number, Scaled step) {
    Bounds bounds = number.bounds().clamp(step.bounds());
    return new ByteNumber(code.bytes(number, bounds.bytes()), bounds);
  }

  /** A signed number wraps at a whole byte. */
  private ByteNumber wrapped(ByteNumber number, Bounds bounds) {
    List<ByteValue> bytes = code.bytes(number, bounds.bytes());
    int top = bytes.size() - 1;
    if (!bounds.isSigned()) {
      bytes.set(
          top,
          sums.logic(
              "and",
              bytes.get(top),
              ByteValue.of(bounds.most().shiftRight(Byte.SIZE * top).intValue())));
    }
    return new ByteNumber(bytes, bounds);
  }

  /**
   * Counting the zeros shifts them out, so this also gives each value that is normalised by them.
   */
  private ByteNumber normalise(Scaled zeros, ByteNumber number) {
    int size = zeros.operand(0).bounds().bytes();
    List<Scaled> users = algorithm.users(Scaled.Kind.NORMALISED, zeros);
    Map<Scaled, List<ByteValue>> shifted =
        new LinkedHashMap<>(Map.of(zeros.operand(0), code.bytes(number, size)));
    users.forEach(
        user -> shifted.computeIfAbsent(user.operand(0), other -> code.bytes(value(other), size)));
    int kept = users.stream().mapToInt(user -> user.bounds().bytes()).max().orElse(1);
    ByteValue count =
        new VariableShifts(code)
            .normalise(List.copyOf(shifted.values()), kept, 1 << zeros.dropped());
    for (Scaled user : users) {
      values.put(
          user,
          ByteNumber.of(
              Objects.requireNonNull(shifted.get(user.operand(0)))
                  .subList(size - user.bounds().bytes(), size),
              false));
    }
    return new ByteNumber(List.of(count), zeros.bounds());
  }

  private ByteNumber entry(Scaled step, ByteNumber index) {
    return rows.computeIfAbsent(
            step.operand(0),
            place ->
                tables.at(
                    index,
                    step.entries().size(),
                    algorithm.users(Scaled.Kind.ENTRY, place).stream()
                        .mapToInt(
                            each -> FlashTables.keptBytes(each.entries(), each.bounds()).size())
                        .sum()))
        .read(step.entries(), step.bounds());
  }

  private ByteNumber choice(Scaled step) {
    Scaled then = step.operand(2);
    Scaled otherwise = step.operand(3);
    int size = step.bounds().bytes();
    boolean mirrors =
        then.kind() == Scaled.Kind.DIFFERENCE
            && then.operand(0).isConstant()
            && then.operand(1).equals(otherwise);
    // What is compared comes first, so that its own operands need not wait for the arms.
    List<ByteNumber> compared = List.of(value(step.operand(0)), value(step.operand(1)));
    boolean keepsThen = otherwise.isConstant() && !then.isConstant();
    List<ByteValue> kept = code.bytes(value(keepsThen ? then : otherwise), size);
    List<ByteValue> other =
        mirrors ? List.of() : code.bytes(value(keepsThen ? otherwise : then), size);
    boolean isSigned = sums.compare(compared.get(0), compared.get(1), true);
    String branch = keepsThen ? (isSigned ? "brlt" : "brlo") : (isSigned ? "brge" : "brsh");
    return new ByteNumber(
        mirrors
            ? sums.mirrorUnless(branch, kept, then.operand(0).units())
            : sums.replaceUnless(branch, kept, other),
        step.bounds());
  }
}
