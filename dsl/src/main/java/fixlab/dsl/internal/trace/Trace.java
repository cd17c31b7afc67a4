package fixlab.dsl.internal.trace;

import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.graph.GraphBuilder;
import fixlab.compiler.graph.Term;
import fixlab.engine.input.Numbers;
import fixlab.fixcore.Fix;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A closure's one run over traced values, and the graph that it leaves. */
final class Trace {
  // An operator on two plain fixed-point values has no other way to learn that it is being traced.
  private static final ThreadLocal<@Nullable Trace> CURRENT = new ThreadLocal<>();

  private final GraphBuilder graph;
  private final SideEffects effects = new SideEffects();

  private @Nullable BadInputException refusal;

  Trace(GraphBuilder graph) {
    this.graph = graph;
  }

  /** Returns a refusal, which ends the running trace even if some code catches it. */
  static BadInputException refuse(BadInputException refusal) {
    current().filter(trace -> trace.refusal == null).ifPresent(trace -> trace.refusal = refusal);
    return refusal;
  }

  static Optional<Trace> current() {
    return Optional.ofNullable(CURRENT.get());
  }

  /** Returns the running trace, which a traced operand implies. */
  static Trace running() {
    return current().orElseThrow(Trace::escaped);
  }

  GraphBuilder graph() {
    return graph;
  }

  SideEffects effects() {
    return effects;
  }

  <T> T record(Supplier<T> body) {
    Trace outer = CURRENT.get();
    CURRENT.set(this);
    try {
      T result = body.get();
      if (refusal != null) {
        throw refusal;
      }
      return result;
    } finally {
      CURRENT.set(outer);
    }
  }

  /** Returns a Groovy value as an operand of the graph. */
  Term term(@Nullable Object value) {
    if (value instanceof Traced traced) {
      if (!equals(traced.trace())) {
        throw escaped();
      }
      return traced.node();
    }
    if (value instanceof Fix<?> fix) {
      return graph.constant(fix);
    }
    if (value instanceof Boolean truth) {
      return new Term.Decimal(truth ? BigDecimal.ONE : BigDecimal.ZERO);
    }
    return new Term.Decimal(Numbers.decimal(value));
  }

  private static BadInputException escaped() {
    return new BadInputException(
        "this value was computed inside another avr(...) { }, and means nothing outside it");
  }
}
