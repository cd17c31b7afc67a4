package fixlab.dsl.internal.cli;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.request.Audience;
import fixlab.dsl.internal.request.Feed;
import fixlab.dsl.internal.request.Query;
import fixlab.dsl.internal.request.Scope;
import fixlab.dsl.internal.table.Result;
import java.io.PrintWriter;
import java.util.List;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;

/** {@code fixlab eval}, and the usual line of {@code %avr}. */
@Command(
    name = "eval",
    description = "Evaluate an expression in Java and on the emulated AVR.",
    customSynopsis = "${COMMAND-FULL-NAME} [OPTION]... EXPR [where] [NAME=VALUES]...",
    footer = Commands.VALUES,
    modelTransformer = EvalCommand.MinusIsNoOption.class,
    sortOptions = false)
final class EvalCommand extends ExpressionCommand {
  private static final Pattern OPTION = Pattern.compile("--[a-zA-Z][-a-zA-Z]+(=.*)?");

  @Mixin FeedOptions feed = new FeedOptions();
  @Mixin SettingsOptions options = new SettingsOptions();
  @Mixin TableOptions output = new TableOptions();
  @Mixin PlotOption plot = new PlotOption();

  @Option(names = "--assembly", description = "Only show the generated assembly.")
  boolean assembly;

  /** Lets an expression start with a minus. */
  static final class MinusIsNoOption implements CommandLine.IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      command.parser().unmatchedOptionsArePositionalParams(true);
      return command;
    }
  }

  @Override
  int print(PrintWriter out) {
    if (assembly) {
      printAssembly(Scope.EMPTY, out);
      return Commands.DONE;
    }
    Result result = run(Scope.EMPTY);
    int status = output.print(result, out);
    plot.save(result, spec);
    return status;
  }

  @Override
  public Answer answer(Scope scope, PrintWriter out) {
    if (assembly) {
      printAssembly(scope, out);
      return Answer.PRINTED;
    }
    Result result = run(scope);
    return Answer.of(result, plot.draw(result), output.csv, out);
  }

  private void printAssembly(Scope scope, PrintWriter out) {
    if (output.summary || output.csv || output.trace || output.profile || plot.file != null) {
      throw new BadInputException("--assembly shows no table; leave out the options for one");
    }
    out.print(query(words, feed.feed(), spec).assembly(options.settings(), scope));
  }

  private Result run(Scope scope) {
    Query query = query(words, feed.feed(), spec);
    return output.run(
        query.expression(), query.job(options.settings(), scope), Audience.progress());
  }

  /** Reads the words that a command did not take for options. */
  static Query query(List<String> words, Feed feed, CommandSpec spec) {
    for (String word : words) {
      if (OPTION.matcher(word).matches()) {
        throw Commands.unknownOption(word, spec.optionsMap().keySet());
      }
    }
    return Query.of(words, feed);
  }
}
