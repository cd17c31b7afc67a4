package fixlab.dsl.internal.cli;

import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.error.CheckFailedException;
import fixlab.dsl.internal.error.Wording;
import java.io.BufferedWriter;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.ServiceLoader;
import java.util.concurrent.Callable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Spec;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code fixlab} command. */
@Command(
    name = "fixlab",
    description = "Bits, error and cycles of fixed-point expressions on an emulated 8-bit AVR.",
    footer = "%nTry: fixlab eval 'a*b + sqrt(c)' a=1.5 b=-2.25 c=2",
    mixinStandardHelpOptions = true)
public final class Main implements Callable<Integer> {
  private static final List<Class<?>> COMMANDS =
      List.of(
          EvalCommand.class,
          ExplainCommand.class,
          CompareCommand.class,
          RunCommand.class,
          CallCommand.class,
          VerifyCommand.class,
          AsmCommand.class,
          ExportCommand.class,
          FilterCommand.class,
          CheckCommand.class,
          GradeCommand.class,
          LabCommand.class);

  @Spec CommandSpec spec = CommandSpec.create();

  public static void main(String[] args) {
    // picocli would start Groovy, and load java.sql, only to learn that it could.
    System.setProperty("picocli.disable.closures", "true");
    System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
    System.exit(run(args, writer(FileDescriptor.out), writer(FileDescriptor.err)));
  }

  /** Runs a command and returns its exit status. */
  public static int run(String[] args, PrintWriter out, PrintWriter err) {
    CommandLine line = new CommandLine(new Main());
    // Reading every command's annotations would take longer than most runs do.
    List<Class<?>> named =
        COMMANDS.stream()
            .filter(
                type -> args.length > 0 && type.getAnnotation(Command.class).name().equals(args[0]))
            .toList();
    (named.isEmpty() ? COMMANDS : named).forEach(type -> line.addSubcommand(new CommandLine(type)));
    if (named.isEmpty()) {
      ServiceLoader.load(Subcommand.class).forEach(line::addSubcommand);
    }
    line.getCommandSpec().version("fixlab " + Main.class.getPackage().getImplementationVersion());
    Commands.configure(line)
        .setOut(out)
        .setErr(err)
        .setParameterExceptionHandler(
            (e, words) -> report(new BadInputException(explain(e), e), err))
        .setExecutionExceptionHandler((e, command, parsed) -> report(e, err));
    try {
      return line.execute(args);
    } catch (OutOfMemoryError e) {
      err.println("out of memory; use fewer rows or --summary, or set JDK_JAVA_OPTIONS=-Xmx4g");
      return Commands.BAD_INPUT;
    } finally {
      out.flush();
      err.flush();
    }
  }

  @Override
  public Integer call() {
    spec.commandLine().usage(spec.commandLine().getErr());
    return Commands.BAD_INPUT;
  }

  private static int report(Exception error, PrintWriter err) {
    if (error instanceof CheckFailedException) {
      err.println(error.getMessage());
      return Commands.CHECK_FAILED;
    }
    err.println(
        error instanceof BadInputException ? error.getMessage() : "fixlab failed: " + error);
    return Commands.BAD_INPUT;
  }

  private static String explain(ParameterException error) {
    CommandSpec command = error.getCommandLine().getCommandSpec();
    String help = "; see " + command.qualifiedName() + " --help";
    if (error instanceof UnmatchedArgumentException unmatched
        && !unmatched.getUnmatched().isEmpty()) {
      String word = unmatched.getUnmatched().get(0);
      if (word.startsWith("-")) {
        return String.valueOf(
            Commands.unknownOption(word, command.optionsMap().keySet()).getMessage());
      }
      if (!command.subcommands().isEmpty()) {
        return "there is no command "
            + word
            + Wording.suggestion(word, command.subcommands().keySet()).orElse(help);
      }
    }
    return error.getMessage() + help;
  }

  /** Unlike {@code System.out}, this is UTF-8 everywhere and tells when its reader has gone. */
  private static PrintWriter writer(FileDescriptor stream) {
    return new PrintWriter(
        new BufferedWriter(
            new OutputStreamWriter(new FileOutputStream(stream), StandardCharsets.UTF_8)));
  }
}
