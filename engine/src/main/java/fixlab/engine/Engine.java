package fixlab.engine;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.CheckFailedException;
import fixlab.compiler.code.MachineCode;
import fixlab.compiler.codegen.AvrCompiler;
import fixlab.compiler.codegen.CompiledExpression;
import fixlab.compiler.graph.Graph;
import fixlab.engine.file.OutputFolder;
import fixlab.engine.input.Grid;
import fixlab.engine.internal.design.Design;
import fixlab.engine.internal.design.Designer;
import fixlab.engine.internal.design.Designs;
import fixlab.engine.internal.explain.Explanation;
import fixlab.engine.internal.export.Export;
import fixlab.engine.internal.export.SampledInputs;
import fixlab.engine.internal.inspect.CallTrace;
import fixlab.engine.internal.inspect.Profile;
import fixlab.engine.internal.parse.ComparedRequests;
import fixlab.engine.internal.parse.ParsedRequest;
import fixlab.engine.internal.parse.RequestParser;
import fixlab.engine.internal.parse.RoutineFormats;
import fixlab.engine.internal.report.Comparison;
import fixlab.engine.internal.report.Summaries;
import fixlab.engine.internal.report.Tabulator;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.Options;
import fixlab.engine.request.Bindings;
import fixlab.engine.request.Formula;
import fixlab.engine.request.Request;
import fixlab.engine.request.RoutineSource;
import fixlab.engine.request.Workspace;
import fixlab.engine.run.Job;
import fixlab.engine.run.Rows;
import fixlab.engine.run.SpotChecks;
import fixlab.engine.run.Summary;
import fixlab.engine.run.Sweep;
import fixlab.engine.run.Verifier;
import fixlab.engine.table.Result;
import fixlab.engine.table.Verdict;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Answers requests. Each goes one way: parse, compile, run, tabulate. A front end then shows it.
 */
public final class Engine {
  /** Beyond so many rows, the worst of a failed check is sought in a sample. */
  private static final long MOST_SEARCHED = 1 << 24;

  private Engine() {}

  /** Returns the table of values, error and cycles, or the summary, trace or profile asked for. */
  public static Result evaluate(Request request) {
    Options options = request.options();
    if (Stream.of(OptionTable.SUMMARY, OptionTable.TRACE, OptionTable.PROFILE)
            .filter(options::get)
            .count()
        > 1) {
      throw new BadInputException("summary, trace and profile are different tables; ask for one");
    }
    ParsedRequest parsed = new RequestParser(request).parse();
    MachineCode code = compile(request, parsed);
    Job job = noted(request, parsed.job(code));
    if (options.get(OptionTable.TRACE)) {
      return CallTrace.of(parsed.title(), job);
    }
    if (options.get(OptionTable.PROFILE)) {
      return Profile.of(parsed.title(), job);
    }
    if (options.get(OptionTable.SUMMARY)) {
      return Summaries.tabulate(parsed.title(), Sweep.onAllCores().summarise(job));
    }
    Rows rows = Rows.of(job, Sweep.onAllCores());
    return Tabulator.tabulate(parsed.title(), rows);
  }

  /** Returns where an expression's error arises and where its cycles go, on its worst row. */
  public static Result explain(Request request) {
    ParsedRequest parsed = new RequestParser(request).parse();
    Explanation.requireSmall(parsed.expression().orElseThrow());
    CompiledExpression function = compile(parsed, request.workspace());
    Summary summary = Sweep.onAllCores().summarise(parsed.job(function.link()));
    return Explanation.of(parsed.title(), function, summary);
  }

  /** Checks the code on every row, against Java's bits or within the option {@code tolerance}. */
  public static Verdict verify(Request request) {
    Job whole = noted(request, prepareProof(request));
    boolean has32Bits =
        whole.grid().inputs().stream()
            .anyMatch(input -> input.values().size() == 1L << Integer.SIZE);
    Job job = has32Bits ? sampled(request, whole) : whole;
    OptionalDouble tolerance = request.options().number(OptionTable.TOLERANCE);
    if (!job.hasExact()) {
      throw new BadInputException(
          "say what it must equal, in fixlab's own operations: mymul(a, b) vs a*b");
    }
    if (request.code() instanceof RoutineSource routine
        && job.result().isFloat()
        && tolerance.isEmpty()) {
      throw new BadInputException(
          routine.title()
              + " returns a float, which has no fixed-point bits to compare; give a tolerance");
    }
    tolerance.ifPresent(Verifier::requireTolerance);
    Verifier first = Sweep.onAllCores().verify(job, tolerance);
    Verdict verdict = Verdict.of(first);
    if (tolerance.isEmpty() || first.counterexample().isEmpty()) {
      return verdict;
    }
    Job searched = job.grid().rows() > MOST_SEARCHED ? sampled(request, job) : job;
    try {
      return verdict.withWorst(
          first,
          Sweep.onAllCores()
              .run(searched, () -> Verifier.ofWorst(searched, tolerance.getAsDouble())));
    } catch (CheckFailedException fault) {
      return new Verdict(
          false,
          verdict.text() + "\nthe search for the worst input met a fault:\n" + fault.getMessage());
    }
  }

