package fixlab.cli;

import static fixlab.engine.option.OptionTable.CSV;
import static fixlab.engine.option.OptionTable.FOLDER;
import static fixlab.engine.option.OptionTable.FORCE;
import static fixlab.engine.option.OptionTable.MCU;
import static fixlab.engine.option.OptionTable.NAME;
import static fixlab.engine.option.OptionTable.PLOT;
import static fixlab.engine.option.OptionTable.RESULT;
import static fixlab.engine.option.OptionTable.ROWS;
import static fixlab.engine.option.OptionTable.SETTINGS;

import fixlab.avrsim.c.SourceKind;
import fixlab.avrsim.chip.Image;
import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.avrsim.load.ProgramLoader;
import fixlab.dsl.script.ScriptFile;
import fixlab.engine.Engine;
import fixlab.engine.command.EngineCommand;
import fixlab.engine.command.ExpressionWords;
import fixlab.engine.command.Response;
import fixlab.engine.command.Syntax;
import fixlab.engine.file.OutputFolder;
import fixlab.engine.option.Option;
import fixlab.engine.option.OptionType;
import fixlab.engine.option.Options;
import fixlab.engine.request.Workspace;
import fixlab.engine.table.Csv;
import fixlab.engine.table.Result;
import java.nio.file.Path;

/** The commands on expressions, routines and scripts. */
final class CodeCommands {
  private static final Option<Path> PROGRAM =
      Option.path("FILE", "Assembly in GNU or Atmel syntax, ELF or HEX.").required();
  private static final Option<Path> IMAGE =
      Option.of("-o", "OUT.hex|OUT.bin", OptionType.PATH, "What to write.").required();

  private static final Option<Path> SCRIPT = Option.path("SCRIPT.groovy", "The script.").required();
  private static final Option<String> ARGUMENTS =
      Option.of("ARG", "ARG", OptionType.TEXT, "What it finds in args.").repeated();

  static final ShellCommand ASM =
      new ShellCommand(
          Syntax.of("asm", "Assemble a file to Intel HEX or raw bytes.")
              .with(PROGRAM, IMAGE, MCU, FORCE),
          CodeCommands::assemble);

  static final ShellCommand EXPORT =
      new ShellCommand(
          Syntax.of("export", "Write an expression as a function for C, C++ and Arduino.")
              .usage("fixlab export EXPR --name NAME -o DIR [OPTION]... [NAME=VALUES]...")
              .ending(
                  EngineCommand.VALUES,
                  "The header gives error and cycles for these; others are sampled.")
              .with(Syntax.EXPRESSION, NAME.required(), FOLDER.required())
              .with(ROWS)
              .with(SETTINGS)
              .with(RESULT)
              .with(FORCE),
          CodeCommands::export);

  static final ShellCommand RUN =
      new ShellCommand(
          Syntax.of("run", "Run a Groovy script, with the DSL imported.").with(SCRIPT, ARGUMENTS),
          (options, terminal) -> {
            ScriptFile.run(options.get(SCRIPT), options.all(ARGUMENTS));
            return true;
          });

  private CodeCommands() {}

  /** Returns a command that {@code %avr} has too, showing its response as the shell does. */
  static ShellCommand of(EngineCommand command) {
    return new ShellCommand(
        command.syntax(),
        (options, terminal) ->
            show(command.run(options, Workspace.shell(terminal::tell)), options, terminal));
  }

  private static boolean show(Response response, Options options, Terminal terminal) {
    if (response.table().isEmpty()) {
      terminal.print(response.verdict().text());
      return response.verdict().passed();
    }
    Result result = response.table().get();
    if (options.get(CSV)) {
      Csv.write(result.columns(), terminal.out());
    } else {
      terminal.print(result.view().text());
    }
    if (result.fault().isPresent()) {
      throw result.fault().get();
    }
    if (options.get(CSV)) {
      result.clobbers().ifPresent(registers -> terminal.tell("clobbers: " + registers));
    }
    options
        .find(PLOT)
        .map(file -> file.isEmpty() ? "plot.svg" : file)
        .ifPresent(
            file -> {
              response.plot(options.with(PLOT, file));
              terminal.tell("wrote " + file);
            });
    return !result.hasMismatch();
  }

  private static boolean assemble(Options options, Terminal terminal) {
    Path file = options.get(PROGRAM);
    Path output = options.get(IMAGE);
    if (SourceKind.needsCompiler(file)) {
      throw new BadInputException(
          file
              + " is C or C++; build firmware with avr-gcc, or run a function of it with fixlab call");
    }
    Image image = ProgramLoader.load(options.get(MCU), file);
    OutputFolder.writeFile(output, ProgramLoader.content(image, output), options.get(FORCE));
    terminal.tell(
        "wrote " + output + ": " + Wording.count(image.flashBytes(), "byte") + " of flash");
    return true;
  }

  private static boolean export(Options options, Terminal terminal) {
    ExpressionWords words = ExpressionWords.of(options);
    Engine.export(
            words.request(Workspace.shell(terminal::tell)),
            options.get(NAME),
            options.get(FOLDER),
            words.bindings())
        .forEach(file -> terminal.tell("wrote " + file));
    return true;
  }
}
