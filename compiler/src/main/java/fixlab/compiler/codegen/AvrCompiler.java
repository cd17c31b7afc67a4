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
import fixlab.fixcore.operation.Operation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;

/** Compiles a graph to a function under the avr-gcc calling convention. */
public final class AvrCompiler {
  private static final String SYMBOL = "expression";

  // The most words of a routine that is inlined: every multiply, or only what a call would match.
  private static final int INLINE_FOR_SPEED = 48;
  private static final int INLINE_FOR_SIZE = 5;

  /** Stack left for the routines that the function calls. */
  private static final int CALLEE_STACK = 32;

  private final Graph graph;
  private final List<String> parameters;
  private final Chip mcu;
  private final UserCode own;

  private record Attempt(
      CompiledExpression function, int flashBytes, int cycles, Selector selector) {
    Attempt unlessSlowerThan(Attempt other) {
      return cycles < other.cycles ? this : other;
    }
  }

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
        || !(graph.nodes().get(graph.result()) instanceof Node.Apply apply)
        || apply.routine(graph.mode()).isEmpty()
        || parameters.stream().anyMatch(name -> graph.typing().of(name).bytes() > 2)) {
      return Optional.empty();
    }
    boolean squares = apply.operation() == Operation.MULTIPLY && apply.first() == apply.last();
    Operation operation = squares ? Operation.SQUARE : apply.operation();
    if (!IntStream.range(0, operation.arity())
        .allMatch(i -> position(apply.operands().get(i)) == i)) {
      return Optional.empty();
    }
    String symbol = operation.routine(apply.routine(graph.mode()).orElseThrow());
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
    // Without a choice every input takes one path, so the cycles tell which code is never slower.
    boolean challenges = graph.nodes().stream().noneMatch(Node.Choice.class::isInstance);
    // With a choice they tell less, but tables that share an index gain much from one region.
    List<Integer> indices =
        graph.nodes().stream()
            .filter(Node.Lookup.class::isInstance)
            .map(table -> table.operands().get(0))
            .toList();
    Attempt attempt =
        attempt(true, challenges, challenges || Set.copyOf(indices).size() < indices.size());
    if (attempt.selector().merges()) {
      attempt = attempt.unlessSlowerThan(attempt(true, challenges, false));
    }
    if (attempt.selector().replacesRoutine()) {
      attempt = attempt.unlessSlowerThan(attempt(true, false, false));
    }
    if (attempt.flashBytes() > mcu.flashBytes()) {
      attempt = attempt(false, false, false);
    }
    requireRoom("flash", attempt.flashBytes(), mcu.flashBytes());
    return attempt.function();
  }

  private Attempt attempt(boolean forSpeed, boolean challenges, boolean mayMerge) {
    Library library = new Library(mcu, forSpeed ? INLINE_FOR_SPEED : INLINE_FOR_SIZE);
    Parameters places = new Parameters(graph, parameters, mcu);
    Selector selector = new Selector(graph, library, own, places, forSpeed, challenges, mayMerge);
    Schedule schedule = new Schedule(graph, selector);
    Listing listing = new Listing();
    Registers registers = new Registers(listing);
    places
        .inRegisters()
        .forEach(
            (word, pair) -> {
              if (selector.isUsed(word.node(), word.word())) {
                registers.set(pair, selector.value(word.node(), word.word()));
              }
            });
    Map<Integer, Frame.Argument> stackArguments = new HashMap<>();
    places
        .onStack()
        .forEach(
            (word, place) -> {
              if (selector.isUsed(word.node(), word.word())) {
                stackArguments.put(selector.value(word.node(), word.word()), place);
              }
            });
    stackArguments.keySet().forEach(registers::setOnStack);
    new Emitter(listing, registers, schedule.preferredPairs(), new Notation(graph))
        .finish(schedule.body());

    Frame frame = new Frame(listing, stackArguments);

    requireRoom(
        "SRAM",
        own.image().data().length
            + StateBlock.bytes(graph.state())
            + places.stackBytes()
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
        2 * layout.words() + libraryBytes,
        layout.cycles(),
        selector);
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
