package fixlab.dsl.internal.ast;

import static org.codehaus.groovy.ast.tools.GeneralUtils.args;
import static org.codehaus.groovy.ast.tools.GeneralUtils.assignX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.callX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.constX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.declS;
import static org.codehaus.groovy.ast.tools.GeneralUtils.notX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.nullX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.ternaryX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.varX;

import fixlab.compiler.graph.Relation;
import fixlab.dsl.internal.trace.Conditions;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.codehaus.groovy.ast.ClassCodeExpressionTransformer;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.ElvisOperatorExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.NotExpression;
import org.codehaus.groovy.ast.expr.PropertyExpression;
import org.codehaus.groovy.ast.expr.RangeExpression;
import org.codehaus.groovy.ast.expr.TernaryExpression;
import org.codehaus.groovy.ast.expr.UnaryMinusExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.BlockStatement;
import org.codehaus.groovy.ast.stmt.Statement;
import org.codehaus.groovy.ast.stmt.SwitchStatement;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.runtime.typehandling.NumberMath;
import org.jspecify.annotations.Nullable;

/**
 * Sends the operators that Groovy lets no type overload through {@link Conditions}, and makes the
 * minus of {@code -128.fix88} part of its number. {@code c ? a : b} becomes
 *
 * <pre>choose(t = test(c), mayBeTrue(t) ? a : null, mayBeFalse(t) ? b : null)</pre>
 *
 * so that both arms run only for a condition that is traced.
 */
final class ConditionRewriter extends ClassCodeExpressionTransformer {

  /** The method whose last argument is an arm of a choice. */
  static final String LEAVE_ARM = "leaveArm";

  private static final Set<String> CONVERSIONS = Set.of("fix88", "fix412");

  private final SourceUnit source;
  private final ClassNode conditions = ClassHelper.make(Conditions.class);
  private int temporaries;
  private boolean rigid;

  /** The declarations for the top of the current body; null where there can be none. */
  private @Nullable List<Statement> declarations;

  ConditionRewriter(SourceUnit source) {
    this.source = source;
  }

  @Override
  protected SourceUnit getSourceUnit() {
    return source;
  }

  @Override
  public void visitClass(ClassNode node) {
    rigid = StaticCode.covers(source, node);
    super.visitClass(node);
  }

  @Override
  protected void visitConstructorOrMethod(MethodNode node, boolean isConstructor) {
    boolean outer = rigid;
    rigid |= StaticCode.isMarked(node);
    if (isConstructor) {
      super.visitConstructorOrMethod(node, true);
    } else if (node.getCode() != null) {
      // No trace runs a script's own lines, and a long script has no room for more code.
      rewriteBody(node.getCode(), !node.isScriptBody());
    }
    rigid = outer;
  }

  @Override
  public void visitSwitch(SwitchStatement statement) {
    super.visitSwitch(statement);
    if (!rigid) {
      statement.setExpression(call("subject", statement.getExpression()));
      statement.getCaseStatements().stream()
          // A bare name may be an enum's constant, which Groovy resolves only there.
          .filter(
              label ->
                  !(label.getExpression() instanceof VariableExpression name
                      && name.getName().matches("\\p{Lu}.*")))
          .forEach(label -> label.setExpression(call("label", label.getExpression())));
    }
  }

  @Override
  public @Nullable Expression transform(@Nullable Expression expression) {
    return expression == null ? null : rewrite(expression);
  }

