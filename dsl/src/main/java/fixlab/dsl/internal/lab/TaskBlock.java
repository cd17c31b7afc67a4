package fixlab.dsl.internal.lab;

import fixlab.avrsim.Mcu;
import fixlab.dsl.internal.codegen.AssemblyFile;
import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.error.Wording;
import fixlab.dsl.internal.input.Grid;
import fixlab.dsl.internal.parse.Parser;
import fixlab.dsl.internal.request.Bindings;
import fixlab.dsl.internal.request.Choices;
import fixlab.dsl.internal.request.RoutineOptions;
import fixlab.dsl.internal.run.Settings;
import fixlab.fixcore.Format;
import fixlab.fixcore.Mode;
import fixlab.fixcore.Overflow;
import fixlab.fixcore.Rounding;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The statements between the braces of a task. */
public final class TaskBlock {
  private static final List<String> EXAMPLES =
      List.of(
          "about 'Multiply two numbers.'",
          "routine 'mul88', accept: ['asm', 'c']",
          "expression 'gain', allow: '+ - >>'",
          "equal 'a*b', format: '4:12'",
          "check 'a=0..1 b=all', points: 4",
          "cycles 20: 4, 24: 2",
          "flash 32: 1",
          "budget 1_000_000_000",
          "starter 'mul88: ret'",
          "withheld points: 2");
  private static final List<String> ARITHMETIC = List.of("+", "-", "*", "/", "<<", ">>");
  private static final long LEAST_BUDGET = 1_000_000;

  private final String id;
  private final Set<String> said = new HashSet<>();
  private final List<Check> checks = new ArrayList<>();
  private final List<Bonus> bonuses = new ArrayList<>();
  private String about = "";
  private @Nullable Wanted wanted;
  private @Nullable String equal;
  private Settings settings = new Settings(Format.FIX88, Mode.DEFAULT, Mcu.ATMEGA32, 0);
  private BigDecimal withheld = BigDecimal.ZERO;
  private long budget = Task.DEFAULT_BUDGET;
  private @Nullable String starter;

  TaskBlock(String id) {
    this.id = id;
  }

  /** Returns the complaint about a statement that does not exist, or not with such arguments. */
  static String usage(String word) {
    List<String> words =
        EXAMPLES.stream().map(example -> example.substring(0, example.indexOf(' '))).toList();
    return words.contains(word)
        ? word + " is written like this: " + EXAMPLES.get(words.indexOf(word))
        : "a task has no statement "
            + word
            + Wording.suggestion(word, words).orElse("; it has " + String.join(", ", words));
  }

  public void about(String markdown) {
    once("about");
    about = Options.block(markdown);
  }

  public void routine(String name) {
    routine(Map.of(), name);
  }

  /** Asks for a routine. */
  public void routine(Map<?, ?> given, String name) {
    Options options =
        Options.of("routine", given, "file", "accept", "convention", "in", "out", "O");
    RoutineOptions calling = RoutineOptions.take(new HashMap<>(options.given()));
    List<Language> languages =
        options
            .words("accept")
            .orElse(calling.isAvrGcc() ? List.of("asm", "c") : List.of("asm"))
            .stream()
            .map(word -> Choices.parse(Language.class, word))
            .distinct()
            .toList();
    if (languages.isEmpty() || languages.contains(Language.EXPRESSION)) {
      throw new BadInputException(
          "a routine accepts asm, c or both; for an expression, write expression '" + name + "'");
    }
    if (languages.contains(Language.C) && !calling.isAvrGcc()) {
      throw new BadInputException("C follows avr-gcc's convention; accept only asm");
    }
    RoutineOptions.compiler(languages.contains(Language.C), calling.level());
    want(name, options, languages, calling, List.of());
  }

  public void expression(String name) {
    expression(Map.of(), name);
  }

  /** Asks for an expression. */
  public void expression(Map<?, ?> given, String name) {
    Options options = Options.of("expression", given, "file", "allow");
    List<String> allowed = options.words("allow").orElse(ARITHMETIC);
    for (String word : allowed) {
      if (!ARITHMETIC.contains(word) && !word.equals(Wanted.CHOICE) && !Parser.isBuiltIn(word)) {
        throw new BadInputException(
            "allow takes + - * / << >>, ? for choices, and names of functions, not " + word);
      }
    }
    want(name, options, List.of(Language.EXPRESSION), RoutineOptions.DEFAULT, allowed);
  }

  public void equal(String expression) {
    equal(Map.of(), expression);
  }

