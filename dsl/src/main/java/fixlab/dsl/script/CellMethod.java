package fixlab.dsl.script;

import fixlab.dsl.internal.trace.ClosureParameters;
import groovy.lang.Closure;
import groovy.lang.MetaMethod;
import groovy.lang.MissingMethodException;
import groovy.lang.Script;
import java.lang.reflect.Method;

/**
 * A method of an earlier cell, as a variable for the later ones. Groovy's own method closure would
 * answer a call with the wrong arguments by finding that variable, and calling itself for ever.
 */
final class CellMethod extends Closure<Object> implements ClosureParameters.OfMethod {
  private static final long serialVersionUID = 1;

  private final transient Script script;
  private final String name;

  CellMethod(Script script, Method method) {
    super(script);
    this.script = script;
    this.name = method.getName();
    parameterTypes = method.getParameterTypes();
    maximumNumberOfParameters = parameterTypes.length;
  }

  @Override
  public String getMethod() {
    return name;
  }

  /** Groovy calls this. */
  public Object doCall(Object... arguments) {
    MetaMethod method = script.getMetaClass().getMetaMethod(name, arguments);
    if (method == null) {
      throw new MissingMethodException(name, script.getClass(), arguments);
    }
    return method.doMethodInvoke(script, arguments);
  }
}
