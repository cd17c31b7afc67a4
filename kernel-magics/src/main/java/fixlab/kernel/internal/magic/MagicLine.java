package fixlab.kernel.internal.magic;

import fixlab.avrsim.error.BadInputException;
import fixlab.engine.command.EngineCommand;
import fixlab.engine.command.Response;
import fixlab.engine.command.Syntax;
import fixlab.engine.command.Words;
import fixlab.engine.option.Option;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.Options;
import fixlab.engine.plot.Figure;
import fixlab.engine.request.Workspace;
import fixlab.engine.table.Csv;
import fixlab.engine.table.Result;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The line of {@code %avr}: the words of {@code fixlab eval}, or of the command that it names.
 *
 * @param name how the line names that command
 */
public record MagicLine(String name, EngineCommand command, List<String> words) {
  /** The options that make the line another command's. */
  private static final Map<String, EngineCommand> SWITCHES =
      Map.of(
          "--explain",
          EngineCommand.EXPLAIN,
          "--compare",
          EngineCommand.COMPARE,
          "--design",
          EngineCommand.DESIGN,
          "--verify",
          EngineCommand.VERIFY_EXPRESSION);

  /** The commands for a file, which keep their names since no expression follows. */
  private static final Map<String, EngineCommand> ON_FILES =
      Map.of("call", EngineCommand.CALL, "verify", EngineCommand.VERIFY);

  private static final String MORE =
      """

      Each of these has its own --help:
        %avr --explain a*b + c where a=1.5 b=0.3 c=2
        %avr --compare a/b vs divfix(a, b) where a=1 b=1..100
        %avr --design 1/(1 + exp(-x)) where x=all --format 4:12 --tolerance 1
        %avr --verify mymul(a, b) vs a*b
        %avr call FILE --entry SYMBOL a=1.5
        %avr verify FILE --entry SYMBOL --against a*b

      A name without a value is a Java or Groovy variable, and so is VALUES in x=xs.
      Table t = %avr ...   keeps the table for Java.
      %%avr                starts a cell of Groovy; its functions work in %avr.
      %%avr asm, c or cpp  starts a cell of AVR code; so do its routines.
      """;

  /** Finds the command in what follows {@code %avr}. */
  public static MagicLine of(String text) {
    // A Java programmer ends "Table t = %avr ..." with a semicolon, and perhaps a comment.
    String bare = text.replaceFirst("//.*", "").strip().replaceFirst(";$", "");
    List<String> words = new ArrayList<>(Words.split(bare));
    String first = words.isEmpty() ? "" : words.get(0);
    EngineCommand onFile = ON_FILES.get(first);
    if (onFile != null && words.stream().anyMatch(word -> word.matches("--(entry(=.*)?|help)"))) {
      return new MagicLine(first, onFile, Words.unquoted(words.subList(1, words.size())));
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
    words.replaceAll(word -> name.equals("--verify") && word.equals("--against") ? "vs" : word);
    for (int i = 1; i < words.size(); i++) {
      if (words.get(i - 1).matches("--(input|column|plot|name)|-[oID]")) {
        words.set(i, Words.unquoted(words.get(i)));
      }
    }
    return new MagicLine(name, SWITCHES.getOrDefault(name, EngineCommand.EVAL), words);
  }

  /** What a line leaves for the notebook to show, besides what it prints. */
  public record Shown(Optional<Result> table, Optional<Figure> plot) {}

  /** Runs it. Help, assembly, CSV and verdicts are printed. */
  public Shown run(Workspace workspace, PrintWriter out) {
    Optional<Options> options = syntax().parse(words, "");
    if (options.isEmpty()) {
      out.print(help());
      return new Shown(Optional.empty(), Optional.empty());
    }
    Response response = command.run(options.get(), workspace);
    Optional<Figure> plot =
        response.plot(options.get()).or(() -> response.table().flatMap(Figure::unasked));
    if (response.table().isEmpty()) {
      out.println(response.verdict().require());
    } else if (options.get().get(OptionTable.CSV)) {
      Result table = response.table().get();
      Csv.write(table.columns(), out);
      table
          .fault()
          .ifPresent(
              fault -> {
                throw fault;
              });
      return new Shown(Optional.empty(), plot);
    }
    return new Shown(response.table(), plot);
  }

  /** Returns its command's words, with the slider where there can be one. */
  Syntax syntax() {
    boolean plots = command.equals(EngineCommand.EVAL) || command.equals(EngineCommand.COMPARE);
    return plots ? command.syntax().with(SliderPlot.SLIDER) : command.syntax();
  }

  /** Returns the help of its command. */
  public String help() {
    // picocli would take the magic's name for a format.
    return syntax().help(("fixlab " + name).strip()).replaceFirst("Usage: fixlab", "Usage: %avr")
        + (name.isEmpty() ? MORE : "");
  }

  /** Returns the help on one of the options that it can take. */
  public Optional<String> help(String spelling) {
    if (SWITCHES.containsKey(spelling)) {
      return Optional.of(of(spelling).help());
    }
    return option(spelling)
        .map(option -> (spelling + " " + option.label()).strip() + "\n\n" + option.help());
  }

  /** Returns the spellings of the options that it can take. */
  public Stream<String> spellings() {
    return Stream.concat(syntax().spellings(), SWITCHES.keySet().stream());
  }

  /** Returns the words that may follow an option, if they are few. */
  public List<String> choices(String spelling) {
    return option(spelling).map(option -> option.type().choices()).orElse(List.of());
  }

  private Optional<Option<?>> option(String spelling) {
    return syntax().options().stream()
        .filter(option -> !option.isPositional() && option.spelling().equals(spelling))
        .findFirst();
  }
}
