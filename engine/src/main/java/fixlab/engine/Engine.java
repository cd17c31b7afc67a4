package fixlab.engine;

import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.code.MachineCode;
import fixlab.compiler.codegen.AvrCompiler;
import fixlab.compiler.codegen.CompiledExpression;
import fixlab.compiler.graph.Graph;
import fixlab.engine.file.OutputFolder;
import fixlab.engine.input.Grid;
import fixlab.engine.input.Input;
import fixlab.engine.internal.design.Design;
import fixlab.engine.internal.design.Designer;
import fixlab.engine.internal.design.Designs;
import fixlab.engine.internal.explain.Explanation;
import fixlab.engine.internal.export.Export;
import fixlab.engine.internal.export.SampledInputs;
import fixlab.engine.internal.inspect.CallTrace;
import fixlab.engine.internal.inspect.Profile;
import fixlab.engine.internal.parse.ParsedRequest;
import fixlab.engine.internal.parse.RequestParser;
import fixlab.engine.internal.report.Comparison;
import fixlab.engine.internal.report.Summaries;
import fixlab.engine.internal.report.Tabulator;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.Options;
import fixlab.engine.option.Settings;
import fixlab.engine.request.Bindings;
import fixlab.engine.request.Formula;
import fixlab.engine.request.Request;
import fixlab.engine.request.RoutineSource;
import fixlab.engine.request.Workspace;
import fixlab.engine.run.Job;
import fixlab.engine.run.Rows;
import fixlab.engine.run.Summary;
import fixlab.engine.run.Sweep;
import fixlab.engine.run.Verifier;
import fixlab.engine.table.Result;
import fixlab.engine.table.Verdict;
import fixlab.fixcore.word.QFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Answers requests. Each goes one way: parse, compile, run, tabulate. A front end then shows it.
 */
public final class Engine {
  private static final int MOST_COMPARED = 64;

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
    Job job = parsed.job(code);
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
    Job job = prepareProof(request);
    OptionalDouble tolerance = request.options().number(OptionTable.TOLERANCE);
    if (job.meaning() == null) {
      throw new BadInputException(
          "say what it must equal, in fixlab's own operations: mymul(a, b) vs a*b");
    }
    if (request.code() instanceof RoutineSource routine
        && job.result().isFloat()
        && tolerance.isEmpty()) {
      throw new BadInputException(
          routine.entry()
              + " returns a float, which has no fixed-point bits to compare; give a tolerance");
    }
    tolerance.ifPresent(Verifier::requireTolerance);
    return Verdict.of(Sweep.onAllCores().verify(job, tolerance));
  }

  /** Parses and compiles for a proof, in which an input that is not given takes all values. */
  public static Job prepareProof(Request request) {
    ParsedRequest parsed = new RequestParser(request).parseForAllValues();
    return parsed.job(compile(request, parsed));
  }

  /**
   * Returns a summary for each request under each of the formats and modes that the options list.
   * The requests differ only in their expressions, and all get the same numbers: where the formats
   * differ, the inputs are read in the one of least range, whose values the others have room for.
   */
  public static Result compare(List<Request> requests) {
    List<Settings> all =
        requests.isEmpty() ? List.of() : Settings.combinations(requests.get(0).options());
    long count = (long) requests.size() * all.size();
    if (count == 0 || count > MOST_COMPARED) {
      throw new BadInputException(
          "a comparison takes 1 to "
              + MOST_COMPARED
              + " combinations of expression, format and mode, not "
              + count);
    }
    QFormat narrowest =
        all.stream()
            .map(Settings::format)
            .min(
                Comparator.comparingDouble(
                        (QFormat each) -> (double) (each.most() + 1) * each.lsb())
                    .thenComparing(QFormat::isSigned)
                    .thenComparing(QFormat::width))
            .orElseThrow();
    List<String> names =
        requests.stream().flatMap(each -> each.names().stream()).distinct().toList();
    Map<Settings, Grid> grids = new HashMap<>();
    List<Supplier<Comparison.ComparedRun>> runs = new ArrayList<>();
    for (Request request : requests) {
      for (Settings settings : all) {
        Grid read =
            grids.computeIfAbsent(
                settings.with(narrowest), own -> new RequestParser(request, own).grid(names));
        Grid grid =
            settings.format().equals(narrowest) ? read : read.converted(settings.arithmetic());
        ParsedRequest parsed = new RequestParser(request, settings).parse(grid);
        Job job = parsed.job(compile(request, parsed));
        runs.add(
            () ->
                new Comparison.ComparedRun(
                    parsed.title(), settings, Sweep.onAllCores().summarise(job)));
      }
    }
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
    Settings settings = parsed.settings();
    QFormat result =
        parsed.meaning().map(Graph::format).or(settings.typing()::result).orElse(settings.format());
    List<Input> inputs = parsed.grid().inputs();
    List<String> parameters = parsed.grid().parameters();
    List<QFormat> formats =
        parameters.stream()
            .map(name -> inputs.get(parsed.grid().names().indexOf(name)).format())
            .toList();
    return routine.load(settings.mcu(), parameters, formats, result);
  }

  private static CompiledExpression compile(ParsedRequest parsed, Workspace workspace) {
    parsed.expression().orElseThrow().warnings().forEach(workspace.notes());
    return AvrCompiler.compile(
        parsed.expression().orElseThrow(), parsed.grid().parameters(), parsed.settings().mcu());
  }
}