  private Expression rewrite(Expression expression) {
    if (expression instanceof ClosureExpression closure) {
      rewriteBody(closure.getCode(), true);
      return closure;
    }
    if (expression instanceof BinaryExpression binary) {
      return binary(binary);
    }
    if (expression instanceof UnaryMinusExpression minus
        && minus.getExpression() instanceof PropertyExpression property
        && CONVERSIONS.contains(String.valueOf(property.getPropertyAsString()))
        && property.getObjectExpression() instanceof ConstantExpression constant
        && constant.getValue() instanceof Number number) {
      Expression negated = constX(NumberMath.unaryMinus(number));
      return at(minus, new PropertyExpression(negated, property.getProperty()));
    }
    if (expression instanceof RangeExpression range && !rigid) {
      return at(
          range,
          new RangeExpression(
              end(range.getFrom()),
              end(range.getTo()),
              range.isExclusiveLeft(),
              range.isExclusiveRight()));
    }
    if (expression instanceof NotExpression not && !rigid) {
      return at(not, call("not", rewrite(not.getExpression())));
    }
    if (expression instanceof TernaryExpression choice
        && !(choice instanceof ElvisOperatorExpression)
        && canRunAhead(choice.getTrueExpression(), choice.getFalseExpression())) {
      String test = temporary();
      return at(
          choice,
          call(
              "choose",
              tested(test, choice.getBooleanExpression().getExpression()),
              guarded("mayBeTrue", test, choice.getTrueExpression()),
              guarded("mayBeFalse", test, choice.getFalseExpression())));
    }
    return expression.transformExpression(this);
  }

  private Expression binary(BinaryExpression binary) {
    String operator = binary.getOperation().getText();
    Expression left = binary.getLeftExpression();
    Expression right = binary.getRightExpression();
    Expression result;
    if (Relation.of(operator).isPresent() && !isNull(left) && !isNull(right)) {
      result = call(rigid ? "holds" : "compare", constX(operator), rewrite(left), rewrite(right));
    } else if (Relation.of(operator).isPresent()
        && declarations != null
        && !binary.getText().startsWith("(null")) {
      binary.setLeftExpression(at(left, call("definite", rewrite(left))));
      return binary;
    } else if (operator.equals("<=>")) {
      result = call("order", rewrite(left), rewrite(right));
    } else if (operator.equals("&&") && canRunAhead(right)) {
      String test = temporary();
      result = call("and", tested(test, left), guarded("mayBeTrue", test, right));
    } else if (operator.equals("||") && canRunAhead(right)) {
      String test = temporary();
      result = call("or", tested(test, left), guarded("mayBeFalse", test, right));
    } else if (operator.equals("in")) {
      result = call(rigid ? "holdsIn" : "isIn", rewrite(left), rewrite(right));
    } else if (operator.equals("!in")) {
      result =
          rigid
              ? notX(call("holdsIn", rewrite(left), rewrite(right)))
              : call("not", call("isIn", rewrite(left), rewrite(right)));
    } else {
      return binary.transformExpression(this);
    }
    // A failed assert shows each value under its position, which should stay the operator's.
    result.setSourcePosition(binary);
    result.setLineNumber(binary.getOperation().getStartLine());
    result.setColumnNumber(binary.getOperation().getStartColumn());
    return result;
  }

  private void rewriteBody(Statement body, boolean mayBeTraced) {
    List<Statement> outer = declarations;
    List<Statement> own = new ArrayList<>();
    declarations = mayBeTraced && body instanceof BlockStatement && !rigid ? own : null;
    body.visit(this);
    if (body instanceof BlockStatement block) {
      block.getStatements().addAll(0, own);
    }
    declarations = outer;
  }

  /** An arm that assigns is left as it is, so that a traced condition on it is refused. */
  private boolean canRunAhead(Expression... arms) {
    return declarations != null && !Assignments.occurIn(arms);
  }

  private String temporary() {
    String name = "$fixlab" + temporaries++;
    if (declarations != null) {
      declarations.add(declS(varX(name), nullX()));
    }
    return name;
  }

  private Expression tested(String temporary, Expression condition) {
    return assignX(varX(temporary), call("test", rewrite(condition)));
  }

  private Expression guarded(String guard, String temporary, Expression arm) {
    Expression entered = call("enterArm", varX(temporary), varX("this"));
    return ternaryX(call(guard, varX(temporary)), call(LEAVE_ARM, entered, rewrite(arm)), nullX());
  }

  private Expression end(Expression end) {
    return end instanceof ConstantExpression ? end : call("subject", rewrite(end));
  }

  private Expression call(String method, Expression... arguments) {
    return callX(conditions, method, args(arguments));
  }

  private static Expression at(Expression original, Expression replacement) {
    replacement.setSourcePosition(original);
    return replacement;
  }

  private static boolean isNull(Expression expression) {
    return expression instanceof ConstantExpression constant && constant.isNullExpression();
  }
}
