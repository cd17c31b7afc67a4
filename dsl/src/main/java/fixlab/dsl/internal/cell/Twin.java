package fixlab.dsl.internal.cell;

import fixlab.dsl.internal.error.Span;
import fixlab.dsl.internal.graph.OwnFunction;
import fixlab.dsl.internal.parse.Literals;
import fixlab.dsl.internal.parse.Parser;
import fixlab.fixcore.Format;
import fixlab.fixcore.Mode;
import fixlab.fixcore.internal.Arithmetic;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What the user says that a routine computes: {@code mymul(a, b) = a*b}. */
record Twin(String function, List<String> parameters, String expression) {
  private static final Pattern FORM =
      Pattern.compile(
          "(%1$s) *\\( *((?:%1$s *(?:, *%1$s *){0,99})?)\\) *=(.*)".formatted(Literals.NAME));

  /** Returns the twins in a text that has semicolons between them. */
  static List<Twin> parseAll(String text) {
    return Arrays.stream(text.split(";")).filter(each -> !each.isBlank()).map(Twin::parse).toList();
  }

  OwnFunction.Meaning in(Arithmetic arithmetic) {
    return new OwnFunction.Meaning(Parser.parse(expression, parameters, arithmetic), parameters);
  }

  private static Twin parse(String text) {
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
    Twin twin = new Twin(form.group(1), parameters, form.group(3).strip());
    // Every number and function of 4:12 is good in 8:8, so this finds only true mistakes.
    twin.in(new Arithmetic(Format.FIX88, Mode.DEFAULT));
    return twin;
  }
}