  /** Says what the answer must compute. */
  public void equal(Map<?, ?> given, String expression) {
    once("equal");
    Options options = Options.of("equal", given, "format", "rounding", "overflow", "mcu");
    Mode mode =
        new Mode(
            options.choice("rounding", Rounding.TRUNCATE),
            options.choice("overflow", Overflow.WRAP));
    settings =
        new Settings(
            options.choice("format", Format.FIX88), mode, options.choice("mcu", Mcu.ATMEGA32), 0);
    Parser.parse(expression, Parser.inputs(expression), settings.arithmetic());
    equal = AssemblyFile.oneLine(expression);
  }

  public void check(Map<?, ?> given) {
    check(given, "");
  }

  /** Gives points for being right on some inputs. */
  public void check(Map<?, ?> given, String inputs) {
    Options options = Options.of("check", given, "points", "name", "tolerance", "hidden", "seed");
    if (equal == null) {
      throw new BadInputException(
          "say what the answer must equal before the first check: equal 'a*b'");
    }
    long seed = Options.whole("seed", options.get("seed").orElse(0), 0, Long.MAX_VALUE);
    String values = AssemblyFile.oneLine(inputs);
    Grid named =
        Bindings.parse(
            List.of(values),
            new Settings(settings.format(), settings.mode(), settings.mcu(), seed));
    List<String> parameters = Task.parameters(equal);
    for (String input : named.names()) {
      if (!parameters.contains(input)) {
        throw new BadInputException(input + " is no input of " + equal + "; leave it out");
      }
    }
    String name =
        AssemblyFile.oneLine(options.text("name", values.isEmpty() ? "all inputs" : values));
    if (name.matches("|cycles|flash")
        || checks.stream().anyMatch(check -> check.name().equals(name))) {
      throw new BadInputException("this check needs a name of its own, as name: 'negative'");
    }
    if (options.flag("hidden") && options.points().signum() == 0) {
      throw new BadInputException(
          "give a hidden check some points, by which the handout tells of it");
    }
    OptionalDouble tolerance =
        options.get("tolerance").stream()
            .mapToDouble(lsbs -> Options.number("tolerance", lsbs).doubleValue())
            .findFirst();
    checks.add(
        new Check(
            name,
            values,
            named.withAll(parameters, settings.format()),
            options.points(),
            tolerance,
            options.flag("hidden"),
            seed));
  }

  public void cycles(Map<?, ?> steps) {
    bonus(Bonus.Measure.CYCLES, steps);
  }

  public void flash(Map<?, ?> steps) {
    bonus(Bonus.Measure.FLASH, steps);
  }

  public void budget(Number cycles) {
    once("budget");
    budget = Options.whole("the budget", cycles, LEAST_BUDGET, 1L << 50);
  }

  public void starter(String text) {
    once("starter");
    starter = Options.block(text) + "\n";
  }

  /** Stands, in a handout, for the hidden checks. */
  public void withheld(Map<?, ?> given) {
    once("withheld");
    withheld = Options.of("withheld", given, "points").points();
  }

  Task build() {
    if (wanted == null || equal == null || checks.stream().allMatch(Check::hidden)) {
      throw new BadInputException(
          "the task "
              + id
              + " needs a routine or an expression, what that must equal, and a check that is not hidden");
    }
    checks.sort(Comparator.comparing(Check::hidden));
    String stub = Starters.of(wanted, equal, settings);
    return new Task(
        id,
        about,
        wanted,
        equal,
        settings,
        List.copyOf(checks),
        List.copyOf(bonuses),
        withheld,
        budget,
        starter == null ? stub : starter);
  }

  private void want(
      String name,
      Options options,
      List<Language> languages,
      RoutineOptions calling,
      List<String> allowed) {
    once("routine or expression");
    String file = options.text("file", name);
    if (!Stream.of(name, file).allMatch(word -> word.matches("[A-Za-z_]\\w{0,63}"))) {
      throw new BadInputException(
          "a name is up to 64 letters, digits and _, and so is a file, which has no ending here");
    }
    wanted = new Wanted(name, file, languages, calling, allowed);
  }

  private void bonus(Bonus.Measure measure, Map<?, ?> given) {
    once(measure.toString());
    NavigableMap<Integer, BigDecimal> steps = new TreeMap<>();
    given.forEach(
        (limit, points) ->
            steps.put(
                (int) Options.whole("a limit", limit, 1, Integer.MAX_VALUE),
                Options.points(points)));
    List<BigDecimal> points = List.copyOf(steps.values());
    if (points.isEmpty()
        || !points.equals(points.stream().sorted(Comparator.reverseOrder()).toList())) {
      throw new BadInputException("a higher limit cannot earn more; " + usage(measure.toString()));
    }
    bonuses.add(new Bonus(measure, Collections.unmodifiableNavigableMap(steps)));
  }

  private void once(String statement) {
    if (!said.add(statement)) {
      throw new BadInputException("a task has one " + statement + "; remove the other");
    }
  }
}
