package fixlab.dsl.script;

import fixlab.compiler.parse.Parser;
import fixlab.dsl.internal.trace.LibraryCalls;
import groovy.lang.Binding;
import java.util.Optional;
import java.util.function.Function;
import tech.tablesaw.api.Table;

/**
 * A script's variables. One that it has not set may be a constant of fixlab's, as {@code pi} is, or
 * a variable of a notebook's Java cells.
 */
final class DslBinding extends Binding {
  private final Function<String, Optional<Object>> javaVariables;

  DslBinding() {
    this(name -> Optional.empty());
  }

  DslBinding(Function<String, Optional<Object>> javaVariables) {
    this.javaVariables = javaVariables;
  }

  @Override
  public Object getVariable(String name) {
    if (hasVariable(name)) {
      return super.getVariable(name);
    }
    if (Parser.isConstant(name)) {
      return Math.PI;
    }
    // In a traced closure, a name without a value may be meant as an input.
    return javaVariables
        .apply(name)
        .filter(value -> value instanceof Table || !LibraryCalls.isTracing())
        .orElseGet(() -> super.getVariable(name));
  }
}
