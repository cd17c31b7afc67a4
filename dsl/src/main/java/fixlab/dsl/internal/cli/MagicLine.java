package fixlab.dsl.internal.cli;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.request.Query;
import fixlab.dsl.internal.request.Scope;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** The line of {@code %avr}: the words of {@code fixlab eval}, or of the command that it names. */
public final class MagicLine {
  private static final String MAGIC = "%avr";
  private static final Pattern WORD = Pattern.compile("(['\"]).*?\\1(?![^\\s\\h])|[^\\s\\h]+");

  /** The options that make the line another command's, and what each does. */
  private static final Map<String, Supplier<Question>> SWITCHES =
      Map.of(
          "--explain",
          ExplainCommand::new,
          "--compare",
          CompareCommand::new,
          "--verify",
          ProveCommand::new);

  /** The commands for a file, which keep their names since no expression follows. */
  private static final Map<String, Supplier<Question>> ON_FILES =
      Map.of("call", CallCommand::new, "verify", VerifyCommand::new);

  private static final String MORE =
      """

      Each of these has its own --help:
        %avr --explain a*b + c where a=1.5 b=0.3 c=2
        %avr --compare a/b vs divfix(a, b) where a=1 b=1..100
        %avr --verify mymul(a, b) vs a*b
        %avr call FILE --entry SYMBOL a=1.5
        %avr verify FILE --entry SYMBOL --against a*b

      A name without a value is a Java or Groovy variable, and so is VALUES in x=xs.
      Table t = %avr ...   keeps the table for Java.
      %%avr                starts a cell of Groovy; its functions work in %avr.
      %%avr asm, %%avr c   start a cell of AVR code; so do its routines.
      """;

  private MagicLine() {}

  /** Runs what follows {@code %avr}. Help, assembly, CSV and verdicts are printed. */
  public static Answer run(String text, Scope scope, PrintWriter out) {
    Choice choice = choose(text);
    try {
      choice.line.parseArgs(choice.words.toArray(String[]::new));
    } catch (ParameterException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
    if (choice.line.isUsageHelpRequested()) {
      out.print(help(text));
      return Answer.PRINTED;
    }
    return choice.line.<Question>getCommand().answer(scope, out);
  }

  /** Returns the help of the command that a line is for. */
  public static String help(String text) {
    CommandLine line = choose(text).line;
    return line.getUsageMessage(CommandLine.Help.Ansi.OFF)
            .replaceFirst("Usage: fixlab", "Usage: " + MAGIC)
        + (line.getCommand() instanceof EvalCommand ? MORE : "");
  }

  /**
   * Returns the options that a line can take, each with the words that may follow it and its help.
   */
  public static SortedMap<String, OptionHelp> options(String text) {
    CommandLine line = choose(text).line;
    SortedMap<String, OptionHelp> options = new TreeMap<>();
    for (CommandLine.Model.OptionSpec option : line.getCommandSpec().options()) {
      String label = option.arity().max() == 0 ? "" : " " + option.paramLabel();
      List<String> choices =
          option.auxiliaryTypes()[0].isEnum()
              ? Arrays.stream(option.auxiliaryTypes()[0].getEnumConstants())
                  .map(Object::toString)
                  .toList()
              : List.of();
      options.put(
          option.longestName(),
          new OptionHelp(
              choices,
              option.longestName() + label + "\n\n" + String.join(" ", option.description())));
    }
    SWITCHES.keySet().forEach(name -> options.put(name, new OptionHelp(List.of(), help(name))));
    return options;
  }

  /** What an option takes, and what it does. */
  public record OptionHelp(List<String> choices, String text) {}

  private record Choice(CommandLine line, List<String> words) {}

  private static Choice choose(String text) {
    // A Java programmer ends "Table t = %avr ..." with a semicolon, and perhaps a comment.
    String bare = text.replaceFirst("//.*", "").strip().replaceFirst(";$", "");
    List<String> words =
        new ArrayList<>(WORD.matcher(bare).results().map(MatchResult::group).toList());
    String first = words.isEmpty() ? "" : words.get(0);
    Supplier<Question> onFile = ON_FILES.get(first);
    if (onFile != null && words.stream().anyMatch(word -> word.matches("--(entry(=.*)?|help)"))) {
      return new Choice(
          Commands.configure(new CommandLine(onFile.get())),
          words.stream().skip(1).map(Query::unquoted).toList());
    }
    // The shell's spelling, as in "%avr explain x", where no operator makes an input of the word.
    if (SWITCHES.containsKey("--" + first)
        && words.size() > 1
        && words.get(1).matches("(?!where$)([\\w('\"]|--\\w\\w).*")) {
      words.set(0, "--" + first);
    }
    List<String> switches = words.stream().filter(SWITCHES::containsKey).distinct().toList();
    if (switches.size() > 1) {
      throw new BadInputException(
          String.join(" and ", switches) + " are different tables; ask for one");
    }
    words.removeAll(switches);
    String name = switches.isEmpty() ? "" : switches.get(0);
    CommandLine line = new CommandLine(SWITCHES.getOrDefault(name, EvalCommand::new).get());
    return new Choice(Commands.configure(line.setCommandName(("fixlab " + name).strip())), words);
  }
}
