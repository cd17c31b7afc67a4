package fixlab.dsl.script;

import fixlab.compiler.parse.Parser;
import groovy.lang.Binding;

/**
 * A script's variables. One that it has not set may be a constant of fixlab's, as {@code pi} is.
 */
final class DslBinding extends Binding {
  @Override
  public Object getVariable(String name) {
    return Parser.isConstant(name) && !hasVariable(name) ? Math.PI : super.getVariable(name);
  }
}
