package fixlab.dsl.internal.cli;

import fixlab.avrsim.AssemblyException;
import fixlab.avrsim.Program;
import fixlab.avrsim.internal.c.CCompiler;
import fixlab.avrsim.internal.file.ProgramFile;
import fixlab.dsl.internal.error.BadInputException;
import fixlab.dsl.internal.error.Wording;
import fixlab.dsl.internal.export.OutputFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Callable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "asm",
    description = "Assemble a file to Intel HEX or raw bytes.",
    sortOptions = false)
final class AsmCommand implements Callable<Integer> {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "FILE", description = "Assembly in GNU or Atmel syntax, ELF or HEX.")
  Path file = Path.of("");

  @Option(
      names = "-o",
      required = true,
      paramLabel = "OUT.hex|OUT.bin",
      description = "What to write.")
  Path output = Path.of("");

  @Mixin McuOption chip = new McuOption();
  @Mixin ForceOption replace = new ForceOption();
  @Mixin HelpOption help = new HelpOption();

  @Override
  public Integer call() {
    if (CCompiler.isC(file)) {
      throw new BadInputException(
          file + " is C; build firmware with avr-gcc, or run a function of it with fixlab call");
    }
    try {
      Program program = ProgramFile.load(chip.mcu, file);
      OutputFile.writeAll(
          List.of(OutputFile.data(output, ProgramFile.content(program, output))), replace.force);
      spec.commandLine()
          .getErr()
          .println(
              "wrote " + output + ": " + Wording.count(program.flashBytes(), "byte") + " of flash");
      return Commands.DONE;
    } catch (IOException | AssemblyException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }
}
