package fixlab.dsl.internal.cli;

import fixlab.dsl.internal.graph.Graph;
import fixlab.dsl.internal.input.Grid;
import fixlab.dsl.internal.parse.Parser;
import fixlab.dsl.internal.request.Audience;
import fixlab.dsl.internal.request.Scope;
import fixlab.dsl.internal.run.Job;
import fixlab.dsl.internal.run.Sample;
import fixlab.dsl.internal.run.Settings;
import fixlab.dsl.internal.table.Result;
import java.io.PrintWriter;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
    name = "call",
    description = "Run a routine of your own on the emulated AVR.",
    customSynopsis = "fixlab call FILE --entry SYMBOL [OPTION]... [NAME=VALUES]...",
    footer = Commands.VALUES,
    preprocessor = LevelOption.Attached.class,
    sortOptions = false)
final class CallCommand implements Callable<Integer>, Question {
  @Spec CommandSpec spec = CommandSpec.create();
  @Mixin RoutineArguments arguments = new RoutineArguments();

  @Option(names = "--against", paramLabel = "EXPR", description = "What it should compute.")
  @Nullable String against;

  @Mixin SettingsOptions options = new SettingsOptions();
  @Mixin TableOptions output = new TableOptions();
  @Mixin PlotOption plot = new PlotOption();
  @Mixin HelpOption help = new HelpOption();

  @Override
  public Integer call() {
    Job job = job(Scope.EMPTY);
    Result result = output.run(arguments.entry, job, Audience.progress());
    int status = output.print(result, spec.commandLine().getOut());
    if (output.csv) {
      Sample.clobbers(job)
          .ifPresent(registers -> spec.commandLine().getErr().println("clobbers: " + registers));
    }
    plot.save(result, spec);
    return status;
  }

  @Override
  public Answer answer(Scope scope, PrintWriter out) {
    Result result = output.run(arguments.entry, job(scope), Audience.progress());
    return Answer.of(result, plot.draw(result), output.csv, out);
  }

  private Job job(Scope scope) {
    Settings settings = options.settings();
    Grid grid = arguments.grid(settings, scope);
    Graph graph =
        against == null ? null : Parser.parse(against, grid.names(), settings.arithmetic());
    return arguments.routine().job(grid, graph, settings);
  }
}
