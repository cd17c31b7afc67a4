package fixlab.engine.internal.design;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.CheckFailedException;
import fixlab.avrsim.error.Spelling;
import fixlab.avrsim.error.Wording;
import fixlab.compiler.design.Problem;
import fixlab.compiler.graph.Graph;
import fixlab.compiler.graph.Node;
import fixlab.engine.input.Grid;
import fixlab.engine.input.Input;
import fixlab.engine.internal.parse.RequestParser;
import fixlab.engine.internal.report.Summaries;
import fixlab.engine.option.Option;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.Options;
import fixlab.engine.option.Settings;
import fixlab.engine.request.Formula;
import fixlab.engine.run.CurrentProgress;
import fixlab.engine.run.Progress;
import fixlab.engine.run.Sweep;
import fixlab.engine.run.Verifier;
import fixlab.engine.table.Digits;
import fixlab.fixcore.Mode;
import fixlab.fixcore.word.QFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Turns a request into a problem, and says what stood in the way if that has no solution. */
public final class Designer {
  private static final QFormat FINE = QFormat.of(true, 16, 16);
  private static final int MOST_RELAXATIONS = 3;
  private static final int DIGITS = 4;

  private final RequestParser parser;
  private final Options options;
  private final Settings settings;
  private final Progress bar = CurrentProgress.get();
  private final Stages stages = new Stages(bar);

  public Designer(RequestParser parser) {
    this.parser = parser;
    options = parser.request().options();
    settings = parser.settings();
    if (options.has(OptionTable.TOLERANCE) == options.has(OptionTable.ERROR)) {
      throw new BadInputException(
          "say what error you can bear, with one of --tolerance LSB and --error AMOUNT");
    }
    options.find(OptionTable.TOLERANCE).ifPresent(Verifier::requireTolerance);
    if (options
        .find(OptionTable.ERROR)
        .filter(error -> !(error > 0 && Double.isFinite(error)))
        .isPresent()) {
      throw new BadInputException(
          "the error must be more than 0; for an exact result give --tolerance 0");
    }
    if (options.find(OptionTable.MAX_FLASH).orElse(1L) < 1) {
      throw new BadInputException("the most flash must be 1 byte or more");
    }
    if (!settings.mode().equals(Mode.DEFAULT)) {
      throw new BadInputException(
          "a design chooses its own rounding and cannot overflow; leave out those options");
    }
  }

  /**
   * Returns the designs.
   *
   * @throws CheckFailedException if nothing meets the request
   */
  public Designs designs() {
    Formula.Parsed formula = parser.parseReal();
    Problem.requireSmall(formula.graph().requireRepeatable());
    Optional<QFormat> named =
        settings
            .typing()
            .result()
            .or(() -> options.find(OptionTable.TOLERANCE).map(any -> settings.format()));
    try {
      List<Input> inputs =
          Grid.completed(parser.reader().given(), formula.inputs(), settings.typing());
      warnOfUnused(formula.graph(), inputs);
      FormulaDomain domain =
          new FormulaDomain(
              formula.graph(),
              inputs,
              named.orElse(FINE),
              settings.seed(),
              Sweep.onAllCores(stages.next(0.1)));
      List<QFormat> formats =
          named
              .map(List::of)
              .orElseGet(() -> ResultFormats.meeting(domain, options.get(OptionTable.ERROR)));
      List<Supplier<Designs>> failures = new ArrayList<>();
      for (QFormat result : formats) {
        double tolerance =
            options
                .find(OptionTable.TOLERANCE)
                .orElseGet(() -> options.get(OptionTable.ERROR) / result.lsb());
        ResultFormats.requireRoom(domain, result, tolerance);
        long flash =
            Math.min(
                settings.mcu().flashBytes(),
                options.find(OptionTable.MAX_FLASH).orElse(Long.MAX_VALUE));
        Problem problem =
            new Problem(formula.graph(), domain, result, Math.min(tolerance, 0x1p32), (int) flash);
        Finals finals = finals(problem, domain);
        List<Design> rows =
            problem.allows(
                    ResultFormats.rounding(
                        domain, result, ResultFormats.hardestRow(domain, result)))
                ? finals.run()
                : List.of();
        if (!rows.isEmpty()) {
          return Designs.of(formula.title(), problem, domain, rows);
        }
        failures.add(() -> relaxed(formula.title(), problem, domain, finals.closest()));
      }
      return failures.get(0).get();
    } finally {
      bar.end();
    }
  }

