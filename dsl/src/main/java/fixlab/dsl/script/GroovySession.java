package fixlab.dsl.script;

import fixlab.compiler.graph.UserFunction;
import fixlab.compiler.graph.UserRoutine;
import fixlab.dsl.internal.argument.GroovyRange;
import fixlab.dsl.internal.source.ScriptText;
import fixlab.dsl.internal.trace.GroovyFunction;
import fixlab.dsl.internal.trace.RoutineClosure;
import fixlab.engine.cell.CellRoutines;
import fixlab.engine.cell.CodeCell;
import fixlab.engine.request.Workspace;
import groovy.lang.Binding;
import groovy.lang.Closure;
import groovy.lang.GroovyClassLoader;
import groovy.lang.Script;
import groovy.transform.ThreadInterrupt;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.codehaus.groovy.control.CompilerConfiguration;
import org.codehaus.groovy.control.customizers.ASTTransformationCustomizer;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.jspecify.annotations.Nullable;

/**
 * The Groovy cells of a notebook. Variables, methods, classes and imports last from cell to cell.
 * Each cell has its own class loader, so its classes go when nothing that it defined is in use.
 */
public final class GroovySession {
  private final Binding binding;
  private final Definitions classes = new Definitions();
  private final LastingDeclarations declarations = new LastingDeclarations();
  private final CellRoutines functions = new CellRoutines();
  private int cells;

  /** Finds the classes that earlier cells declared. */
  private static final class Definitions extends ClassLoader {
    final Map<String, Class<?>> byName = new HashMap<>();

    Definitions() {
      super(GroovySession.class.getClassLoader());
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      Class<?> type = byName.get(name);
      if (type == null) {
        throw new ClassNotFoundException(name);
      }
      return type;
    }
  }

  /** A cell's {@code display(value)}. */
  private static final class Display extends Closure<Object> {
    private static final long serialVersionUID = 1;
    private final transient Consumer<Object> screen;

    Display(Consumer<Object> screen) {
      super(screen);
      this.screen = screen;
    }

    @SuppressWarnings({"UnusedMethod", "EffectivelyPrivate"}) // Groovy calls it.
    public void doCall(Object value) {
      screen.accept(value);
    }
  }

  /** Starts a session whose cells can show values on a screen before they end. */
  public GroovySession(Consumer<Object> screen) {
    this(screen, name -> Optional.empty());
  }

  /** Starts one whose cells also find the variables of Java's cells. */
  public GroovySession(Consumer<Object> screen, Function<String, Optional<Object>> javaVariables) {
    binding = new DslBinding(javaVariables);
    binding.setVariable("display", new Display(screen));
  }

  /** Returns the names that every cell finds defined. */
  public static List<String> vocabulary() {
    return Stream.concat(DslImports.names().stream(), Stream.of("display")).toList();
  }

  /** Builds a cell of assembly or C, whose routines become functions; returns which, in words. */
  public String define(CodeCell cell) {
    List<UserRoutine> defined = functions.define(cell);
    defined.forEach(function -> binding.setVariable(function.name(), new RoutineClosure(function)));
    return CellRoutines.describe(defined);
  }

  /** Returns what expression text can call: the routines, and Groovy's methods and closures. */
  public Map<String, UserFunction> functions() {
    Map<String, UserFunction> all = new HashMap<>(functions.all());
    for (Object key : binding.getVariables().keySet()) {
      String name = key.toString();
      if (binding.getVariable(name) instanceof Closure<?> closure
          && !(closure instanceof RoutineClosure || closure instanceof Display)) {
        all.put(name, new GroovyFunction(name, closure));
      }
    }
    return all;
  }

  /**
   * Returns what a line of {@code %avr} can use: the functions, and the variables that this finds.
   */
  public Workspace workspace(Function<String, Optional<Object>> variables) {
    return new Workspace(
        functions(),
        name -> variables.apply(name).map(GroovyRange::adapt),
        Workspace.SHELL.notes());
  }

  /** Returns the variables that are no functions. */
  public Map<String, Object> variables() {
    Map<String, Object> all = new HashMap<>();
    for (Object key : binding.getVariables().keySet()) {
      Object value = binding.getVariable(key.toString());
      if (value != null && !(value instanceof Closure)) {
        all.put(key.toString(), value);
      }
    }
    return all;
  }

  /** Runs a cell and returns the value of its last expression, or null. */
  public @Nullable Object run(String text) {
    String name = "fixlab_cell" + cells++;
    ScriptText cell = new ScriptText("cell", name + ".groovy", text, DslImports.names());
    CompilerConfiguration configuration =
        DslImports.configuration(binding.getVariables().keySet())
            .addCompilationCustomizers(
                declarations, new ASTTransformationCustomizer(ThreadInterrupt.class));
    GroovyClassLoader loader = new GroovyClassLoader(classes, configuration);
    Class<?> main = cell.attempt(() -> loader.parseClass(cell.source()));
    declarations.keepImports();
    for (Class<?> type : loader.getLoadedClasses()) {
      if (!type.getName().startsWith(name)) {
        classes.byName.put(type.getName(), type);
      }
    }
    if (!Script.class.isAssignableFrom(main)) {
      return null;
    }
    Script script = InvokerHelper.createScript(main, binding);
    for (Method method : main.getDeclaredMethods()) {
      if (isUsers(method)) {
        binding.setVariable(method.getName(), new CellMethod(script, method));
      }
    }
    return cell.<@Nullable Object>attempt(script::run);
  }

  private static boolean isUsers(Method method) {
    return Modifier.isPublic(method.getModifiers())
        && !method.isSynthetic()
        && !method.getName().equals("run")
        && !method.getName().equals("main");
  }
}