  private static Job sampled(Request request, Job job) {
    Grid grid = job.grid();
    Options options = request.options();
    return grid.isSample()
            || grid.isSequence()
            || options.has(OptionTable.INPUT)
            || options.get(OptionTable.EXHAUSTIVE)
        ? job
        : job.on(Grid.sample(grid.inputs(), options.get(OptionTable.SEED)));
  }

  private static Job noted(Request request, Job job) {
    if (SpotChecks.remembers(job)) {
      request
          .workspace()
          .notes()
          .accept(
              "note: the routine keeps state, and here each row starts afresh; --steps makes the calls in sequence");
    }
    return job;
  }

  /** Parses and compiles for a proof, in which an input that is not given takes all values. */
  public static Job prepareProof(Request request) {
    ParsedRequest parsed = new RequestParser(request).parseForAllValues();
    return parsed.job(compile(request, parsed));
  }

  /**
   * Returns a summary for each request under each of the formats and modes that the options list.
   * The requests differ only in their code, and all get the same numbers.
   */
  public static Result compare(List<Request> requests) {
    List<Supplier<Comparison.ComparedRun>> runs =
        ComparedRequests.map(
            requests,
            (request, parsed) -> {
              Job job = noted(request, parsed.job(compile(request, parsed)));
              return () ->
                  new Comparison.ComparedRun(
                      parsed.title(), parsed.settings(), Sweep.onAllCores().summarise(job));
            });
    // Only now, so that a mistake in the last expression does not wait for the first one's run.
    return Comparison.of(runs.stream().map(Supplier::get).toList());
  }

  /**
   * Returns the code for a real formula that no other beats in both cycles and flash, or the
   * explanation of the row that is asked for. With a name and a folder, it exports the first or
   * that one.
   *
   * @throws CheckFailedException if nothing meets the request
   */
  public static Result design(Request request) {
    Options options = request.options();
    if (options.has(OptionTable.NAME) != options.has(OptionTable.FOLDER)) {
      throw new BadInputException(
          "an export takes both a name and a folder, as --name celsius -o firmware");
    }
    options.find(OptionTable.NAME).ifPresent(Export::requireName);
    Designs designs = new Designer(new RequestParser(request)).designs();
    Design chosen = designs.row(options.find(OptionTable.ROW).orElse(1L));
    if (options.has(OptionTable.NAME)) {
      new Export(
              options.get(OptionTable.NAME),
              designs.title(),
              chosen.function(),
              designs.domain().grid(),
              designs.domain().toString(),
              Optional.of(designs.formula()))
          .write(
              new OutputFolder(options.get(OptionTable.FOLDER), options.get(OptionTable.FORCE)),
              Sweep.onAllCores())
          .forEach(file -> request.workspace().notes().accept("wrote " + file));
    }
    if (!options.has(OptionTable.ROW)) {
      return designs;
    }
    Explanation.requireSmall(chosen.function().graph());
    Job job =
        new Job(
            designs.domain().grid(), chosen.function().graph(), chosen.code(), designs.formula());
    return Explanation.of(designs.title(), chosen.function(), Sweep.onAllCores().summarise(job));
  }

  /** Returns the assembly that an expression becomes. Its inputs need no values. */
  public static String assembly(Request request) {
    RequestParser parser = new RequestParser(request);
    Formula.Parsed parsed = parser.parseExpression();
    parsed.graph().warnings().forEach(request.workspace().notes());
    CompiledExpression function =
        AvrCompiler.compile(
            parsed.graph().requireRepeatable(),
            Grid.parameters(parsed.inputs()),
            parser.settings().mcu());
    return function.assembly(function.entry(), parsed.title());
  }

  /**
   * Writes an expression as NAME.S and NAME.h for firmware, and returns their paths.
   *
   * @param written the inputs as the header should name them; those without values are sampled
   */
  public static List<Path> export(Request request, String name, Path folder, List<String> written) {
    boolean hasFile = request.options().has(OptionTable.INPUT);
    List<String> samples = hasFile ? List.of() : SampledInputs.of(request);
    String measured =
        Stream.of(hasFile ? List.of("the rows of a file") : List.<String>of(), written, samples)
            .flatMap(List::stream)
            .collect(Collectors.joining(" "));
    ParsedRequest parsed =
        new RequestParser(request.plus(Bindings.parse(samples, Workspace.SHELL))).parse();
    parsed.expression().ifPresent(Graph::requireRepeatable);
    return new Export(
            name,
            parsed.title(),
            compile(parsed, request.workspace()),
            parsed.grid(),
            measured,
            parsed.reference())
        .write(
            new OutputFolder(folder, request.options().get(OptionTable.FORCE)), Sweep.onAllCores());
  }

  /** Returns the code under test: the user's routine as it is, or the expression compiled. */
  private static MachineCode compile(Request request, ParsedRequest parsed) {
    if (!(request.code() instanceof RoutineSource routine)) {
      return compile(parsed, request.workspace()).link();
    }
    MachineCode code =
        routine.load(parsed.settings().mcu(), parsed.grid().parameters(), parsed.formats());
    RoutineFormats.notes(request, parsed).forEach(request.workspace().notes());
    return code;
  }

  private static CompiledExpression compile(ParsedRequest parsed, Workspace workspace) {
    parsed.expression().orElseThrow().warnings().forEach(workspace.notes());
    return AvrCompiler.compile(
        parsed.expression().orElseThrow(), parsed.grid().parameters(), parsed.settings().mcu());
  }
}
