package fixlab.cli;

import static fixlab.engine.option.OptionTable.AMPLITUDE;
import static fixlab.engine.option.OptionTable.CLOCK;
import static fixlab.engine.option.OptionTable.CSV;
import static fixlab.engine.option.OptionTable.FORCE;
import static fixlab.engine.option.OptionTable.SETTINGS;

import fixlab.avrsim.error.BadInputException;
import fixlab.engine.command.Syntax;
import fixlab.engine.file.OutputFolder;
import fixlab.engine.filter.FilterAnalysis;
import fixlab.engine.filter.FilterOutput;
import fixlab.engine.filter.FixedFilter;
import fixlab.engine.option.Option;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.OptionType;
import fixlab.engine.option.Options;
import fixlab.engine.plot.Figure;
import fixlab.engine.signal.Samples;
import fixlab.engine.signal.SignalFile;
import fixlab.engine.table.Csv;
import fixlab.engine.table.Result;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** {@code fixlab filter}. */
final class FilterCommand {
  private static final Option<Path> WAV =
      Option.of("--wav", "FILE", OptionType.PATH, "Write the AVR's output as sound.");
  private static final Option<Path> EXPORT =
      Option.of("--export", "DIR/NAME", OptionType.PATH, "Write NAME.S and NAME.h for firmware.");

  static final ShellCommand FILTER =
      new ShellCommand(
          Syntax.of("filter", "Run an IIR or FIR filter, and report what fixed point does to it.")
              .usage(
                  "fixlab filter --b B0,B1,B2 [--a A0,A1,A2] [--input FILE] [OPTION]...",
                  "       fixlab filter --lowpass HZ --rate HZ [--input FILE] [OPTION]...")
              .with(FilterWords.OPTIONS)
              .with(SETTINGS)
              .with(
                  CLOCK,
                  AMPLITUDE,
                  CSV.withHelp("A row for each sample, instead of the report."),
                  OptionTable.PLOT.withHelp("Plot magnitude, phase and poles, as SVG, PNG or PDF."),
                  WAV,
                  EXPORT,
                  FORCE),
          FilterCommand::run);

  private FilterCommand() {}

  private static boolean run(Options options, Terminal terminal) {
    Path function = options.find(EXPORT).orElse(null);
    if (function != null && Files.isDirectory(function)) {
      throw new BadInputException(
          function + " is a folder; add the function's name, as " + function.resolve("lowpass"));
    }
    FilterWords words = new FilterWords(options, terminal);
    Samples given = words.signal();
    FixedFilter filter = new FixedFilter(words.design(given.rate()), options);
    Samples input = words.isFitted() ? filter.fitted(given) : given;
    Optional<FilterOutput> written =
        options
            .find(WAV)
            .map(
                file -> {
                  Samples.requireRate(input.rate());
                  FilterOutput output = FilterOutput.of(filter, input);
                  Samples sound =
                      Samples.of(
                          input.size(),
                          input.rate(),
                          n ->
                              words.isFitted()
                                  ? filter.unfitted(output.get(n))
                                  : output.get(n) / words.scale());
                  SignalFile.write(file, sound, options.get(FORCE))
                      .ifPresent(text -> terminal.tell("warning: " + text));
                  terminal.tell("wrote " + file);
                  return output;
                });
    options
        .find(OptionTable.PLOT)
        .map(file -> file.isEmpty() ? "plot.svg" : file)
        .ifPresent(
            file -> {
              Figure.filters(Map.of(), List.of(filter)).save(Path.of(file), options.get(FORCE));
              terminal.tell("wrote " + file);
            });
    if (function != null) {
      OutputFolder folder = new OutputFolder(function.resolveSibling(""), options.get(FORCE));
      filter
          .export(String.valueOf(function.getFileName()), input, folder)
          .forEach(file -> terminal.tell("wrote " + file));
    }
    if (options.get(CSV)) {
      Result table = filter.run(input);
      filter.warnings().forEach(text -> terminal.tell("warning: " + text));
      Csv.write(table.columns(), terminal.out());
      return !table.hasMismatch();
    }
    FilterOutput output = written.orElseGet(() -> FilterOutput.of(filter, input));
    terminal.print(
        new FilterAnalysis(filter).report(words.signalName(), output, options).view().text());
    return !output.hasMismatch();
  }
}
