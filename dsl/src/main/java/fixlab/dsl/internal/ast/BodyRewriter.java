package fixlab.dsl.internal.ast;

import static org.codehaus.groovy.ast.tools.GeneralUtils.args;
import static org.codehaus.groovy.ast.tools.GeneralUtils.block;
import static org.codehaus.groovy.ast.tools.GeneralUtils.callX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.classX;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.codehaus.groovy.ast.ASTNode;
import org.codehaus.groovy.ast.AnnotatedNode;
import org.codehaus.groovy.ast.ClassCodeExpressionTransformer;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.Parameter;
import org.codehaus.groovy.ast.VariableScope;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.ConstructorCallExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.stmt.BlockStatement;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.ast.stmt.Statement;
import org.codehaus.groovy.control.SourceUnit;
import org.jspecify.annotations.Nullable;

/** Rewrites the expressions of each method and closure, once their names are resolved. */
abstract class BodyRewriter extends ClassCodeExpressionTransformer {
  /** The bodies around the current expression, the innermost first. */
  final Deque<Body> bodies = new ArrayDeque<>();

  /** Whether the current code is {@link StaticCode}. */
  boolean isStatic;

  private final SourceUnit source;

  /**
   * A method or a closure.
   *
   * @param prologue the statements to run before its own
   */
  record Body(ASTNode node, List<Parameter> parameters, Statement code, List<Statement> prologue) {}

  BodyRewriter(SourceUnit source) {
    this.source = source;
  }

  /** Returns what replaces an expression that is no closure. */
  abstract Expression rewrite(Expression expression);

  /** Called before a body is rewritten, once it is the innermost. */
  abstract void enter(Body body);

  /**
   * Returns whether expressions outside a body, as a field's first value, must stay as they are.
   */
  abstract boolean needsBody();

  @Override
  protected SourceUnit getSourceUnit() {
    return source;
  }

  @Override
  public void visitClass(ClassNode node) {
    isStatic = StaticCode.covers(source, node);
    super.visitClass(node);
  }

  @Override
  public void visitAnnotations(AnnotatedNode node) {
    // Their values must stay constants.
  }

  @Override
  protected void visitConstructorOrMethod(MethodNode node, boolean isConstructor) {
    boolean outer = isStatic;
    isStatic |= StaticCode.isMarked(node);
    for (Parameter parameter : node.getParameters()) {
      parameter.setInitialExpression(transform(parameter.getInitialExpression()));
    }
    if (node.getCode() != null
        && (!node.isSynthetic() || (node.isStaticConstructor() && !needsBody()))) {
      rewriteBody(node, node.getParameters(), node.getCode(), node::setCode);
    }
    isStatic = outer;
  }

  @Override
  public @Nullable Expression transform(@Nullable Expression expression) {
    if (expression instanceof ClosureExpression closure) {
      rewriteBody(closure, closure.getParameters(), closure.getCode(), closure::setCode);
      return closure;
    }
    // Outside a body, and in the arguments of super(...), no prologue has run.
    return expression == null || (bodies.isEmpty() && needsBody()) || isSpecialCall(expression)
        ? expression
        : rewrite(expression);
  }

  Expression rewritten(Expression expression) {
    return Objects.requireNonNull(transform(expression));
  }

  /** Returns a direct call of a static method, which costs no dynamic dispatch. */
  static Expression call(Class<?> type, String method, Expression... arguments) {
    ClassNode owner = ClassHelper.make(type);
    MethodCallExpression call = callX(classX(owner), method, args(arguments));
    call.setImplicitThis(false);
    call.setMethodTarget(
        owner.getDeclaredMethods(method).stream()
            .filter(MethodNode::isPublic)
            .findFirst()
            .orElseThrow());
    return call;
  }

  private void rewriteBody(
      ASTNode node,
      Parameter @Nullable [] parameters,
      Statement code,
      Consumer<Statement> replace) {
    Body body =
        new Body(
            node, parameters == null ? List.of() : List.of(parameters), code, new ArrayList<>());
    bodies.push(body);
    enter(body);
    code.visit(this);
    bodies.pop();
    if (!body.prologue().isEmpty()) {
      BlockStatement whole =
          code instanceof BlockStatement own ? own : block(new VariableScope(), code);
      boolean callsSuper =
          !whole.isEmpty()
              && whole.getStatements().get(0) instanceof ExpressionStatement first
              && isSpecialCall(first.getExpression());
      whole.getStatements().addAll(callsSuper ? 1 : 0, body.prologue());
      replace.accept(whole);
    }
  }

  private static boolean isSpecialCall(Expression expression) {
    return expression instanceof ConstructorCallExpression call && call.isSpecialCall();
  }
}
