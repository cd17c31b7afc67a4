package fixlab.engine.command;

import static fixlab.engine.option.OptionTable.AGAINST;
import static fixlab.engine.option.OptionTable.ASSEMBLY;
import static fixlab.engine.option.OptionTable.CSV;
import static fixlab.engine.option.OptionTable.FORCE;
import static fixlab.engine.option.OptionTable.FORMAT;
import static fixlab.engine.option.OptionTable.FORMULA;
import static fixlab.engine.option.OptionTable.MCU;
import static fixlab.engine.option.OptionTable.OVERFLOW;
import static fixlab.engine.option.OptionTable.PLOT;
import static fixlab.engine.option.OptionTable.PROFILE;
import static fixlab.engine.option.OptionTable.RESULT;
import static fixlab.engine.option.OptionTable.ROUNDING;
import static fixlab.engine.option.OptionTable.ROUTINE;
import static fixlab.engine.option.OptionTable.ROWS;
import static fixlab.engine.option.OptionTable.SEED;
import static fixlab.engine.option.OptionTable.SETTINGS;
import static fixlab.engine.option.OptionTable.SUMMARY;
import static fixlab.engine.option.OptionTable.TABLE;
import static fixlab.engine.option.OptionTable.TOLERANCE;
import static fixlab.engine.option.OptionTable.TRACE;

import fixlab.avrsim.c.SourceKind;
import fixlab.avrsim.error.BadInputException;
import fixlab.engine.Engine;
import fixlab.engine.option.Option;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.OptionType;
import fixlab.engine.option.Options;
import fixlab.engine.request.Bindings;
import fixlab.engine.request.ExpressionText;
import fixlab.engine.request.Request;
import fixlab.engine.request.RoutineOptions;
import fixlab.engine.request.RoutineSource;
import fixlab.engine.request.Workspace;
import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * A command that both the shell and {@code %avr} have: its words, and the call of the engine.
 *
 * @param action makes a request of the options, and answers it
 */
public record EngineCommand(Syntax syntax, BiFunction<Options, Workspace, Response> action) {
  /** The help on VALUES. */
  public static final String VALUES =
      "%nVALUES: 1.5 | 0x0180 (raw bits) | 1,2.5,-3 | -2..2 (every value between)%n"
          + "        -2..2:0.1 (with a step) | all | random:1000%n"
          + "        Any may end in a format of its own: 0..1023@uint16";

  private static final String ALL_VALUES = "An input that is not given takes all values.";
  private static final Option<Path> FILE =
      Option.path(
              "FILE",
              "The routine's files: C, C++, headers and assembly in any mix, or one ELF or HEX.")
          .required();
  private static final Option<String> INPUTS =
      Option.of(
              "NAME=VALUES",
              "NAME=VALUES",
              OptionType.TEXT,
              "Inputs; they are passed in alphabetical order.")
          .repeated();
  private static final Option<String> ENTRY =
      Option.of(
              "--entry",
              "SYMBOL",
              OptionType.TEXT,
              "Its name, with its parameters if it is overloaded; or its byte address.")
          .required();

  public static final EngineCommand EVAL =
      new EngineCommand(
          onExpression("eval", "Evaluate an expression in Java and on the emulated AVR.", "EXPR")
              .ending(VALUES)
              .with(ROWS)
              .with(SETTINGS)
              .with(RESULT, FORMULA)
              .with(TABLE)
              .with(ASSEMBLY),
          EngineCommand::evaluate);

  public static final EngineCommand EXPLAIN =
      new EngineCommand(
          onExpression(
                  "explain",
                  "Show where an expression's error arises and where its cycles go.",
                  "EXPR")
              .ending(VALUES, "Of several rows, the one with the worst error is explained.")
              .with(SETTINGS)
              .with(RESULT, FORMULA)
              .with(CSV.withHelp("The table as CSV, with every digit.")),
          (options, workspace) ->
              Response.of(Engine.explain(ExpressionWords.of(options).request(workspace))));

  public static final EngineCommand COMPARE =
      new EngineCommand(
          onExpression(
                  "compare",
                  "Put several expressions, routines, formats or modes on the same inputs in one table.",
                  "EXPR [vs EXPR]...")
              .ending(
                  VALUES,
                  "Where formats are compared, VALUES are read in the one of least range.",
                  "FILE:ENTRY or FILE,FILE:ENTRY in place of an EXPR is a routine. It is judged by",
                  "--against, or else by the first expression.")
              .with(FORMAT.listed().withHelp("One or several. " + FORMAT.help()))
              .with(RESULT, FORMULA)
              .with(ROUNDING.listed(), OVERFLOW.listed(), MCU, SEED)
              .with(ROUTINE)
              .with(CSV.withHelp("All columns as CSV, with every digit."), PLOT, FORCE),
          (options, workspace) ->
              Response.of(Engine.compare(ExpressionWords.of(options).comparison(workspace))));

