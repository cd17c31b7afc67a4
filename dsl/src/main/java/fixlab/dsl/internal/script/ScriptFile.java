package fixlab.dsl.internal.script;

import fixlab.avrsim.internal.file.TextFile;
import fixlab.dsl.internal.error.BadInputException;
import groovy.lang.GroovyShell;
import groovy.util.DelegatingScript;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.codehaus.groovy.control.CompilerConfiguration;
import org.jspecify.annotations.Nullable;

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

  /** Runs a script that is given nothing but the methods of one object. */
  public static void declare(String file, String text, Object vocabulary) {
    ScriptText script = new ScriptText(file, "fixlab_script.groovy", text);
    CompilerConfiguration configuration = new CompilerConfiguration();
    configuration.setScriptBaseClass(DelegatingScript.class.getName());
    GroovyShell shell = new GroovyShell(ScriptFile.class.getClassLoader(), configuration);
    script.<@Nullable Object>attempt(
        () -> {
          if (!(shell.parse(script.source()) instanceof DelegatingScript parsed)) {
            throw new BadInputException("expected a script, not a class");
          }
          parsed.setDelegate(vocabulary);
          return parsed.run();
        });
  }

  private static String read(Path file) {
    try {
      return TextFile.read(file);
    } catch (IOException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    }
  }
}
