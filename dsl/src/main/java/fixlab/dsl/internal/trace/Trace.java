package fixlab.dsl.internal.trace;

import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.graph.GraphBuilder;
import fixlab.compiler.graph.Term;
import fixlab.engine.input.Numbers;
import fixlab.fixcore.operation.Boxes;
import fixlab.fixcore.word.Word;
import java.math.BigDecimal;
import java.util.Collection;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A closure's one run over traced values, and the graph that it leaves. */
final class Trace {
  // An operator on two plain fixed-point values has no other way to learn that it is being traced.
  private static final ThreadLocal<@Nullable Trace> CURRENT = new ThreadLocal<>();

  private final GraphBuilder graph;
  private final SideEffects effects = new SideEffects();

  private final TracedVariables variables = new TracedVariables();
  private @Nullable BadInputException refusal;
  private int wrapMark = -1;

  private Trace(GraphBuilder graph) {
    this.graph = graph;
  }

  /**
   * Runs code that gives terms of a graph. If it leaves something changed that it has used, as a
   * cache or a scratch list, it may serve more rows only if a second run gives the same terms and
   * changes nothing: then so would every later run.
   */
  static <T> T run(GraphBuilder graph, Collection<String> state, Function<Trace, T> code) {
    TracingMetaClass.install();
    Trace first = new Trace(graph);
    T terms = first.record(code);
    first
        .effects
        .finish(state)
        .ifPresent(
            refusal ->
                graph.checkBeforeMoreRows(
                    () -> {
                      if (!new Trace(graph).repeats(terms, state, code)) {
                        throw refusal;
                      }
                    }));
    return terms;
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

  TracedVariables variables() {
    return variables;
  }

  SideEffects effects() {
    return effects;
  }

  void wrapsFrom(int mark) {
    wrapMark = mark;
  }

  int takeWrapMark() {
    int mark = wrapMark;
    wrapMark = -1;
    if (mark < 0) {
      throw new BadInputException(
          "wrap must be called by its name, around the operations that may overflow: wrap(a + b)");
    }
    return mark;
  }

  void requireNoRefusal() {
    if (refusal != null) {
      throw refusal;
    }
  }

  private <T> boolean repeats(T terms, Collection<String> state, Function<Trace, T> code) {
    try {
      return record(code).equals(terms) && effects.finish(state).isEmpty();
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | AssertionError e) {
      return false;
    }
  }

  private <T> T record(Function<Trace, T> code) {
    Trace outer = CURRENT.get();
    CURRENT.set(this);
    try {
      T result = code.apply(this);
      requireNoRefusal();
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
    return term(graph, value);
  }

  /** Returns a value that is not traced as an operand of a graph. */
  static Term term(GraphBuilder graph, @Nullable Object value) {
    Optional<Word> word = Boxes.word(value);
    if (word.isPresent()) {
      return graph.constant(word.get());
    }
    if (value instanceof Boolean truth) {
      return new Term.Decimal(truth ? BigDecimal.ONE : BigDecimal.ZERO);
    }
    return new Term.Decimal(Numbers.decimal(value));
  }

  private static BadInputException escaped() {
    return refuse(
        new BadInputException(
            "this value was computed inside another avr(...) { }, and means nothing outside it"));
  }
}
