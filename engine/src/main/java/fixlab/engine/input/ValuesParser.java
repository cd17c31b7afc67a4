package fixlab.engine.input;

import fixlab.avrsim.error.Spelling;
import fixlab.compiler.graph.Term;
import fixlab.compiler.parse.Literals;
import fixlab.compiler.parse.Span;
import fixlab.fixcore.operation.Arithmetic;
import java.math.BigDecimal;
import java.util.List;

/** Reads the VALUES of {@code NAME=VALUES}. */
public record ValuesParser(Arithmetic arithmetic, long seed) {
  private static final String RANDOM = "random:";
  private static final String FORMS =
      "values are written 1.5, 0x0180, 1,2.5,-3, -2..2, -2..2:0.1, all or random:1000, and may end in a format, as 0..1023@uint16";

  public Values parse(String name, Span span) {
    String text = span.text();
    if (text.equals("all")) {
      return Values.all(arithmetic.format());
    }
    if (text.startsWith(RANDOM)) {
      return Values.random(arithmetic.format(), name, seed, count(span.from(RANDOM.length())));
    }
    if (text.isEmpty() || Character.isLetter(text.charAt(0))) {
      throw span.error(FORMS + Spelling.hint(text, List.of("all"), ""));
    }
    return text.contains("..") ? range(span) : list(span);
  }

  private static long count(Span span) {
    if (!span.text().matches("0*[1-9][0-9]{0,17}")) {
      throw span.error("expected how many random values, as in random:1000");
    }
    return Long.parseLong(span.text());
  }

  private Values list(Span span) {
    ValueList values = new ValueList(arithmetic);
    int start = 0;
    for (String text : span.text().split(",", -1)) {
      Span item = span.part(start, start + text.length()).strip();
      Term number = Literals.number(item);
      item.blame(
          () ->
              number instanceof Term.Bits raw
                  ? values.add(raw.in(arithmetic.format()))
                  : values.add(((Term.Decimal) number).value()));
      start += text.length() + 1;
    }
    return values;
  }

  private Values range(Span span) {
    String text = span.text();
    int dots = text.indexOf("..");
    int colon = text.indexOf(':', dots);
    if (text.contains(",") || text.contains("...")) {
      throw span.error("a range stands alone, with two dots: -2..2, or -2..2:0.1 with a step");
    }
    BigDecimal from = number(span.part(0, dots));
    BigDecimal to = number(span.part(dots + 2, colon < 0 ? text.length() : colon));
    Interval interval = new Interval(from, false, to, false);
    if (colon < 0) {
      return span.blame(() -> interval.every(arithmetic));
    }
    BigDecimal step = number(span.from(colon + 1));
    return span.blame(() -> interval.stepped(step, arithmetic));
  }

  private BigDecimal number(Span span) {
    Term number = Literals.number(span.strip());
    return number instanceof Term.Bits raw
        ? span.blame(() -> raw.in(arithmetic.format())).toBigDecimal()
        : ((Term.Decimal) number).value();
  }
}
