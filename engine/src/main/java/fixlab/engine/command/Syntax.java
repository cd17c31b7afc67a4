package fixlab.engine.command;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Spelling;
import fixlab.engine.option.Option;
import fixlab.engine.option.OptionTable;
import fixlab.engine.option.OptionType;
import fixlab.engine.option.Options;
import fixlab.engine.request.RoutineSource;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import picocli.CommandLine;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.TypeConversionException;

/**
 * The words that a command takes, and its help. picocli parses them, for the shell and the magics.
 *
 * @param synopsis the lines of usage, if not those that picocli makes
 */
public record Syntax(
    String name,
    String description,
    List<String> synopsis,
    List<String> footer,
    List<Option<?>> options) {
  /** The words of an expression and its inputs. */
  public static final Option<String> EXPRESSION =
      Option.of("EXPR", "EXPR", OptionType.TEXT, "").repeated();

  private static final int WIDEST_OPTION = 30;

  public static Syntax of(String name, String description) {
    return new Syntax(name, description, List.of(), List.of(), List.of());
  }

  public Syntax usage(String... lines) {
    return new Syntax(name, description, List.of(lines), footer, options);
  }

  public Syntax ending(String... lines) {
    return new Syntax(name, description, synopsis, List.of(lines), options);
  }

  public Syntax with(Option<?>... more) {
    return with(List.of(more));
  }

  public Syntax with(List<Option<?>> more) {
    return new Syntax(
        name,
        description,
        synopsis,
        footer,
        Stream.concat(options.stream(), more.stream()).toList());
  }

  /**
   * Returns the options in some words, or nothing if they ask for help. The advice ends an error.
   */
  public Optional<Options> parse(List<String> words, String advice) {
    CommandSpec spec = spec();
    try {
      boolean help =
          new CommandLine(spec).parseArgs(words.toArray(String[]::new)).isUsageHelpRequested();
      return help ? Optional.empty() : Optional.of(read(spec));
    } catch (ParameterException e) {
      throw new BadInputException(e.getMessage() + advice, e);
    }
  }

  /** Returns the help, for the command under this name. */
  public String help(String calledAs) {
    return new CommandLine(spec().name(calledAs)).getUsageMessage(CommandLine.Help.Ansi.OFF);
  }

  /** Returns the spellings of its named options, and {@code --help}. */
  public Stream<String> spellings() {
    return spec().optionsMap().keySet().stream().filter(word -> !word.equals("-h"));
  }

  /** Returns the options that picocli has found for a {@link #spec} of this command. */
  public Options read(CommandSpec spec) {
    Map<String, Object> given = new HashMap<>();
    for (ArgSpec argument : spec.args()) {
      if (argument.userObject() instanceof Option<?> option) {
        given.put(option.name(), argument.getValue());
      }
    }
    Options read = Options.of(given, options);
    for (String word : read.all(EXPRESSION)) {
      if (word.matches("--[a-zA-Z][-a-zA-Z]+(=.*)?")) {
        throw unknownOption(word, spec);
      }
    }
    return read;
  }

  /** Returns the error for an option that a command does not have. */
  public static BadInputException unknownOption(String word, CommandSpec spec) {
    String name = word.replaceFirst("=.*", "");
    return new BadInputException(
        "there is no option "
            + name
            + Spelling.hint(name, spec.optionsMap().keySet(), "see --help"));
  }

  /** Returns a new model of the command for picocli. */
  public CommandSpec spec() {
    CommandSpec spec = CommandSpec.create().name(name);
    spec.usageMessage()
        .description(description)
        .customSynopsis(synopsis.toArray(String[]::new))
        .footer(footer.toArray(String[]::new))
        .sortOptions(false)
        .longOptionsMaxWidth(WIDEST_OPTION);
    spec.parser()
        .expandAtFiles(false)
        .posixClusteredShortOptionsAllowed(false)
        .unmatchedOptionsArePositionalParams(options.stream().anyMatch(Syntax::takesAnyWord));
    for (Option<?> option : options) {
      spec.add(
          option.isPositional()
              ? positional(option, spec.positionalParameters().size())
              : named(option));
    }
    if (options.contains(OptionTable.LEVEL)) {
      spec.preprocessor((words, command, argument, info) -> attachValues(words, command));
    }
    // Where an expression alone is a whole command, -h is one.
    boolean isExpression = options.contains(EXPRESSION) && spec.requiredArgs().isEmpty();
    String[] help = isExpression ? new String[] {"--help"} : new String[] {"-h", "--help"};
    return spec.addOption(
        OptionSpec.builder(help).usageHelp(true).description("Show this help.").build());
  }

  /**
   * As avr-gcc does, takes -O2 for -O=2, and likewise -I and -D. Among expressions that holds only
   * if there is a routine too, since -Out is one.
   */
  private boolean attachValues(List<String> words, CommandSpec command) {
    boolean builds =
        !options.contains(EXPRESSION)
            || words.stream().map(Words::unquoted).anyMatch(RoutineSource::isNamedIn);
    // The next word lies on top.
    for (int i = words.size() - 1; i >= 0 && !words.get(i).equals("--"); i--) {
      String word = words.get(i);
      OptionSpec option = command.optionsMap().get(word);
      if (!builds && word.matches("(?s)-[OID].*")) {
        words.set(i, " " + word);
      } else if (option != null && option.arity().min() > 0) {
        i--;
      } else if (word.matches("(?s)-[OID][^=].*")) {
        words.set(i, word.substring(0, 2) + "=" + word.substring(2));
      }
    }
    return false;
  }

  private static ArgSpec positional(Option<?> option, int position) {
    boolean isRest = option.use() == Option.Occurrence.REPEATED;
    boolean isRequired = option.use() == Option.Occurrence.REQUIRED;
    return PositionalParamSpec.builder()
        .userObject(option)
        .paramLabel(option.label())
        .description(option.help())
        .type(isRest ? List.class : option.type().shellType())
        .auxiliaryTypes(option.type().shellType())
        .index(position + (isRest ? "..*" : ""))
        .arity(isRequired ? "1" : "0..1")
        .required(isRequired)
        .hidden(takesAnyWord(option))
        .build();
  }

  /** Words that the help does not describe are the command's own affair, even after a minus. */
  private static boolean takesAnyWord(Option<?> option) {
    return option.isPositional() && option.help().isEmpty();
  }

  private static ArgSpec named(Option<?> option) {
    OptionType<?> type = option.type();
    boolean isList = option.use() == Option.Occurrence.LISTED;
    OptionSpec.Builder builder =
        OptionSpec.builder(option.spelling())
            .userObject(option)
            .paramLabel(option.label())
            .description(option.help())
            .type(
                isList || option.use() == Option.Occurrence.REPEATED
                    ? List.class
                    : type.shellType())
            .auxiliaryTypes(type.shellType())
            .required(option.use() == Option.Occurrence.REQUIRED)
            .splitRegex(isList ? "," : "")
            .hideParamSyntax(isList);
    if (!type.choices().isEmpty()) {
      builder.converters(word -> choose(type, word));
    }
    if (option.name().equals(OptionTable.AGAINST.name())) {
      // picocli would take an expression such as -Out or -h*2 for the option -O or -h.
      builder.preprocessor(
          (words, command, against, info) -> {
            boolean isNegated = !words.isEmpty() && words.peek().matches("(?s)-[^-].*");
            if (isNegated) {
              against.setValue(words.pop());
            }
            return isNegated;
          });
    }
    if (option.equals(OptionTable.PLOT)) {
      // A bare --plot must not take the expression for its file.
      mayStandAlone(builder, "(?i)[^=]*\\.(svg|png|pdf)", "");
    }
    if (option.equals(OptionTable.STEPS)) {
      mayStandAlone(builder, "[-+]?\\d[\\w.,]*|all", "all");
    }
    return builder.build();
  }

  /** Lets an option take the next word only if that has this form, and else have this value. */
  private static void mayStandAlone(OptionSpec.Builder builder, String form, String alone) {
    builder
        .arity("0..1")
        .preprocessor(
            (words, command, option, info) -> {
              boolean hasValue =
                  "=".equals(info.get("separator"))
                      || (!words.isEmpty() && words.peek().matches(form));
              if (!hasValue) {
                option.setValue(alone);
              }
              return !hasValue;
            });
  }

  private static Object choose(OptionType<?> type, String word) {
    try {
      return type.reader().apply(word);
    } catch (BadInputException e) {
      throw new TypeConversionException(e.getMessage());
    }
  }
}
