package fixlab.dsl.internal.request;

import fixlab.dsl.internal.error.Span;
import fixlab.dsl.internal.input.Grid;
import fixlab.dsl.internal.input.Input;
import fixlab.dsl.internal.input.Values;
import fixlab.dsl.internal.input.ValuesParser;
import fixlab.dsl.internal.parse.Literals;
import fixlab.dsl.internal.run.Settings;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

/** Reads {@code a=1.5 b=-2..2}. Spaces around {@code =}, and commas between inputs, do no harm. */
public final class Bindings {
  private static final String NAMING = "(" + Literals.NAME + ")\\s*=(?!=)";
  private static final Pattern FIRST = Pattern.compile(NAMING);
  private static final Pattern ANY = Pattern.compile("(?<![^\\s,])" + NAMING);

  private Bindings() {}

  /** Returns whether a word opens an input. */
  static boolean opens(String word) {
    return FIRST.matcher(word).lookingAt();
  }

  public static Grid parse(List<String> words, Settings settings) {
    return parse(words, settings, Scope.EMPTY);
  }

  /** Reads inputs whose values may be a variable's: {@code x=xs}. */
  public static Grid parse(List<String> words, Settings settings, Scope scope) {
    return new Grid(inputs(words, settings, scope));
  }

  static List<Input> inputs(List<String> words, Settings settings, Scope scope) {
    Span all = Span.of(String.join(" ", words).strip());
    if (!all.text().isEmpty() && !opens(all.text())) {
      throw all.error("expected inputs, written NAME=VALUES");
    }

    List<MatchResult> starts = ANY.matcher(all.text()).results().toList();
    List<Input> inputs = new ArrayList<>();
    for (int i = 0; i < starts.size(); i++) {
      MatchResult start = starts.get(i);
      Span text =
          all.part(start.end(), i + 1 < starts.size() ? starts.get(i + 1).start() : all.end());
      text = text.strip();
      if (i + 1 < starts.size() && text.text().endsWith(",")) {
        text = text.part(0, text.text().length() - 1).strip();
      }

      inputs.add(input(all.part(start.start(1), start.end(1)), text, settings, scope));
    }
    return inputs;
  }

  private static Input input(Span name, Span text, Settings settings, Scope scope) {
    if (text.text().matches(Literals.NAME) && !text.text().equals("all")) {
      Optional<Input> variable = text.blame(() -> scope.input(name.text(), text.text(), settings));
      if (variable.isPresent()) {
        return variable.get();
      }
    }
    Values values =
        new ValuesParser(settings.arithmetic(), settings.seed()).parse(name.text(), text);
    return name.blame(() -> new Input(name.text(), values));
  }
}
