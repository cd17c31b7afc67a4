package fixlab.dsl.internal.ast;

import fixlab.dsl.internal.trace.Operators;
import fixlab.engine.option.OptionTable;
import java.util.List;
import org.codehaus.groovy.ast.ClassCodeExpressionTransformer;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MapEntryExpression;
import org.codehaus.groovy.ast.expr.StaticMethodCallExpression;
import org.codehaus.groovy.ast.expr.TupleExpression;
import org.codehaus.groovy.ast.expr.UnaryMinusExpression;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.syntax.Types;
import org.jspecify.annotations.Nullable;

/**
 * Groovy's own quotient of two numbers has only ten decimal places, too few for 32 bits or for a
 * real formula.
 */
final class ExactQuotients extends ClassCodeExpressionTransformer {
  private final SourceUnit source;

  ExactQuotients(SourceUnit source) {
    this.source = source;
  }

  /** Returns an argument of {@code fix} with its quotients exact. */
  static Expression ofNumber(Expression expression) {
    return expression instanceof BinaryExpression || expression instanceof UnaryMinusExpression
        ? divided(expression.transformExpression(ExactQuotients::ofNumber), "quotient")
        : expression;
  }

  /** Rewrites the closure of a call of {@code design}, or of an argument {@code against}. */
  void findFormulas(Expression expression) {
    List<Expression> formulas = List.of();
    if (expression instanceof StaticMethodCallExpression call
        && call.getMethod().equals("design")
        && call.getArguments() instanceof TupleExpression arguments) {
      formulas = arguments.getExpressions();
    } else if (expression instanceof MapEntryExpression entry
        && entry.getKeyExpression().getText().equals(OptionTable.FORMULA.name())) {
      formulas = List.of(entry.getValueExpression());
    }
    formulas.stream().filter(ClosureExpression.class::isInstance).forEach(this::transform);
  }

  @Override
  public @Nullable Expression transform(@Nullable Expression expression) {
    if (expression instanceof ClosureExpression closure) {
      closure.getCode().visit(this);
      return closure;
    }
    return expression == null
        ? null
        : divided(expression.transformExpression(this), "quotientInFormula");
  }

  private static Expression divided(Expression expression, String method) {
    return expression instanceof BinaryExpression binary
            && binary.getOperation().getType() == Types.DIVIDE
        ? BodyRewriter.call(
            Operators.class, method, binary.getLeftExpression(), binary.getRightExpression())
        : expression;
  }

  @Override
  protected SourceUnit getSourceUnit() {
    return source;
  }
}
