package fixlab.labs.internal.submission;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.text.SourceFile;
import fixlab.engine.cell.CodeCell;
import fixlab.engine.file.Json;
import fixlab.engine.option.OptionType;
import fixlab.labs.assignment.Language;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/**
 * A cell of assembly, C, C++ or an expression. It is read, and never executed.
 *
 * @param language empty in a saved cell that lacks its magic
 * @param line what follows the language on its first line
 * @param source with that line blanked, so that line numbers hold
 */
public record NotebookCell(Optional<Language> language, String line, SourceFile source) {
  private static final Pattern HEADER =
      Pattern.compile("(?i)[\\s\\h]*+(%%avr\\h++(asm|c|cpp|expr)(?!\\w)(.*))");

  /** Returns the cell with this text, if it is of such a kind; messages call it by the name. */
  public static Optional<NotebookCell> parse(String name, String text) {
    String plain = CodeCell.withoutOpeningComments(text.replace("\r\n", "\n"));
    Matcher header = HEADER.matcher(plain);
    if (!header.lookingAt()) {
      return Optional.empty();
    }
    SourceFile source =
        new SourceFile(name, plain.substring(0, header.start(1)) + plain.substring(header.end(1)));
    return Optional.of(
        new NotebookCell(
            Optional.of(OptionType.choice(Language.class).reader().apply(header.group(2))),
            header.group(3).replaceAll("\\h", " ").strip(),
            source));
  }

  /**
   * Returns code without a first line that is meant for Jupyter, as it is when pasted from a cell.
   */
  static String withoutMagic(String text) {
    return text.replaceFirst("^(\\s*+)%%?[a-z]+\\b(?!:).*", "$1");
  }

  /** Returns the cells of a saved notebook. */
  static List<NotebookCell> readAll(String path, String json) {
    Object notebook =
        Json.parse(json)
            .orElseThrow(
                () -> new BadInputException(path + " is damaged; save it again from Jupyter"));
    if (!(notebook instanceof Map<?, ?> parts && parts.get("cells") instanceof List<?> all)) {
      throw new BadInputException(path + " is no notebook; save it again from Jupyter");
    }
    List<NotebookCell> cells = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      if (all.get(i) instanceof Map<?, ?> cell && !"markdown".equals(cell.get("cell_type"))) {
        String text =
            cell.get("source") instanceof List<?> lines
                ? lines.stream().map(String::valueOf).collect(Collectors.joining())
                : String.valueOf(cell.get("source"));
        String name = path + " cell " + (i + 1);
        cells.add(
            parse(name, text)
                .orElseGet(
                    () ->
                        new NotebookCell(
                            Optional.empty(), "", new SourceFile(name, withoutMagic(text)))));
      }
    }
    return cells;
  }
}
