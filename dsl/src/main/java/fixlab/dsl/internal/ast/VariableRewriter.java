package fixlab.dsl.internal.ast;

import static org.codehaus.groovy.ast.tools.GeneralUtils.constX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.declS;
import static org.codehaus.groovy.ast.tools.GeneralUtils.localVarX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.nullX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.stmt;
import static org.codehaus.groovy.ast.tools.GeneralUtils.ternaryX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.varX;

import fixlab.dsl.internal.trace.LibraryCalls;
import fixlab.dsl.internal.trace.VariableUses;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.apache.groovy.util.BeanUtils;
import org.codehaus.groovy.ast.DynamicVariable;
import org.codehaus.groovy.ast.FieldNode;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.PropertyNode;
import org.codehaus.groovy.ast.Variable;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClassExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.EmptyExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.PostfixExpression;
import org.codehaus.groovy.ast.expr.PrefixExpression;
import org.codehaus.groovy.ast.expr.PropertyExpression;
import org.codehaus.groovy.ast.expr.StaticMethodCallExpression;
import org.codehaus.groovy.ast.expr.TupleExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.BlockStatement;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.ast.stmt.IfStatement;
import org.codehaus.groovy.ast.stmt.LoopingStatement;
import org.codehaus.groovy.ast.stmt.Statement;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.syntax.Types;

/**
 * Sends each use of a variable that can outlast a trace, or an arm of a choice, through {@link
 * VariableUses}: captured locals, a script's variables, static fields, and all that an arm names.
 */
final class VariableRewriter extends BodyRewriter {
  private static final Set<String> STORES =
      Set.of("add", "addAll", "put", "putAll", "append", "push", "set", "incrementAndGet");

  private final IdentityHashMap<Body, VariableExpression> frames = new IdentityHashMap<>();

  /** The expressions whose value nobody uses. */
  private final Set<Expression> unused = Collections.newSetFromMap(new IdentityHashMap<>());

  private int armDepth;

  /** A variable, as the first two arguments of the methods of {@link VariableUses}. */
  private record Place(Expression frame, Expression name) {
    Expression call(String method, Expression... values) {
      List<Expression> arguments = new ArrayList<>(List.of(frame, name));
      arguments.addAll(List.of(values));
      return BodyRewriter.call(VariableUses.class, method, arguments.toArray(Expression[]::new));
    }
  }

  VariableRewriter(SourceUnit source) {
    super(source);
  }

  @Override
  boolean needsBody() {
    return true;
  }

  @Override
  void enter(Body body) {
    findUnused(body.code(), true);
  }

  @Override
  public void visitBlockStatement(BlockStatement block) {
    int arms = block.getNodeMetaData(BranchRewriter.ARM) == null ? 0 : 1;
    armDepth += arms;
    super.visitBlockStatement(block);
    armDepth -= arms;
  }

  @Override
  Expression rewrite(Expression expression) {
    // No trace runs a script's own lines, and a long script has no room for more code.
    if (bodies.size() == 1
        && bodies.element().node() instanceof MethodNode method
        && method.isScriptBody()) {
      return expression.transformExpression(this);
    }
    if (expression instanceof BinaryExpression binary
        && Types.isAssignment(binary.getOperation().getType())) {
      binary.setRightExpression(rewritten(binary.getRightExpression()));
      if (binary instanceof DeclarationExpression declaration
          && armDepth > 0
          && !isStatic
          && !declaration.isMultipleAssignmentDeclaration()
          && !(binary.getRightExpression() instanceof EmptyExpression)) {
        // What an arm declares is its own to change.
        place(binary.getLeftExpression())
            .ifPresent(
                place ->
                    binary.setRightExpression(place.call("write", binary.getRightExpression())));
      }
      return binary instanceof DeclarationExpression
          ? binary
          : change(
              binary, binary.getLeftExpression(), binary.getOperation().getType() == Types.EQUAL);
    }
    if (expression instanceof PostfixExpression postfix) {
      return change(postfix, postfix.getExpression(), false);
    }
    if (expression instanceof PrefixExpression prefix) {
      return change(prefix, prefix.getExpression(), false);
    }
    if (unused.contains(expression)
        && expression instanceof BinaryExpression binary
        && binary.getOperation().getType() == Types.LEFT_SHIFT) {
      unused.add(binary.getLeftExpression());
    }
    if (expression instanceof MethodCallExpression call
        && unused.contains(call)
        && STORES.contains(String.valueOf(call.getMethodAsString()))) {
      unused.add(call.getObjectExpression());
    }
    Optional<Place> place = place(expression);
    if (place.isPresent()) {
      Expression read =
          place.get().call(unused.contains(expression) ? "store" : "read", expression);
      return isStatic ? inPrologue(read, expression) : read;
    }
    boolean isArm =
        expression instanceof StaticMethodCallExpression call
            && call.getMethod().equals(ConditionRewriter.LEAVE_ARM);
    armDepth += isArm ? 1 : 0;
    Expression result = expression.transformExpression(this);
    armDepth -= isArm ? 1 : 0;
    if (result instanceof MethodCallExpression call
        && call.isImplicitThis()
        && call.getMethodAsString() != null
        && !isStatic
        && bodies.getLast().node() instanceof MethodNode method
        && isScript()
        && !method.isStatic()
        && method.getDeclaringClass().getMethods(call.getMethodAsString()).isEmpty()) {
      return call(
          LibraryCalls.class,
          "after",
          call(VariableUses.class, "callee", varX("this"), call.getMethod()),
          call);
    }
    return result;
  }

