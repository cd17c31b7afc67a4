package fixlab.dsl.internal.ast;

import org.codehaus.groovy.ast.ASTNode;
import org.codehaus.groovy.control.CompilePhase;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.transform.ASTTransformation;
import org.codehaus.groovy.transform.GroovyASTTransformation;

/**
 * Applies the rewriters that need resolved names to all Groovy compiled with fixlab on the class
 * path.
 */
@GroovyASTTransformation(phase = CompilePhase.CANONICALIZATION)
public final class GuardTransformation implements ASTTransformation {
  @Override
  public void visit(ASTNode[] nodes, SourceUnit source) {
    source.getAST().getClasses().forEach(new BranchRewriter(source)::visitClass);
    source.getAST().getClasses().forEach(new VariableRewriter(source)::visitClass);
    source.getAST().getClasses().forEach(new CallRewriter(source)::visitClass);
  }
}
