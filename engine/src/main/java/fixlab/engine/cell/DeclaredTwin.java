package fixlab.engine.cell;

import fixlab.compiler.graph.UserRoutine;
import fixlab.compiler.parse.Literals;
import fixlab.compiler.parse.Parser;
import fixlab.compiler.parse.Span;
import fixlab.fixcore.operation.Arithmetic;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the user says that a routine computes: {@code mymul(a, b) = a*b}. */
record DeclaredTwin(String function, List<String> parameters, String expression) {
  private static final Pattern FORM =
      Pattern.compile(
          "(%1$s) *\\( *((?:%1$s *(?:, *%1$s *){0,99})?)\\) *=(.*)".formatted(Literals.NAME));

  /** Returns the twins in a text that has semicolons between them. */
  static List<DeclaredTwin> parseAll(String text) {
    return Arrays.stream(text.split(";"))
        .filter(each -> !each.isBlank())
        .map(DeclaredTwin::parse)
        .toList();
  }

  UserRoutine.Twin in(Arithmetic arithmetic) {
    return new UserRoutine.Twin(Parser.parse(expression, parameters, arithmetic), parameters);
  }

  private static DeclaredTwin parse(String text) {
    Matcher form = FORM.matcher(text.strip());
    if (!form.matches()) {
      throw Span.of(text.strip()).error("a twin is written mymul(a, b) = a*b");
    }
    List<String> parameters =
        Pattern.compile("[ ,]+")
            .splitAsStream(form.group(2))
            .filter(name -> !name.isEmpty())
            .toList();
    if (Set.copyOf(parameters).size() < parameters.size()) {
      throw Span.of(text.strip()).error("each parameter needs a name of its own");
    }
    DeclaredTwin twin = new DeclaredTwin(form.group(1), parameters, form.group(3).strip());
    Parser.check(twin.expression(), parameters);
    return twin;
  }
}
