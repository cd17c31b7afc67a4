package fixlab.dsl.internal.cli;

import fixlab.dsl.internal.chart.Chart;
import fixlab.dsl.internal.plot.PlotFile;
import fixlab.dsl.internal.plot.Plotter;
import fixlab.dsl.internal.plot.Sheet;
import fixlab.dsl.internal.table.Result;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** {@code --plot}. A notebook shows the plot; the shell needs a file for it. */
final class PlotOption {
  private static final String USUAL_FILE = "plot.svg";

  @Option(
      names = "--plot",
      arity = "0..1",
      paramLabel = "FILE",
      preprocessor = OnlyAFileName.class,
      description =
          "Plot value, error and cycles, as SVG or PNG. In the shell, FILE defaults to "
              + USUAL_FILE
              + ".")
  @Nullable String file;

  @Mixin ForceOption replace = new ForceOption();

  /** Keeps a bare {@code --plot} from taking the expression for its file. */
  static final class OnlyAFileName implements CommandLine.IParameterPreprocessor {
    @Override
    @SuppressWarnings("JdkObsolete") // It is picocli's choice.
    public boolean preprocess(
        java.util.Stack<String> words,
        CommandSpec command,
        CommandLine.Model.ArgSpec option,
        Map<String, Object> info) {
      boolean named =
          "=".equals(info.get("separator"))
              || (!words.isEmpty() && words.peek().matches("(?i)[^=]*\\.(svg|png)"));
      if (!named) {
        option.setValue("");
      }
      return !named;
    }
  }

  /** Returns the chart of a result if one is asked for, and saves it if a file is named. */
  Optional<Chart> draw(Result result) {
    if (file == null) {
      return Optional.empty();
    }
    Optional<PlotFile> target =
        Optional.of(file)
            .filter(name -> !name.isEmpty())
            .map(name -> new PlotFile(Path.of(name), replace.force));
    Chart chart = new Plotter(Sheet.of(result)).overview(result.title());
    target.ifPresent(each -> each.write(chart));
    return Optional.of(chart);
  }

  /** Saves the chart of a result if one is asked for, and says where. */
  void save(Result result, CommandSpec spec) {
    if (file != null) {
      file = file.isEmpty() ? USUAL_FILE : file;
      draw(result);
      spec.commandLine().getErr().println("wrote " + file);
    }
  }
}
