package fixlab.dsl.labfile;

import fixlab.avrsim.error.BadInputException;
import fixlab.avrsim.error.Wording;
import fixlab.avrsim.text.TextFile;
import fixlab.dsl.internal.source.ScriptText;
import fixlab.engine.file.Sha256;
import fixlab.engine.option.Option;
import fixlab.engine.option.OptionType;
import fixlab.engine.option.Options;
import fixlab.labs.assignment.Lab;
import fixlab.labs.assignment.Task;
import groovy.lang.Closure;
import groovy.lang.GroovyShell;
import groovy.lang.MissingMethodException;
import groovy.util.DelegatingScript;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.codehaus.groovy.control.CompilerConfiguration;
import org.jspecify.annotations.Nullable;

/** Reads a lab file. Its public instance methods are the file's outermost statements. */
public final class LabFile {
  private static final String FIRST =
      "a lab starts with: lab version: " + Lab.VERSION + ", title: 'Its title'";
  private static final List<String> COLUMNS = List.of("student", "total", "max");

  private static final Option<String> TITLE = Option.named("title", OptionType.TEXT).orElse("Lab");
  private static final Option<String> ABOUT = Option.named("about", OptionType.TEXT).orElse("");

  private final List<Task> tasks = new ArrayList<>();
  private @Nullable Options heading;

  private LabFile() {}

  /** Runs the file, which is the instructor's own code, and returns the lab that it declares. */
  public static Lab read(Path file) {
    LabFile reader = new LabFile();
    byte[] bytes = TextFile.bytes(file);
    // Groovy does not take the non-breaking spaces of an example pasted from a web page.
    reader.run(file, TextFile.decode(file.toString(), bytes).replaceAll("[\\h&&[^\\t]]", " "));
    if (reader.heading == null || reader.tasks.isEmpty()) {
      throw new BadInputException(
          file + ": " + FIRST + ", and has at least one task('name') { ... }");
    }
    return new Lab(
        Wording.oneLine(reader.heading.get(TITLE)),
        LabValues.block(reader.heading.get(ABOUT)),
        List.copyOf(reader.tasks),
        Sha256.of(bytes));
  }

  /** Declares the lab. The version is judged first, since it gives all else its meaning. */
  public void lab(Map<?, ?> options) {
    if (heading != null) {
      throw new BadInputException("a file holds one lab; put this one in a file of its own");
    }
    if (!(options.get("version") instanceof Integer version) || version < 1) {
      throw new BadInputException(FIRST);
    }
    if (version > Lab.VERSION) {
      throw new BadInputException(
          "this lab has format version %s, and this fixlab reads up to %s; get a newer fixlab"
              .formatted(version, Lab.VERSION));
    }
    heading = Options.of(options, Option.named("version", OptionType.ANY), TITLE, ABOUT);
  }

  /** Declares a task. Its id heads its column of the grades. */
  public void task(String id, Closure<?> body) {
    if (heading == null) {
      throw new BadInputException(FIRST);
    }
    if (!id.matches("[A-Za-z0-9][\\w-]{0,63}") || COLUMNS.contains(id.toLowerCase(Locale.ROOT))) {
      throw new BadInputException(
          "a task's id is up to 64 letters, digits, _ and -, and not student, total or max; rename "
              + id);
    }
    TaskBlock block = new TaskBlock(id);
    body.setDelegate(block);
    body.setResolveStrategy(Closure.DELEGATE_FIRST);
    try {
      body.call();
    } catch (MissingMethodException e) {
      BadInputException error = new BadInputException(TaskBlock.usage(e.getMethod()), e);
      error.setStackTrace(e.getStackTrace());
      throw error;
    }
    Task task = block.build();
    tasks.forEach(earlier -> requireApart(earlier, task));
    tasks.add(task);
  }

  /** The script is given nothing but this object's methods. */
  private void run(Path file, String text) {
    ScriptText script =
        new ScriptText(file.toString(), "fixlab_script.groovy", text, List.of("lab", "task"));
    CompilerConfiguration configuration = new CompilerConfiguration();
    configuration.setScriptBaseClass(DelegatingScript.class.getName());
    GroovyShell shell = new GroovyShell(LabFile.class.getClassLoader(), configuration);
    script.<@Nullable Object>attempt(
        () -> {
          if (!(shell.parse(script.source()) instanceof DelegatingScript parsed)) {
            throw new BadInputException("expected a script, not a class");
          }
          parsed.setDelegate(this);
          return parsed.run();
        });
  }

  private static void requireApart(Task earlier, Task task) {
    if (earlier.id().equalsIgnoreCase(task.id())) {
      throw new BadInputException("there are two tasks " + task.id() + "; rename one");
    }
    if (earlier.deliverable().file().equalsIgnoreCase(task.deliverable().file())
        || earlier.deliverable().name().equalsIgnoreCase(task.deliverable().name())) {
      throw new BadInputException(
          "%s and %s want the same name or file; rename one, or make them two checks of one task"
              .formatted(earlier.id(), task.id()));
    }
  }
}
