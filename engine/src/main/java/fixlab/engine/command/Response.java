package fixlab.engine.command;

import fixlab.engine.option.OptionTable;
import fixlab.engine.option.Options;
import fixlab.engine.plot.Figure;
import fixlab.engine.table.Result;
import fixlab.engine.table.Verdict;
import java.nio.file.Path;
import java.util.Optional;

/**
 * A command's answer, for a front end to show: a table, or else text, which may tell of a failure.
 */
public record Response(Optional<Result> table, Verdict verdict) {
  public static Response of(Result table) {
    return new Response(Optional.of(table), new Verdict(true, ""));
  }

  public static Response of(Verdict verdict) {
    return new Response(Optional.empty(), verdict);
  }

  public static Response of(String text) {
    return of(new Verdict(true, text));
  }

  /** Returns the plot that the options ask for. It is also saved, if they name a file. */
  public Optional<Figure> plot(Options options) {
    return options
        .find(OptionTable.PLOT)
        .flatMap(
            file ->
                table.map(
                    result -> {
                      Figure figure = Figure.overview(result);
                      if (!file.isEmpty()) {
                        figure.save(Path.of(file), options.get(OptionTable.FORCE));
                      }
                      return figure;
                    }));
  }
}
