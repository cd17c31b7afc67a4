package fixlab.engine.request;

import fixlab.compiler.parse.Literals;
import fixlab.compiler.parse.Span;
import fixlab.engine.input.Input;
import fixlab.engine.input.Values;
import fixlab.engine.input.ValuesParser;
import fixlab.engine.option.Settings;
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
  public static boolean opens(String word) {
    return FIRST.matcher(word).lookingAt();
  }

  /** Returns the inputs in some words. Their values may be a variable's: {@code x=xs}. */
  public static List<InputSource> parse(List<String> words, Workspace workspace) {
    Span all = Span.of(String.join(" ", words).strip());
    if (!all.text().isEmpty() && !opens(all.text())) {
      throw all.error("expected inputs, written NAME=VALUES");
    }

    List<MatchResult> starts = ANY.matcher(all.text()).results().toList();
    List<InputSource> inputs = new ArrayList<>();
    for (int i = 0; i < starts.size(); i++) {
      MatchResult start = starts.get(i);
      Span text =
          all.part(start.end(), i + 1 < starts.size() ? starts.get(i + 1).start() : all.end());
      text = text.strip();
      if (i + 1 < starts.size() && text.text().endsWith(",")) {
        text = text.part(0, text.text().length() - 1).strip();
      }

      Span values = text;
      inputs.add(
          settings -> input(all.part(start.start(1), start.end(1)), values, settings, workspace));
    }
    return inputs;
  }

  private static Input input(Span name, Span text, Settings settings, Workspace workspace) {
    if (text.text().matches(Literals.NAME) && !text.text().equals("all")) {
      Optional<Input> variable =
          text.blame(() -> workspace.input(name.text(), text.text(), settings));
      if (variable.isPresent()) {
        return variable.get();
      }
    }
    Values values =
        new ValuesParser(settings.arithmetic(), settings.seed()).parse(name.text(), text);
    return name.blame(() -> new Input(name.text(), values));
  }
}
