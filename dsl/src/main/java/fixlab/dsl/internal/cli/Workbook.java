package fixlab.dsl.internal.cli;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.lab.Language;
import fixlab.dsl.internal.lab.grading.Builds;
import fixlab.dsl.internal.lab.submission.NotebookCell;
import fixlab.dsl.internal.parse.Parser;
import fixlab.dsl.internal.request.Audience;
import fixlab.fixcore.Format;
import fixlab.fixcore.Mode;
import fixlab.fixcore.internal.Arithmetic;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/**
 * A notebook's part in a lab: it remembers the answers that were run, and {@code %%avr check}
 * grades them.
 */
public final class Workbook {
  private static final Pattern CHECK = Pattern.compile("(?s)[\\s\\h]*+%%avr\\h++check(?!\\w)(.*)");
  private static final Pattern WORD = Pattern.compile("\"([^\"]*)\"|'([^']*)'|[^\\s\\h]+");

  private final Set<NotebookCell> cells = Collections.synchronizedSet(new LinkedHashSet<>());

  /**
   * Hears of a cell that is about to run, even one that will fail. Returns the work of a {@code
   * %%avr expr} or {@code %%avr check} cell, and nothing for any other.
   */
  public Optional<Supplier<String>> take(String text) {
    Matcher check = CHECK.matcher(text);
    if (check.matches()) {
      return Optional.of(() -> check(check.group(1)));
    }
    Optional<NotebookCell> cell = NotebookCell.parse("cell", text);
    cell.ifPresent(cells::remove);
    cell.ifPresent(cells::add);
    return cell.filter(each -> each.language() == Language.EXPRESSION)
        .map(each -> () -> expression(each));
  }

  private static String expression(NotebookCell cell) {
    if (!cell.line().matches("\\w+")) {
      throw new BadInputException(
          "%%avr expr takes the name that the task gives, and the expression below it");
    }
    String text = Builds.withoutComments(cell.source().text());
    // Every number and function of 4:12 is good in 8:8, so this finds only true mistakes.
    Parser.parse(text, Parser.inputs(text), new Arithmetic(Format.FIX88, Mode.DEFAULT));
    return "noted " + cell.line();
  }

  private String check(String line) {
    CheckCommand command = new CheckCommand();
    String[] words =
        WORD.matcher(line)
            .results()
            .map(
                word ->
                    Stream.of(word.group(1), word.group(2), word.group())
                        .filter(Objects::nonNull)
                        .findFirst()
                        .orElseThrow())
            .toArray(String[]::new);
    CommandLine parser = Commands.configure(new CommandLine(command));
    try {
      parser.parseArgs(words);
    } catch (ParameterException e) {
      throw new BadInputException(
          e.getMessage() + "; write %%avr check lab.groovy --task mul88", e);
    }
    if (parser.isUsageHelpRequested()) {
      return parser.getUsageMessage(CommandLine.Help.Ansi.OFF);
    }
    StringBuilder text = new StringBuilder();
    command.run(List.copyOf(cells), Audience.progress(), text::append);
    return text.toString();
  }
}
