package fixlab.kernel.internal.magic;

import fixlab.avrsim.c.SourceKind;
import fixlab.avrsim.error.BadInputException;
import fixlab.compiler.parse.Literals;
import fixlab.engine.cell.CodeCell;
import fixlab.engine.command.Syntax;
import fixlab.engine.command.Words;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.Options;
import fixlab.engine.request.RoutineOptions;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A notebook cell, sorted by its kind. IJava's own magics would split a line at white space and
 * drop its quotes, and they compile a class for each call, so the kernel looks at the raw cell
 * first.
 */
public sealed interface MagicCell {
  /** The text of a {@code %%avr} cell, with that line blanked so that line numbers hold. */
  record Groovy(String text) implements MagicCell {}

  /** A {@code %%avr asm}, {@code %%avr c} or {@code %%avr cpp} cell. */
  record AvrCode(CodeCell code) implements MagicCell {}

  /** A {@code %%avr check} cell, and the words after that. */
  record LabCheck(List<String> words) implements MagicCell {}

  /** Nothing but {@code %avr} lines: what follows the magic's name on each. */
  record Lines(List<String> lines) implements MagicCell {}

  /** Java, which may have {@code %avr} in it. */
  final class Java implements MagicCell {
    private final String source;
    private final MagicScanner.Scan scan;

    private Java(String source, MagicScanner.Scan scan) {
      this.source = source;
      this.scan = scan;
    }

    /**
     * Returns the code with each magic as a call, given an expression for the {@link Magics}, and
     * what turns one of IJava's own into Java.
     */
    public String code(String magics, UnaryOperator<String> others) {
      if (source.stripLeading().startsWith("%%")) {
        return others.apply(source.stripLeading() + "\n ");
      }

      StringBuilder code = new StringBuilder();
      int done = 0;
      for (MagicScanner.Found call : scan.calls()) {
        code.append(source, done, call.start());
        done = call.end();
        if (!call.isAvr()) {
          code.append(others.apply(source.substring(call.start(), call.end())));
          continue;
        }
        code.append(magics + ".line(" + literal(call.line()) + ", " + !call.assigned());
        call.locals().forEach(name -> code.append(", \"" + name + "\", (Object) " + name));
        // The empty block keeps a table that is displayed already from being the cell's result too.
        code.append(call.assigned() || call.end() < scan.end() ? ");" : "); {}");
      }
      return code + source.substring(done);
    }

    private static String literal(String text) {
      StringBuilder literal = new StringBuilder("\"");
      for (int i = 0; i < text.length(); i++) {
        char c = text.charAt(i);
        // An octal escape hides % from IJava's magics, and a backslash from Java's Unicode escapes.
        boolean special = c < ' ' || "\"\\%".indexOf(c) >= 0;
        literal.append(special ? "\\%03o".formatted((int) c) : String.valueOf(c));
      }
      return literal + "\"";
    }
  }

  /** Returns whether a cell is all {@code %%avr}'s. */
  static boolean isWhole(String cell) {
    return CodeCell.withoutOpeningComments(cell).stripLeading().startsWith("%%avr");
  }

  static MagicCell parse(String cell) {
    String source = CodeCell.withoutOpeningComments(cell);
    Matcher check = Pattern.compile("(?s)[\\s\\h]*+%%avr\\h++check(?!\\w)(.*)").matcher(source);
    if (check.matches()) {
      return new LabCheck(Words.unquoted(Words.split(check.group(1))));
    }
    Matcher header = Pattern.compile("\\s*+(%%avr\\b(.*))").matcher(source);
    if (header.lookingAt()) {
      String text = source.substring(0, header.start(1)) + source.substring(header.end(1));
      Matcher language =
          Pattern.compile("(?i)\\h+(asm|c|cpp|c\\+\\+)(\\h.*|)").matcher(header.group(2));
      if (language.matches()) {
        return new AvrCode(
            code(SourceKind.of("." + language.group(1)).orElseThrow(), language.group(2), text));
      }
      if (!header.group(2).isBlank()) {
        throw new BadInputException(
            "%%avr takes asm, c, cpp, expr, check or nothing on its line; write Groovy below it, such as avr(x: 1.5) { x * x }");
      }
      return new Groovy(text);
    }
    MagicScanner.Scan scan =
        MagicScanner.scan(source.stripLeading().startsWith("%%") ? "" : source);
    List<MagicScanner.Found> calls = scan.calls();
    if (!calls.isEmpty() && !scan.hasJava()) {
      return new Lines(calls.stream().map(MagicScanner.Found::line).toList());
    }
    return new Java(source, scan);
  }

  /** Reads what follows the language on a cell's first line: options, then any twins. */
  private static CodeCell code(SourceKind kind, String line, String code) {
    String plain = line.replaceAll("\\h", " ");
    Matcher twin = Pattern.compile("(?<!\\S)" + Literals.NAME + "\\s*\\(").matcher(plain);
    int twins = twin.find() ? twin.start() : plain.length();
    String takes = "this line takes --mcu, -I, -D, -O for C, and twins such as mymul(a, b) = a*b";
    Options options =
        Syntax.of("%%avr", "")
            .with(OptionTable.MCU)
            .with(OptionTable.BUILD)
            .parse(Words.unquoted(Words.split(plain.substring(0, twins))), "; " + takes)
            .orElseThrow(() -> new BadInputException(takes));
    return new CodeCell(
        code,
        options.get(OptionTable.MCU),
        kind,
        RoutineOptions.of(options),
        plain.substring(twins));
  }
}
