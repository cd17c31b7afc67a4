package fixlab.dsl.internal.ast;

import org.codehaus.groovy.ast.CodeVisitorSupport;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.PostfixExpression;
import org.codehaus.groovy.ast.expr.PrefixExpression;
import org.codehaus.groovy.syntax.Types;

/** Finds assignments and increments in expressions, outside their closures. */
final class Assignments extends CodeVisitorSupport {
  private boolean found;

  private Assignments() {}

  static boolean occurIn(Expression... expressions) {
    Assignments visitor = new Assignments();
    for (Expression expression : expressions) {
      expression.visit(visitor);
    }
    return visitor.found;
  }

  @Override
  public void visitBinaryExpression(BinaryExpression expression) {
    found |=
        Types.isAssignment(expression.getOperation().getType())
            && !(expression instanceof DeclarationExpression);
    super.visitBinaryExpression(expression);
  }

  @Override
  public void visitPostfixExpression(PostfixExpression expression) {
    found = true;
  }

  @Override
  public void visitPrefixExpression(PrefixExpression expression) {
    found = true;
  }

  @Override
  public void visitClosureExpression(ClosureExpression expression) {
    // What a closure assigns is followed when it runs.
  }
}
