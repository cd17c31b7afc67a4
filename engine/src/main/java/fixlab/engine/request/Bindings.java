package fixlab.engine.request;

import fixlab.compiler.parse.Literals;
import fixlab.compiler.parse.Span;
import fixlab.engine.input.Input;
import fixlab.engine.input.Values;
import fixlab.engine.input.ValuesParser;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.Options;
import fixlab.engine.option.Settings;
import fixlab.fixcore.word.FormatNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads {@code a=1.5 b=-2..2}. Spaces around {@code =}, and commas between inputs, do no harm. */
public final class Bindings {
  private static final String NAMING = "(" + Literals.NAME + ")\\s*=(?!=)";
  private static final Pattern FIRST = Pattern.compile(NAMING);
  private static final Pattern ANY = Pattern.compile("(?<![^\\s,])" + NAMING);

  private static final Pattern FORMAT_ONLY = Pattern.compile(NAMING + "@(.*)");

  private Bindings() {}

  /** Returns whether a word opens an input. */
  public static boolean opens(String word) {
    return FIRST.matcher(word).lookingAt();
  }

  /**
   * Returns options with the formats of those words that give an input no values: {@code
   * adc=@uint16}.
   */
  public static Options withFormats(List<String> words, Options options) {
    Map<String, String> formats = new TreeMap<>();
    words.stream()
        .map(FORMAT_ONLY::matcher)
        .filter(Matcher::matches)
        .forEach(word -> formats.put(word.group(1), word.group(2)));
    return formats.isEmpty() ? options : options.with(OptionTable.FORMATS, formats);
  }

  /** Returns the other words. */
  public static List<String> withValues(List<String> words) {
    return words.stream().filter(FORMAT_ONLY.asMatchPredicate().negate()).toList();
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
      Span name = all.part(start.start(1), start.end(1));
      name.blame(() -> Input.requireName(name.text()));
      inputs.add(
          new InputSource(
              name.text(), settings -> input(name.text(), values, settings, workspace)));
    }
    return inputs;
  }

  /** Reads VALUES, which may end in {@code @FORMAT}. */
  static Input input(String name, Span written, Settings given, Workspace workspace) {
    int at = written.text().indexOf('@');
    Span text = at < 0 ? written : written.part(0, at).strip();
    Span format = written.from(at + 1);
    Settings settings =
        at < 0
            ? given
            : given.with(Map.of(name, format.blame(() -> FormatNames.parse(format.text()))));
    if (text.text().matches(Literals.NAME) && !text.text().equals("all")) {
      Optional<Input> variable = text.blame(() -> workspace.input(name, text.text(), settings));
      if (variable.isPresent()) {
        return variable.get();
      }
    }
    Values values = new ValuesParser(settings.of(name), settings.seed()).parse(name, text);
    return new Input(name, values, settings.typing().inputs().containsKey(name));
  }
}