  public static final EngineCommand DESIGN =
      new EngineCommand(
          onExpression(
                  "design",
                  "Find the cheapest AVR code that meets an error, for a real formula.",
                  "FORMULA")
              .ending(
                  VALUES,
                  "They are the whole domain. " + ALL_VALUES,
                  "Give one of --tolerance and --error.")
              .with(
                  FORMAT,
                  RESULT.withHelp(
                      "The result's. Default: --format with --tolerance, and the narrowest that will do with --error."))
              .with(OptionTable.DESIGN)
              .with(MCU, SEED.withHelp("Seeds random:N and the sample. Default: 0."))
              .with(
                  CSV.withHelp("The table as CSV, with each expression whole."),
                  PLOT.withHelp("Plot cycles against flash, as SVG, PNG or PDF.")),
          (options, workspace) ->
              Response.of(Engine.design(ExpressionWords.of(options).request(workspace))));

  /** {@code %avr --verify}: as {@link #VERIFY}, for an expression, which may call a cell's code. */
  public static final EngineCommand VERIFY_EXPRESSION =
      new EngineCommand(
          onExpression(
                  "verify",
                  "Check an expression on every input: against another, or else against its Java twin.",
                  "EXPR [vs EXPR]")
              .ending(VALUES, ALL_VALUES)
              .with(TOLERANCE, OptionTable.EXHAUSTIVE)
              .with(ROWS)
              .with(SETTINGS)
              .with(RESULT),
          (options, workspace) ->
              Response.of(Engine.verify(ExpressionWords.of(options).proof(workspace))));

  public static final EngineCommand CALL =
      new EngineCommand(
          onFile("call", "Run a routine of your own on the emulated AVR.", "")
              .ending(VALUES)
              .with(AGAINST)
              .with(ROWS)
              .with(SETTINGS)
              .with(RESULT)
              .with(TABLE),
          (options, workspace) -> Response.of(Engine.evaluate(routine(options, workspace))));

  public static final EngineCommand VERIFY =
      new EngineCommand(
          onFile("verify", "Check a routine of your own on every input.", " --against EXPR")
              .ending(VALUES, ALL_VALUES)
              .with(AGAINST.required(), TOLERANCE, OptionTable.EXHAUSTIVE)
              .with(ROWS)
              .with(SETTINGS)
              .with(RESULT),
          (options, workspace) -> Response.of(Engine.verify(routine(options, workspace))));

  public Response run(Options options, Workspace workspace) {
    return action.apply(options, workspace);
  }

  private static Syntax onExpression(String name, String description, String words) {
    return Syntax.of(name, description)
        .usage("${COMMAND-FULL-NAME} [OPTION]... " + words + " [where] [NAME=VALUES]...")
        .with(Syntax.EXPRESSION);
  }

  private static Syntax onFile(String name, String description, String more) {
    return Syntax.of(name, description)
        .usage(
            "${COMMAND-FULL-NAME} FILE... --entry SYMBOL" + more + " [OPTION]... [NAME=VALUES]...")
        .with(FILE, INPUTS, ENTRY)
        .with(ROUTINE);
  }

  private static Response evaluate(Options options, Workspace workspace) {
    Request request = ExpressionWords.of(options).request(workspace);
    if (!options.get(ASSEMBLY)) {
      return Response.of(Engine.evaluate(request));
    }
    if (options.has(PLOT) || Stream.of(SUMMARY, CSV, TRACE, PROFILE).anyMatch(options::get)) {
      throw new BadInputException("--assembly shows no table; leave out the options for one");
    }
    return Response.of(Engine.assembly(request).stripTrailing());
  }

  private static Request routine(Options options, Workspace workspace) {
    List<Path> files = new ArrayList<>(List.of(options.get(FILE)));
    List<String> bindings = new ArrayList<>();
    for (String word : options.all(INPUTS)) {
      if (!Bindings.opens(word)
          && (SourceKind.of(word).isPresent()
              || (bindings.isEmpty() && new File(word).isFile() && word.contains(".")))) {
        files.add(Path.of(word));
      } else {
        bindings.add(word);
      }
    }
    return new ExpressionWords("", bindings, options)
        .request(
            RoutineSource.inFiles(files, options.get(ENTRY), RoutineOptions.of(options)),
            options.find(AGAINST).map(ExpressionText::new),
            workspace);
  }
}
