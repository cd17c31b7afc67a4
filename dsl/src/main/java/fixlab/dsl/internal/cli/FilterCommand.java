package fixlab.dsl.internal.cli;

import com.google.common.base.Suppliers;
import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.export.WavFile;
import fixlab.dsl.internal.filter.Analysis;
import fixlab.dsl.internal.filter.FixedFilter;
import fixlab.dsl.internal.filter.Output;
import fixlab.dsl.internal.request.Audience;
import fixlab.dsl.internal.run.Flag;
import fixlab.dsl.internal.run.Settings;
import fixlab.dsl.internal.run.Summary;
import fixlab.dsl.internal.signal.Samples;
import fixlab.dsl.internal.table.Csv;
import fixlab.dsl.internal.table.Findings;
import fixlab.dsl.internal.table.Report;
import fixlab.dsl.internal.table.TextTable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "filter",
    description = "Run an IIR or FIR filter, and report what fixed point does to it.",
    customSynopsis = {
      "fixlab filter --b B0,B1,B2 [--a A0,A1,A2] [--input FILE] [OPTION]...",
      "       fixlab filter --lowpass HZ --rate HZ [--input FILE] [OPTION]..."
    },
    sortOptions = false)
final class FilterCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();
  @Mixin DesignOptions design = new DesignOptions();
  @Mixin SignalOptions signal = new SignalOptions();
  @Mixin SettingsOptions options = new SettingsOptions();

  @Option(
      names = "--clock",
      paramLabel = "HZ",
      description = "For the highest sample rate. Default: 16e6.")
  double clock = Analysis.DEFAULT_CLOCK;

  @Option(
      names = "--amplitude",
      paramLabel = "A",
      description = "Of the sines that measure the response. Default: 1.")
  double amplitude = 1;

  @Option(names = "--csv", description = "A row for each sample, instead of the report.")
  boolean csv;

  @Option(names = "--wav", paramLabel = "FILE", description = "Write the AVR's output as sound.")
  @Nullable Path sound;

  @Option(
      names = "--export",
      paramLabel = "DIR/NAME",
      description = "Write NAME.S and NAME.h for firmware.")
  @Nullable Path function;

  @Mixin ForceOption replace = new ForceOption();
  @Mixin HelpOption help = new HelpOption();

  @Override
  public Integer call() {
    if (function != null && Files.isDirectory(function)) {
      throw new BadInputException(
          function + " is a folder; add the function's name, as " + function.resolve("lowpass"));
    }
    Settings settings = options.settings();
    Samples input = signal.samples(settings);
    FixedFilter filter = new FixedFilter(design.design(input.rate()), settings, design.wide);
    Supplier<Output> output =
        Suppliers.memoize(() -> Output.of(filter, input, Audience.progress()));
    if (sound != null) {
      writeSound(sound, input, output);
    }
    if (function != null) {
      filter
          .export(String.valueOf(function.getFileName()), input)
          .write(function.resolveSibling(""), replace.force, Audience.progress())
          .forEach(file -> tell("wrote " + file));
    }
    Summary summary = csv ? printSamples(filter, input) : printReport(filter, output.get());
    return summary.rowsWith(Flag.MISMATCH) > 0 ? Commands.CHECK_FAILED : Commands.DONE;
  }

  private Summary printSamples(FixedFilter filter, Samples input) {
    Report report = filter.run(input, Audience.progress());
    filter.warnings().forEach(text -> tell("warning: " + text));
    Csv.write(report.columns(), spec.commandLine().getOut());
    return report.summary();
  }

  private Summary printReport(FixedFilter filter, Output output) {
    Findings report = new Analysis(filter).report(signal.name(), output, clock, amplitude);
    spec.commandLine().getOut().println(TextTable.render(report.view()));
    return output.summary();
  }

  private void writeSound(Path file, Samples input, Supplier<Output> run) {
    Samples.requireRate(input.rate());
    Output output = run.get();
    new WavFile(file, replace.force)
        .write(Samples.of(input.size(), input.rate(), n -> output.get(n) / signal.scale))
        .ifPresent(text -> tell("warning: " + text));
    tell("wrote " + file);
  }

  private void tell(String line) {
    spec.commandLine().getErr().println(line);
  }
}
