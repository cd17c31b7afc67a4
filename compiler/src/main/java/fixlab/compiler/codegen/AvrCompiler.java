package fixlab.compiler.codegen;

import fixlab.avrsim.chip.Chip;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.avrsim.load.ProgramLoader;
import fixlab.avrsim.text.SourceFile;
import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Node;
import fixlab.compiler.graph.Notation;
import fixlab.compiler.internal.template.Library;
import fixlab.compiler.internal.template.Pairs;
import fixlab.fixcore.operation.Operation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/** Compiles a graph to a function under the avr-gcc calling convention. */
public final class AvrCompiler {
  private static final String SYMBOL = "expression";
  private static final int REGISTER_ARGUMENTS = 9;

  // The most words of a routine that is inlined: every multiply, or only what a call would match.
  private static final int INLINE_FOR_SPEED = 48;
  private static final int INLINE_FOR_SIZE = 5;

  /** Stack left for the routines that the function calls. */
  private static final int CALLEE_STACK = 32;

  private final Graph graph;
  private final List<String> parameters;
  private final Chip mcu;
  private final UserCode own;

  private record Attempt(CompiledExpression function, int flashBytes) {}

  private AvrCompiler(Graph graph, List<String> parameters, Chip mcu) {
    this.graph = graph;
    this.parameters = parameters;
    this.mcu = mcu;
    this.own = new UserCode(graph, mcu);
  }

  /**
   * Returns the function that takes these inputs, in this order, and returns the graph's result.
   */
  public static CompiledExpression compile(Graph graph, List<String> parameters, Chip mcu) {
    AvrCompiler compiler = new AvrCompiler(graph, parameters, mcu);
    return compiler.plainRoutine().orElseGet(compiler::fitting);
  }

  /** One operation on the parameters in order is that operation's routine, and costs just that. */
  private Optional<CompiledExpression> plainRoutine() {
    if (!graph.state().isEmpty()
        || !(graph.nodes().get(graph.result()) instanceof Node.Apply apply)) {
      return Optional.empty();
    }
    boolean squares = apply.operation() == Operation.MULTIPLY && apply.first() == apply.last();
    Operation operation = squares ? Operation.SQUARE : apply.operation();
    if (!IntStream.range(0, operation.arity())
        .allMatch(i -> position(apply.operands().get(i)) == i)) {
      return Optional.empty();
    }
    String symbol = operation.routine(graph.arithmetic(apply.operandFormat()));
    return Optional.of(
        new CompiledExpression(
            graph,
            parameters,
            symbol,
            Library.sources(List.of(symbol)),
            Image.empty(mcu),
            Map.of(),
            Map.of(0, graph.result())));
  }

  private CompiledExpression fitting() {
    Attempt attempt = attempt(true);
    if (attempt.flashBytes() > mcu.flashBytes()) {
      attempt = attempt(false);
    }
    requireRoom("flash", attempt.flashBytes(), mcu.flashBytes());
    return attempt.function();
  }

  private Attempt attempt(boolean forSpeed) {
    Library library = new Library(mcu, forSpeed ? INLINE_FOR_SPEED : INLINE_FOR_SIZE);
    Schedule schedule = new Schedule(graph, new Selector(graph, library, own, forSpeed));
    Listing listing = new Listing();
    Registers registers = new Registers(listing);
    Map<Integer, Integer> stackArguments = new HashMap<>();
    for (int value = 0; value < graph.nodes().size(); value++) {
      int position = position(value);
      if (position >= REGISTER_ARGUMENTS) {
        registers.setOnStack(value);
        stackArguments.put(value, position - REGISTER_ARGUMENTS);
      } else if (position >= 0) {
        registers.set(Pairs.RESULT - position, value);
      }
    }
    new Emitter(listing, registers, schedule.preferredPairs(), new Notation(graph))
        .finish(schedule.body());

    Frame frame = new Frame(listing, stackArguments);
    int argumentBytes = 2 * Math.max(0, parameters.size() - REGISTER_ARGUMENTS);
    requireRoom(
        "SRAM",
        own.image().data().length
            + Short.BYTES * graph.state().size()
            + argumentBytes
            + frame.bytes()
            + CALLEE_STACK,
        mcu.sramBytes());

    List<String> routines =
        listing.callees().stream().filter(symbol -> !UserCode.isOwn(symbol)).toList();
    List<SourceFile> sources = new ArrayList<>(Library.sources(routines));
    int libraryBytes =
        (own.image().flashBytes() + 1 & ~1)
            + (sources.isEmpty() ? 0 : ProgramLoader.assemble(mcu, sources).flashBytes());
    AssemblyWriter layout = new AssemblyWriter(listing, frame, libraryBytes / 2);
    sources.add(0, new SourceFile(SYMBOL + ".S", layout.text(SYMBOL)));
    return new Attempt(
        new CompiledExpression(
            graph,
            parameters,
            SYMBOL,
            List.copyOf(sources),
            own.image(),
            own.calls(graph),
            layout.owners()),
        2 * layout.words() + libraryBytes);
  }

  /** Returns a node's place among the parameters, or -1 if it is no input. */
  private int position(int node) {
    return graph.nodes().get(node) instanceof Node.Input input
        ? parameters.indexOf(input.name())
        : -1;
  }

  private void requireRoom(String memory, int needed, int available) {
    if (needed > available) {
      throw new BadInputException(
          "the expression needs %s of %s, and the %s has %s; make it smaller"
              .formatted(Wording.count(needed, "byte"), memory, mcu, Wording.count(available)));
    }
  }
}
