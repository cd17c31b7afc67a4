package fixlab.engine.cell;

import fixlab.compiler.graph.Typing;
import fixlab.compiler.graph.UserRoutine;
import fixlab.compiler.parse.Literals;
import fixlab.compiler.parse.Parser;
import fixlab.compiler.parse.Span;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.word.FormatNames;
import fixlab.fixcore.word.QFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What the user says of a routine: {@code mymul(a, b) = a*b}, or with formats {@code scale(a@uint8,
 * b@u0:8)@uint8 = a*b}.
 *
 * @param formats those that are stated, of the parameters and then of the result
 * @param expression empty if only formats are stated
 */
record DeclaredTwin(
    String function, List<String> parameters, List<Optional<QFormat>> formats, String expression) {
  private static final Pattern FORM =
      Pattern.compile("(" + Literals.NAME + ") *\\(([^()]*)\\) *(?:@([^=]*))?(?:=(.*))?");

  private static final Pattern PARAMETER = Pattern.compile("(" + Literals.NAME + ") *(?:@(.*))?");

  /** Returns the twins in a text that has semicolons between them. */
  static List<DeclaredTwin> parseAll(String text) {
    return Arrays.stream(text.split(";"))
        .filter(each -> !each.isBlank())
        .map(each -> parse(Span.of(each.strip())))
        .toList();
  }

  boolean statesFormats() {
    return formats.stream().anyMatch(Optional::isPresent);
  }

  /** Returns it for arguments of these formats, unless it has no expression. */
  Optional<UserRoutine.Twin> in(
      Arithmetic arithmetic, List<QFormat> arguments, Optional<QFormat> result) {
    Map<String, QFormat> inputs =
        IntStream.range(0, parameters.size())
            .boxed()
            .collect(Collectors.toMap(parameters::get, arguments::get));
    Typing typing = new Typing(arithmetic, inputs, result);
    return Optional.of(expression)
        .filter(text -> !text.isEmpty())
        .map(
            text ->
                new UserRoutine.Twin(Parser.parse(text, parameters, Map.of(), typing), parameters));
  }

  private static DeclaredTwin parse(Span span) {
    String usage =
        "a twin is written mymul(a, b) = a*b, or with formats scale(a@uint8, b@u0:8)@uint8 = a*b";
    Matcher form = FORM.matcher(span.text());
    if (!form.matches()
        || (form.group(4) == null ? !span.text().contains("@") : form.group(4).isBlank())) {
      throw span.error(usage);
    }
    List<String> parameters = new ArrayList<>();
    List<Optional<QFormat>> formats = new ArrayList<>();
    for (String written : form.group(2).isBlank() ? new String[0] : form.group(2).split(",", -1)) {
      Matcher parameter = PARAMETER.matcher(written.strip());
      if (!parameter.matches()) {
        throw span.error(usage);
      }
      parameters.add(parameter.group(1));
      formats.add(format(parameter.group(2), span));
    }
    formats.add(format(form.group(3), span));
    if (Set.copyOf(parameters).size() < parameters.size()) {
      throw span.error("each parameter needs a name of its own");
    }
    return new DeclaredTwin(
        form.group(1), parameters, formats, Objects.requireNonNullElse(form.group(4), "").strip());
  }

  private static Optional<QFormat> format(@Nullable String written, Span span) {
    return Optional.ofNullable(written).map(text -> span.blame(() -> FormatNames.parse(text)));
  }
}