  /** In Groovy a misspelt option is an input. */
  private void warnOfUnused(Graph formula, List<Input> inputs) {
    List<String> known = OptionTable.DESIGN.stream().map(Option::name).toList();
    inputs.stream()
        .map(Input::name)
        .filter(
            name ->
                formula.nodes().stream()
                    .noneMatch(
                        node -> node instanceof Node.Input input && input.name().equals(name)))
        .forEach(
            name ->
                parser
                    .request()
                    .workspace()
                    .notes()
                    .accept(
                        "warning: the formula does not use the input "
                            + name
                            + (name.length() > 2 ? Spelling.hint(name, known, "") : "")));
  }

  private Finals finals(Problem problem, FormulaDomain domain) {
    Map<String, QFormat> formats = new HashMap<>();
    domain.parameters().forEach(each -> formats.put(each.name(), each.format()));
    return new Finals(problem, domain, settings.with(formats), stages);
  }

  /**
   * Lifts the limit on flash, and then that on the error, until there is a design. That may meet
   * the request after all, or else is the closest.
   */
  private Designs relaxed(String title, Problem asked, FormulaDomain domain, double closest) {
    QFormat result = asked.result();
    int hardest = ResultFormats.hardestRow(domain, result);
    double rounding = ResultFormats.rounding(domain, result, hardest);
    boolean isReachable = asked.allows(rounding);
    int flash = isReachable ? settings.mcu().flashBytes() : asked.mostBytes();
    double tolerance =
        !isReachable
            ? rounding
            : flash > asked.mostBytes() ? asked.tolerance() : relaxed(asked.tolerance(), closest);
    List<Design> rows = List.of();
    for (int i = 0; i < MOST_RELAXATIONS && rows.isEmpty(); i++) {
      Finals finals =
          finals(new Problem(asked.formula(), domain, result, tolerance, flash), domain);
      rows = finals.run();
      tolerance = relaxed(tolerance, finals.closest());
      flash = i == 0 ? flash : settings.mcu().flashBytes();
    }
    List<Design> good =
        rows.stream()
            .filter(
                each ->
                    asked.allows(each.worstError())
                        && each.code().flashBytes() <= asked.mostBytes())
            .toList();
    if (!good.isEmpty()) {
      return Designs.of(title, asked, domain, good);
    }
    Optional<Design> nearest =
        rows.stream()
            .min(
                Comparator.<Design>comparingDouble(
                        each -> Math.max(asked.tolerance(), each.worstError()))
                    .thenComparing(each -> each.code().flashBytes()));
    String cause =
        !isReachable
            ? "the nearest %s value is %s LSB from the result%s; allow that%s"
                .formatted(
                    result,
                    Digits.rounded(rounding, DIGITS),
                    domain.at(hardest),
                    result.width() < Integer.SIZE ? ", or ask for a finer --result" : "")
            : nearest.filter(each -> asked.allows(each.worstError())).isPresent()
                ? "each that the search found takes more than "
                    + Wording.count(asked.mostBytes(), "byte")
                    + " of flash"
                : "the search found none so accurate";
    throw new CheckFailedException(
        "no design is within %s: %s%s"
            .formatted(
                amount(asked.tolerance(), result),
                cause,
                nearest.map(each -> describe(each, result)).orElse("")));
  }

  private static double relaxed(double tolerance, double closest) {
    return Math.max(Math.max(1, 2 * tolerance), Double.isFinite(closest) ? 1.25 * closest : 0);
  }

  private static String describe(Design design, QFormat result) {
    return "\nthe closest is off by %s, in %s and %s: %s"
        .formatted(
            amount(design.worstError(), result),
            Wording.count(design.cycles(), "cycle"),
            Wording.count(design.code().flashBytes(), "byte"),
            design.proposal().method());
  }

  private static String amount(double lsbs, QFormat result) {
    return Summaries.describe(lsbs * result.lsb(), result.lsb());
  }
}
