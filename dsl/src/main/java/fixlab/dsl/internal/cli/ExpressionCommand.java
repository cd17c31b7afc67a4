package fixlab.dsl.internal.cli;

import fixlab.dsl.internal.request.Feed;
import fixlab.dsl.internal.request.Query;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** A command whose words are an expression and its inputs. */
abstract class ExpressionCommand implements Callable<Integer>, Question {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(hidden = true)
  List<String> words = new ArrayList<>();

  // No -h: that is an expression.
  @Option(
      names = "--help",
      usageHelp = true,
      order = Integer.MAX_VALUE,
      description = "Show this help.")
  boolean help;

  @Override
  public final Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    if (words.equals(List.of("-h"))) {
      spec.commandLine().usage(out);
      return Commands.DONE;
    }
    return print(out);
  }

  /** Does the command's work in the shell, and returns the exit status. */
  abstract int print(PrintWriter out);

  final Query query() {
    return EvalCommand.query(words, Feed.NONE, spec);
  }
}
