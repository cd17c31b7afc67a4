package fixlab.dsl.internal.filter;

import fixlab.dsl.internal.codegen.AssemblyFile;
import fixlab.dsl.internal.codegen.AvrCompiler;
import fixlab.dsl.internal.codegen.AvrFunction;
import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.export.Export;
import fixlab.dsl.internal.graph.Graph;
import fixlab.dsl.internal.input.Grid;
import fixlab.dsl.internal.input.Input;
import fixlab.dsl.internal.run.Job;
import fixlab.dsl.internal.run.Progress;
import fixlab.dsl.internal.run.Settings;
import fixlab.dsl.internal.run.Sweep;
import fixlab.dsl.internal.signal.Generator;
import fixlab.dsl.internal.signal.Samples;
import fixlab.dsl.internal.table.Digits;
import fixlab.dsl.internal.table.Report;
import fixlab.dsl.internal.table.Tabulator;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalLong;
import java.util.stream.Collectors;

/** A design in one format and mode, compiled for the AVR. */
public final class FixedFilter {
  private final Design design;
  private final Settings settings;
  private final boolean wide;
  private final List<Section> quantised;
  private final List<String> warnings = new ArrayList<>();
  private final Graph graph;
  private final AvrFunction function;

  /**
   * Compiles a design.
   *
   * @param wide whether a section gathers its products in 32 bits and rounds once
   */
  public FixedFilter(Design design, Settings settings, boolean wide) {
    this.design = design;
    this.settings = settings;
    this.wide = wide;
    for (int i = 0; i < design.sections().size(); i++) {
      check(i, "b", design.sections().get(i).b());
      check(i, "a", design.sections().get(i).a());
    }
    quantised =
        design.sections().stream().map(each -> each.quantised(settings.arithmetic())).toList();
    for (int i = 0; i < quantised.size(); i++) {
      if (!quantised.get(i).isStable()) {
        warnings.add(
            "%sunstable %s: a pole has radius %s, which must be below 1"
                .formatted(
                    prefix(i),
                    design.sections().get(i).isStable() ? "in " + settings.format() : "as given",
                    Digits.rounded(quantised.get(i).radius(), 6)));
      }
    }
    graph = new DirectForm(settings.arithmetic(), wide).cascade(design.sections());
    function = AvrCompiler.compile(graph, List.of(DirectForm.INPUT), settings.mcu());
  }

  private void check(int section, String letter, List<Double> coefficients) {
    List<String> vanished = new ArrayList<>();
    for (int i = 0; i < coefficients.size(); i++) {
      try {
        if (settings.arithmetic().toBits(coefficients.get(i)) == 0 && coefficients.get(i) != 0) {
          vanished.add(letter + i);
        }
      } catch (ArithmeticException e) {
        throw new BadInputException(prefix(section) + letter + i + ": " + e.getMessage(), e);
      }
    }
    if (!vanished.isEmpty()) {
      warnings.add(
          prefix(section) + String.join(", ", vanished) + " became zero in " + settings.format());
    }
  }

  private String prefix(int section) {
    return design.sections().size() == 1 ? "" : "section " + (section + 1) + ": ";
  }

  public Design design() {
    return design;
  }

  public Settings settings() {
    return settings;
  }

  boolean isWide() {
    return wide;
  }

  /** Returns the sections with the coefficients that the AVR uses. */
  List<Section> quantised() {
    return quantised;
  }

  public List<String> warnings() {
    return List.copyOf(warnings);
  }

  /** Returns the table with a row for each sample. The state starts at zero. */
  public Report run(Samples signal, Progress progress) {
    return Tabulator.tabulate(title(), job(signal), Sweep.onAllCores(progress));
  }

  /** Returns the job of filtering a signal, which must have the filter's rate if both have one. */
  public Job job(Samples signal) {
    double rate = signal.rate().orElse(Double.NaN);
    if (signal.rate().isPresent() && design.rate().orElse(rate) != rate) {
      throw new BadInputException(
          "the signal is sampled at %s Hz and the filter is for %s Hz; give both one rate"
              .formatted(Digits.full(rate), Digits.full(design.rate().orElseThrow())));
    }
    Input input = new Input(DirectForm.INPUT, signal.toValues(settings.arithmetic()));
    return Job.of(Grid.sequence(List.of(input), OptionalLong.empty()), graph, function);
  }

  /** Returns the signal on which a filter is measured when no other is given. */
  public Samples testSignal() {
    return new Generator(Generator.DEFAULT_SIZE, design.rate()).noise(settings.seed());
  }

  /** Returns the files for firmware, whose header has the figures for a signal. */
  public Export export(String name, Samples signal) {
    return new Export(name, formula(), graph, job(signal).grid(), "", settings);
  }

  public String assembly() {
    return AssemblyFile.of(function.entry(), formula(), List.of(DirectForm.INPUT), function);
  }

  public String title() {
    return settings.format() + (wide ? " wide" : "");
  }

  private String formula() {
    return design.sections().stream()
        .map(section -> section.describe(Digits::full))
        .collect(Collectors.joining("; then ", wide ? "wide filter, " : "filter, ", ""));
  }
}