  /** Rewrites an assignment or an increment, which {@code renews} its target or builds on it. */
  private Expression change(Expression whole, Expression target, boolean renews) {
    if (target instanceof TupleExpression several) {
      Expression result = whole;
      for (Expression each : several.getExpressions()) {
        result = change(result, each, true);
      }
      return result;
    }
    Optional<Place> found = place(target);
    if (found.isEmpty()) {
      if (target instanceof BinaryExpression item) {
        item.setLeftExpression(holder(whole, item.getLeftExpression(), renews));
        item.setRightExpression(rewritten(item.getRightExpression()));
      } else if (target instanceof PropertyExpression property) {
        property.setObjectExpression(holder(whole, property.getObjectExpression(), renews));
      }
      return whole;
    }
    Place place = found.get();
    Expression old = place.call(unused.contains(whole) ? "store" : "read", target);
    if (isStatic) {
      return inPrologue(
          renews ? place.call("write", nullX()) : place.call("update", old, nullX()), whole);
    }
    // Reading once more could call a getter, so only a trace does it.
    return renews
        ? place.call("write", whole)
        : place.call(
            "update", ternaryX(call(LibraryCalls.class, "isTracing"), old, nullX()), whole);
  }

  /** Rewrites the {@code a} of {@code a[i] = v} or {@code a.p = v}. */
  private Expression holder(Expression whole, Expression holder, boolean renews) {
    if (renews || unused.contains(whole)) {
      unused.add(holder);
    }
    return rewritten(holder);
  }

  /** Static code keeps its expressions, and tells of the variables of others as it starts. */
  private Expression inPrologue(Expression hook, Expression original) {
    bodies.element().prologue().add(stmt(hook));
    return original;
  }

  private static boolean isOwnClass(Expression owner) {
    return owner instanceof ClassExpression
        && !owner.getType().isEnum()
        && !LibraryCalls.isLibrary(owner.getType().getName());
  }

  private Optional<Place> place(Expression expression) {
    if (expression instanceof MethodCallExpression call
        && !isStatic
        && isOwnClass(call.getObjectExpression())
        && String.valueOf(call.getMethodAsString()).matches("get\\p{Lu}.*")
        && call.getArguments().getText().equals("()")) {
      return Optional.of(
          new Place(
              nullX(), constX(BeanUtils.decapitalize(call.getMethodAsString().substring(3)))));
    }
    if (expression instanceof PropertyExpression property
        && property.getPropertyAsString() != null
        && !isStatic) {
      Expression owner = property.getObjectExpression();
      boolean isGlobal =
          owner instanceof ClassExpression
              ? isOwnClass(owner) && !property.getPropertyAsString().matches("class|this|super")
              : owner instanceof VariableExpression self && self.isThisExpression() && isScript();
      return isGlobal
          ? Optional.of(new Place(nullX(), constX(property.getPropertyAsString())))
          : Optional.empty();
    }
    if (!(expression instanceof VariableExpression use)
        || use.isThisExpression()
        || use.isSuperExpression()
        || use.getName().startsWith("$")) {
      return Optional.empty();
    }
    Variable variable = use.getAccessedVariable();
    Variable member = variable instanceof PropertyNode property ? property.getField() : variable;
    if (member instanceof FieldNode || member instanceof DynamicVariable) {
      boolean isGlobal =
          member instanceof FieldNode field
              ? field.isStatic() || field.getOwner().isScript()
              : !isStatic;
      return isGlobal ? Optional.of(new Place(nullX(), constX(use.getName()))) : Optional.empty();
    }
    if (variable == null || !(variable.isClosureSharedVariable() || armDepth > 0)) {
      return Optional.empty();
    }
    return frame(use.getName()).map(frame -> new Place(frame, constX(use.getName())));
  }

  /**
   * Returns the frame of the body that declares a local variable, and lets the closures between
   * capture it.
   */
  private Optional<Expression> frame(String name) {
    List<ClosureExpression> between = new ArrayList<>();
    for (Body body : bodies) {
      if (body.node() instanceof ClosureExpression closure
          && closure.getVariableScope().isReferencedLocalVariable(name)) {
        between.add(closure);
      } else if (isStatic && between.isEmpty()) {
        break;
      } else {
        VariableExpression frame = frames.computeIfAbsent(body, this::declareFrame);
        frame.setClosureSharedVariable(true);
        between.forEach(closure -> closure.getVariableScope().putReferencedLocalVariable(frame));
        return Optional.of(varX(frame));
      }
    }
    return Optional.empty();
  }

  private VariableExpression declareFrame(Body body) {
    VariableExpression frame = localVarX("$fixlabFrame" + frames.size());
    body.prologue().add(0, declS(frame, call(VariableUses.class, "frame")));
    return frame;
  }

  private boolean isScript() {
    return bodies.getLast().node() instanceof MethodNode method
        && method.getDeclaringClass().isScript();
  }

  /**
   * A body's last statement gives its value; other kinds of statements are taken to use all they
   * have.
   */
  private void findUnused(Statement statement, boolean isLast) {
    if (statement instanceof ExpressionStatement line && !isLast) {
      unused.add(line.getExpression());
    } else if (statement instanceof BlockStatement block) {
      List<Statement> lines = block.getStatements();
      for (int i = 0; i < lines.size(); i++) {
        findUnused(lines.get(i), isLast && i == lines.size() - 1);
      }
    } else if (statement instanceof IfStatement choice) {
      findUnused(choice.getIfBlock(), isLast);
      findUnused(choice.getElseBlock(), isLast);
    } else if (statement instanceof LoopingStatement loop) {
      findUnused(loop.getLoopBlock(), false);
    }
  }
}
