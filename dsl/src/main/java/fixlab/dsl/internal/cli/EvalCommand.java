package fixlab.dsl.internal.cli;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.graph.OwnFunction;
import fixlab.dsl.internal.request.Query;
import fixlab.dsl.internal.request.TerminalProgress;
import fixlab.dsl.internal.run.Progress;
import fixlab.dsl.internal.table.Result;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code fixlab eval}, and the line of {@code %avr}. */
@Command(
    name = "eval",
    description = "Evaluate an expression in Java and on the emulated AVR.",
    customSynopsis = "${COMMAND-FULL-NAME} [OPTION]... EXPR [where] [NAME=VALUES]...",
    footer = Commands.VALUES,
    sortOptions = false,
    modelTransformer = EvalCommand.MinusIsNoOption.class)
public final class EvalCommand implements Callable<Integer> {
  private static final Pattern OPTION = Pattern.compile("--[a-zA-Z][-a-zA-Z]+(=.*)?");

  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(hidden = true)
  List<String> words = new ArrayList<>();

  @Mixin SettingsOptions options = new SettingsOptions();
  @Mixin TableOptions output = new TableOptions();

  @Option(names = "--assembly", description = "Only show the generated assembly.")
  boolean assembly;

  // No -h: that is an expression.
  @Option(names = "--help", usageHelp = true, description = "Show this help.")
  boolean help;

  /** Lets an expression start with a minus. */
  static final class MinusIsNoOption implements CommandLine.IModelTransformer {
    @Override
    public CommandSpec transform(CommandSpec command) {
      command.parser().unmatchedOptionsArePositionalParams(true);
      return command;
    }
  }

  /**
   * Runs the words of a magic. Where they ask for help, assembly or CSV, that is printed instead.
   */
  public static Optional<Result> evaluate(
      String magic, List<String> words, Map<String, OwnFunction> own, PrintWriter out) {
    EvalCommand command = new EvalCommand();
    CommandLine line = Commands.configure(new CommandLine(command));
    try {
      line.parseArgs(words.toArray(String[]::new));
    } catch (ParameterException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
    if (command.help) {
      out.print(line.getUsageMessage(CommandLine.Help.Ansi.OFF).replaceFirst("eval", magic));
      return Optional.empty();
    }
    if (command.assembly) {
      command.printAssembly(own, out);
      return Optional.empty();
    }
    Result result = command.run(own, Progress.NONE);
    if (command.output.csv) {
      command.output.print(result, out);
      return Optional.empty();
    }
    return Optional.of(result);
  }

  @Override
  public Integer call() {
    PrintWriter out = spec.commandLine().getOut();
    if (words.equals(List.of("-h"))) {
      spec.commandLine().usage(out);
      return Commands.DONE;
    }
    if (assembly) {
      printAssembly(Map.of(), out);
      return Commands.DONE;
    }
    return output.print(run(Map.of(), TerminalProgress.ifInteractive()), out);
  }

  private void printAssembly(Map<String, OwnFunction> own, PrintWriter out) {
    if (output.summary || output.csv || output.trace || output.profile) {
      throw new BadInputException("--assembly shows no table; leave out the options for one");
    }
    out.print(query(words, spec).assembly(options.settings(), own));
  }

  private Result run(Map<String, OwnFunction> own, Progress progress) {
    Query query = query(words, spec);
    return output.run(query.expression(), query.job(options.settings(), own), progress);
  }

  /** Reads the words that a command did not take for options. */
  static Query query(List<String> words, CommandSpec spec) {
    for (String word : words) {
      if (OPTION.matcher(word).matches()) {
        throw Commands.unknownOption(word, spec.optionsMap().keySet());
      }
    }
    return Query.of(words);
  }
}
