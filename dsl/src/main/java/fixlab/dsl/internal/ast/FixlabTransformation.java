package fixlab.dsl.internal.ast;

import org.codehaus.groovy.ast.ASTNode;
import org.codehaus.groovy.control.CompilePhase;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.transform.ASTTransformation;
import org.codehaus.groovy.transform.GroovyASTTransformation;

/**
 * Applies {@link ConditionRewriter} to all Groovy compiled with fixlab on the class path. It is
 * global because a helper compiled without it would find {@code 0 == x} quietly false.
 */
@GroovyASTTransformation(phase = CompilePhase.CONVERSION)
public final class FixlabTransformation implements ASTTransformation {
  @Override
  public void visit(ASTNode[] nodes, SourceUnit source) {
    source.getAST().getClasses().forEach(new ConditionRewriter(source)::visitClass);
  }
}
