package fixlab.dsl.labfile;

import static fixlab.engine.option.OptionTable.CONVENTION;
import static fixlab.engine.option.OptionTable.FORMAT;
import static fixlab.engine.option.OptionTable.IN;
import static fixlab.engine.option.OptionTable.LEVEL;
import static fixlab.engine.option.OptionTable.MCU;
import static fixlab.engine.option.OptionTable.OUT;
import static fixlab.engine.option.OptionTable.OVERFLOW;
import static fixlab.engine.option.OptionTable.ROUNDING;
import static fixlab.engine.option.OptionTable.SEED;
import static fixlab.engine.option.OptionTable.TOLERANCE;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Spelling;
import fixlab.avrsim.error.Wording;
import fixlab.compiler.graph.Typing;
import fixlab.compiler.parse.Parser;
import fixlab.engine.input.Grid;
import fixlab.engine.input.Input;
import fixlab.engine.option.Option;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.OptionType;
import fixlab.engine.option.Options;
import fixlab.engine.option.Settings;
import fixlab.engine.request.Bindings;
import fixlab.engine.request.InputSource;
import fixlab.engine.request.RoutineOptions;
import fixlab.engine.request.Workspace;
import fixlab.engine.run.Verifier;
import fixlab.fixcore.word.QFormat;
import fixlab.labs.assignment.Bonus;
import fixlab.labs.assignment.Check;
import fixlab.labs.assignment.Deliverable;
import fixlab.labs.assignment.Language;
import fixlab.labs.assignment.Starters;
import fixlab.labs.assignment.Task;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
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

  private static final Option<String> FILE = Option.named("file", OptionType.TEXT);
  private static final Option<Object> ACCEPT = Option.named("accept", OptionType.ANY);
  private static final Option<Object> ALLOW = Option.named("allow", OptionType.ANY);
  private static final Option<Object> POINTS = Option.named("points", OptionType.ANY);
  private static final Option<String> NAME = Option.named("name", OptionType.TEXT);
  private static final Option<Boolean> HIDDEN = Option.flag("--hidden", "");

  private final String id;
  private final Set<String> said = new HashSet<>();
  private final List<Check> checks = new ArrayList<>();
  private final List<Bonus> bonuses = new ArrayList<>();
  private String about = "";
  private @Nullable Deliverable deliverable;
  private @Nullable String equal;
  private Options settings = Options.NONE;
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
            + Spelling.hint(word, words, "it has " + String.join(", ", words));
  }

  public void about(String markdown) {
    once("about");
    about = LabValues.block(markdown);
  }

  public void routine(String name) {
    routine(Map.of(), name);
  }

  /** Asks for a routine. */
  public void routine(Map<?, ?> given, String name) {
    Options options = Options.of(given, FILE, ACCEPT, CONVENTION, IN, OUT, LEVEL);
    RoutineOptions calling = RoutineOptions.of(options);
    List<Language> languages =
        options
            .find(ACCEPT)
            .map(LabValues::words)
            .orElse(calling.isAvrGcc() ? List.of("asm", "c") : List.of("asm"))
            .stream()
            .map(OptionType.choice(Language.class).reader())
            .distinct()
            .toList();
    if (languages.isEmpty() || languages.contains(Language.EXPRESSION)) {
      throw new BadInputException(
          "a routine accepts any of asm, c and cpp; for an expression, write expression '"
              + name
              + "'");
    }
    boolean isCompiled = languages.stream().anyMatch(Language::isCompiled);
    if (isCompiled && !calling.isAvrGcc()) {
      throw new BadInputException("C follows avr-gcc's convention; accept only asm");
    }
    calling.compiler(isCompiled);
    want(name, options, languages, calling, List.of());
  }

  public void expression(String name) {
    expression(Map.of(), name);
  }

  /** Asks for an expression. */
  public void expression(Map<?, ?> given, String name) {
    Options options = Options.of(given, FILE, ALLOW);
    List<String> allowed = options.find(ALLOW).map(LabValues::words).orElse(ARITHMETIC);
    for (String word : allowed) {
      if (!ARITHMETIC.contains(word)
          && !List.of(Deliverable.CHOICE, Deliverable.TABLE, "%", "&", "|", "~").contains(word)
          && !Parser.isBuiltIn(word)) {
        throw new BadInputException(
            "allow takes + - * / << >> % & | ~, ? for choices, [] for tables, and names of functions, not "
                + word);
      }
    }
    want(name, options, List.of(Language.EXPRESSION), RoutineOptions.of(Options.NONE), allowed);
  }

  public void equal(String expression) {
    equal(Map.of(), expression);
  }

  /** Says what the answer must compute. */
  public void equal(Map<?, ?> given, String expression) {
    once("equal");
    settings =
        Options.of(given, FORMAT, ROUNDING, OVERFLOW, MCU, OptionTable.RESULT, OptionTable.FORMATS);
    try {
      parse(expression);
    } catch (BadInputException e) {
      // The first check may yet give an input the format that it needs, so only the syntax counts
      // here.
      Parser.check(expression, Parser.inputs(expression));
    }
    equal = Wording.oneLine(expression);
  }

  public void check(Map<?, ?> given) {
    check(given, "");
  }

  /** Gives points for being right on some inputs. */
  public void check(Map<?, ?> given, String inputs) {
    Options options = Options.of(given, POINTS, NAME, TOLERANCE, HIDDEN, SEED);
    if (equal == null) {
      throw new BadInputException(
          "say what the answer must equal before the first check: equal 'a*b'");
    }
    long seed = LabValues.whole("seed", options.get(SEED), 0, Long.MAX_VALUE);
    String values = Wording.oneLine(inputs);
    Settings seeded = Settings.of(settings.with(SEED, seed));
    List<Input> named =
        InputSource.readAll(Bindings.parse(List.of(values), Workspace.SHELL), seeded);
    // A name such as pi is an input if the first check gives it values.
    List<String> first =
        checks.isEmpty() ? named.stream().map(Input::name).toList() : checks.get(0).grid().names();
    List<String> parameters =
        Parser.names(equal, false).stream()
            .filter(each -> !Parser.isConstant(each) || first.contains(each))
            .toList();
    for (String input : named.stream().map(Input::name).toList()) {
      if (!parameters.contains(input)) {
        throw new BadInputException(input + " is no input of " + equal + "; leave it out");
      }
    }
    adoptFormats(named);
    parse(equal);
    String name =
        Wording.oneLine(options.find(NAME).orElse(values.isEmpty() ? "all inputs" : values));
    if (name.matches("|cycles|flash")
        || checks.stream().anyMatch(check -> check.name().equals(name))) {
      throw new BadInputException("this check needs a name of its own, as name: 'negative'");
    }
    if (options.get(HIDDEN) && points(options).signum() == 0) {
      throw new BadInputException(
          "give a hidden check some points, by which the handout tells of it");
    }
    OptionalDouble tolerance = options.number(TOLERANCE);
    tolerance.ifPresent(Verifier::requireTolerance);
    checks.add(
        new Check(
            name,
            values,
            Grid.forProof(named, parameters, Settings.of(settings).typing(), seed),
            points(options),
            tolerance,
            options.get(HIDDEN),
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
    budget = LabValues.whole("the budget", cycles, LEAST_BUDGET, 1L << 50);
  }

  public void starter(String text) {
    once("starter");
    starter = LabValues.block(text) + "\n";
  }

  /** Stands, in a handout, for the hidden checks. */
  public void withheld(Map<?, ?> given) {
    once("withheld");
    withheld = points(Options.of(given, POINTS));
  }

  Task build() {
    if (deliverable == null || equal == null || checks.stream().allMatch(Check::hidden)) {
      throw new BadInputException(
          "the task "
              + id
              + " needs a routine or an expression, what that must equal, and a check that is not hidden");
    }
    checks.sort(Comparator.comparing(Check::hidden));
    String stub =
        Starters.of(deliverable, equal, checks.get(0).grid().parameters(), Settings.of(settings));
    return new Task(
        id,
        about,
        deliverable,
        equal,
        settings,
        List.copyOf(checks),
        List.copyOf(bonuses),
        withheld,
        budget,
        starter == null ? stub : starter);
  }

  private void parse(String expression) {
    Parser.parse(expression, Parser.inputs(expression), Map.of(), Settings.of(settings).typing());
  }

  /** The answer has one signature, so an input's format is set by the first check at the latest. */
  private void adoptFormats(List<Input> inputs) {
    Typing typing = Settings.of(settings).typing();
    Map<String, QFormat> formats = new TreeMap<>(typing.inputs());
    for (Input input : inputs) {
      if (!input.format().equals(typing.of(input.name()))
          && (formats.put(input.name(), input.format()) != null || !checks.isEmpty())) {
        throw new BadInputException(
            "%s is %s in this task, not %s; name its format in the first check"
                .formatted(input.name(), typing.of(input.name()), input.format()));
      }
    }
    settings = settings.with(OptionTable.FORMATS, formats);
  }

  private void want(
      String name,
      Options options,
      List<Language> languages,
      RoutineOptions calling,
      List<String> allowed) {
    once("routine or expression");
    String file = options.find(FILE).orElse(name);
    if (!Stream.of(name, file).allMatch(word -> word.matches("[A-Za-z_]\\w{0,63}"))) {
      throw new BadInputException(
          "a name is up to 64 letters, digits and _, and so is a file, which has no ending here");
    }
    deliverable = new Deliverable(name, file, languages, calling, allowed);
  }

  private void bonus(Bonus.Measure measure, Map<?, ?> given) {
    once(measure.toString());
    NavigableMap<Integer, BigDecimal> steps = new TreeMap<>();
    given.forEach(
        (limit, points) ->
            steps.put(
                (int) LabValues.whole("a limit", limit, 1, Integer.MAX_VALUE),
                LabValues.points(points)));
    List<BigDecimal> points = List.copyOf(steps.values());
    if (points.isEmpty()
        || !points.equals(points.stream().sorted(Comparator.reverseOrder()).toList())) {
      throw new BadInputException("a higher limit cannot earn more; " + usage(measure.toString()));
    }
    bonuses.add(new Bonus(measure, Collections.unmodifiableNavigableMap(steps)));
  }

  private static BigDecimal points(Options options) {
    return LabValues.points(
        options
            .find(POINTS)
            .orElseThrow(() -> new BadInputException("give the points, as points: 4")));
  }

  private void once(String statement) {
    if (!said.add(statement)) {
      throw new BadInputException("a task has one " + statement + "; remove the other");
    }
  }
}
