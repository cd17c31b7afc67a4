package fixlab.dsl.internal.script;

import fixlab.avrsim.internal.file.TextFile;
import fixlab.dsl.internal.error.BadInputException;
import groovy.lang.GroovyShell;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.codehaus.groovy.control.CompilerConfiguration;

/** Runs a Groovy script from a file. Classes in files beside it are found as it names them. */
public final class ScriptFile {
  private ScriptFile() {}

  public static void run(Path file, List<String> arguments) {
    ScriptText script = new ScriptText(file.toString(), "fixlab_script.groovy", read(file));
    CompilerConfiguration configuration = Preamble.configuration(List.of());
    configuration.setClasspathList(List.of(String.valueOf(file.toAbsolutePath().getParent())));
    GroovyShell shell = new GroovyShell(ScriptFile.class.getClassLoader(), configuration);
    script.attempt(() -> shell.run(script.source(), arguments));
  }

  private static String read(Path file) {
    try {
      return TextFile.read(file);
    } catch (IOException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }
}
