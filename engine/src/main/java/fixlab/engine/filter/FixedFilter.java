package fixlab.engine.filter;

import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.code.MachineCode;
import fixlab.compiler.codegen.AvrCompiler;
import fixlab.compiler.codegen.CompiledExpression;
import fixlab.compiler.graph.Graph;
import fixlab.engine.file.OutputFolder;
import fixlab.engine.input.Grid;
import fixlab.engine.input.Input;
import fixlab.engine.internal.export.Export;
import fixlab.engine.internal.report.Tabulator;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.Options;
import fixlab.engine.option.Settings;
import fixlab.engine.run.Job;
import fixlab.engine.run.Rows;
import fixlab.engine.run.Sweep;
import fixlab.engine.signal.Samples;
import fixlab.engine.signal.SignalGenerator;
import fixlab.engine.table.Digits;
import fixlab.engine.table.Result;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.word.QFormat;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;

/** A design in one format and mode, compiled for the AVR. */
public final class FixedFilter {
  private final FilterDesign design;
  private final Settings settings;
  private final Arithmetic coefficients;
  private final boolean wide;
  private final List<FilterSection> quantised;
  private final List<String> warnings = new ArrayList<>();

  private final CompiledExpression function;
  private final MachineCode code;

  /** Compiles a design, for the settings and the options {@code wide} and {@code coefficients}. */
  public FixedFilter(FilterDesign asGiven, Options options) {
    this.design = asGiven.spread(options);
    this.settings = Settings.of(options);
    this.coefficients =
        settings
            .arithmetic()
            .with(options.find(OptionTable.COEFFICIENTS).orElse(settings.format()));
    this.wide = options.get(OptionTable.WIDE);
    for (int i = 0; i < design.sections().size(); i++) {
      check(i, "b", design.sections().get(i).b());
      check(i, "a", design.sections().get(i).a());
    }
    quantised = design.sections().stream().map(each -> each.quantised(coefficients)).toList();
    if (!warnings.isEmpty() && wouldKeepMore(ideal().spread())) {
      warnings.add(
          "the sections' gains are uneven, as SciPy puts all in the first; --spread, or spread: true, shares them out");
    }
    for (int i = 0; i < quantised.size(); i++) {
      FilterSection given = design.sections().get(i);
      boolean isStableAsGiven = given.isStable();
      if (!isStableAsGiven || !quantised.get(i).isStable()) {
        warnings.add(
            "%sunstable %s: a pole has radius %s, which must be below 1"
                .formatted(
                    prefix(i),
                    isStableAsGiven ? "in " + coefficients.format() : "as given",
                    Digits.rounded((isStableAsGiven ? quantised.get(i) : given).radius(), 6)));
      }
    }
    Graph graph =
        BadInputException.naming("the sum of products", () -> form().cascade(design.sections()));
    function = AvrCompiler.compile(graph, List.of(DirectForm.INPUT), settings.mcu());
    code = function.link();
  }

  private void check(int section, String letter, List<Double> values) {
    List<String> vanished = new ArrayList<>();
    for (int i = letter.equals("a") ? 1 : 0; i < values.size(); i++) {
      try {
        if (coefficients.toBits(values.get(i)) == 0 && values.get(i) != 0) {
          vanished.add(letter + i);
        }
      } catch (ArithmeticException e) {
        throw new BadInputException(
            prefix(section)
                + letter
                + i
                + ": "
                + e.getMessage()
                + "; give the coefficients a format with room, as --coefficients 2:14 or 8:8",
            e);
      }
    }
    if (!vanished.isEmpty()) {
      warnings.add(
          prefix(section)
              + String.join(", ", vanished)
              + " became zero in "
              + coefficients.format());
    }
  }

  /** Returns whether other sections have a larger b where these have their smallest. */
  private boolean wouldKeepMore(Cascade other) {
    return weakest(other) > 2 * weakest(ideal());
  }

  private static double weakest(Cascade cascade) {
    return cascade.sections().stream()
        .mapToDouble(section -> section.b().stream().mapToDouble(Math::abs).max().orElse(0))
        .min()
        .orElseThrow();
  }

  /** Returns the filter as it is designed. */
  public Cascade ideal() {
    return new Cascade(design.sections());
  }

  /** Returns the filter with the coefficients that the AVR uses. */
  public Cascade rounded() {
    return new Cascade(quantised);
  }

  private String prefix(int section) {
    return design.sections().size() == 1 ? "" : "section " + (section + 1) + ": ";
  }

  public FilterDesign design() {
    return design;
  }

  Settings settings() {
    return settings;
  }

  QFormat coefficientFormat() {
    return coefficients.format();
  }

  DirectForm form() {
    return new DirectForm(settings.arithmetic(), coefficients, wide);
  }

  /** Returns the peak of a test signal: 1 in 8:8 and 4:12, and otherwise a quarter of the range. */
  double amplitude() {
    return settings.format().hasRoutines()
        ? 1
        : Math.scalb(1.0, settings.format().integerBits() - 2);
  }

  /** Returns a signal that peaks at 1 as a test signal for this filter's format. */
  public Samples fitted(Samples unit) {
    return centred(unit.times(amplitude()));
  }

  /** Returns the sample that {@link #fitted} makes this one of. */
  public double unfitted(double sample) {
    return (sample - middle()) / amplitude();
  }

  private double middle() {
    return settings.format().isSigned() ? 0 : Math.scalb(1.0, settings.format().integerBits() - 1);
  }

  /** Returns a signal around the middle of the format's range, so that an unsigned one holds it. */
  Samples centred(Samples signal) {

    return settings.format().isSigned()
        ? signal
        : Samples.of(signal.size(), signal.rate(), n -> middle() + signal.get(n));
  }

  /** Returns the sections with the coefficients that the AVR uses. */
  List<FilterSection> quantised() {
    return quantised;
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Returns the table with a row for each sample. The state starts at zero. */
  public Result run(Samples signal) {
    return Tabulator.tabulate(title(), Rows.of(job(signal), Sweep.onAllCores()));
  }

  /** Returns the job of filtering a signal, which must have the filter's rate if both have one. */
  Job job(Samples signal) {
    double rate = signal.rate().orElse(Double.NaN);
    if (signal.hasStatedRate() && design.rate().orElse(rate) != rate) {
      throw new BadInputException(
          "the signal is sampled at %s Hz and the filter is for %s Hz; give both one rate"
              .formatted(Digits.full(rate), Digits.full(design.rate().orElseThrow())));
    }
    Input input = new Input(DirectForm.INPUT, signal.toValues(settings.arithmetic()));
    return new Job(Grid.sequence(List.of(input), Optional.empty()), function.graph(), code);
  }

  /** Returns the signal on which a filter is measured when no other is given. */
  public Samples testSignal() {
    return fitted(
        new SignalGenerator(Options.NONE.get(OptionTable.SAMPLES), design.rate())
            .noise(settings.seed()));
  }

  /** Writes the files for firmware, whose header has the figures for a signal. */
  public List<Path> export(String name, Samples signal, OutputFolder folder) {
    return new Export(name, formula(), function, job(signal).grid(), "", Optional.empty())
        .write(folder, Sweep.onAllCores());
  }

  public String assembly() {
    return function.assembly(function.entry(), formula());
  }

  public String title() {
    return settings.format()
        + (coefficients.equals(settings.arithmetic()) ? "" : " by " + coefficients.format())
        + (wide ? " wide" : "");
  }

  private String formula() {
    return design.sections().stream()
        .map(section -> section.describe(Digits::full))
        .collect(Collectors.joining("; then ", wide ? "wide filter, " : "filter, ", ""));
  }
}
