package fixlab.dsl.script;

import fixlab.avrsim.text.TextFile;
import fixlab.dsl.internal.source.ScriptText;
import groovy.lang.GroovyShell;
import java.nio.file.Path;
import java.util.List;
import org.codehaus.groovy.control.CompilerConfiguration;

/** Runs a Groovy script from a file. Classes in files beside it are found as it names them. */
public final class ScriptFile {
  private ScriptFile() {}

  public static void run(Path file, List<String> arguments) {
    ScriptText script =
        new ScriptText(
            file.toString(), "fixlab_script.groovy", TextFile.read(file), DslImports.names());
    CompilerConfiguration configuration = DslImports.configuration(List.of());
    configuration.setClasspathList(List.of(String.valueOf(file.toAbsolutePath().getParent())));
    GroovyShell shell =
        new GroovyShell(ScriptFile.class.getClassLoader(), new DslBinding(), configuration);
    script.attempt(() -> shell.run(script.source(), arguments));
  }
}
