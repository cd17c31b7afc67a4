package fixlab.dsl.internal.ast;

import static org.codehaus.groovy.ast.tools.GeneralUtils.ASSIGN;
import static org.codehaus.groovy.ast.tools.GeneralUtils.args;
import static org.codehaus.groovy.ast.tools.GeneralUtils.binX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.callX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.classX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.constX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.ifS;
import static org.codehaus.groovy.ast.tools.GeneralUtils.nullX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.stmt;
import static org.codehaus.groovy.ast.tools.GeneralUtils.varX;

import fixlab.dsl.internal.trace.LibraryCalls;
import fixlab.dsl.internal.trace.LibraryRule;
import fixlab.dsl.internal.trace.Operators;
import fixlab.dsl.internal.trace.ParameterName;
import fixlab.dsl.internal.trace.VariableUses;
import fixlab.fixcore.Fix;
import fixlab.fixcore.Fixed;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.codehaus.groovy.ast.AnnotationNode;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.Parameter;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.CastExpression;
import org.codehaus.groovy.ast.expr.ClassExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.ConstantExpression;
import org.codehaus.groovy.ast.expr.ConstructorCallExpression;
import org.codehaus.groovy.ast.expr.EmptyExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.LambdaExpression;
import org.codehaus.groovy.ast.expr.ListExpression;
import org.codehaus.groovy.ast.expr.MapExpression;
import org.codehaus.groovy.ast.expr.MethodCallExpression;
import org.codehaus.groovy.ast.expr.MethodPointerExpression;
import org.codehaus.groovy.ast.expr.PostfixExpression;
import org.codehaus.groovy.ast.expr.PrefixExpression;
import org.codehaus.groovy.ast.expr.PropertyExpression;
import org.codehaus.groovy.ast.expr.RangeExpression;
import org.codehaus.groovy.ast.expr.SpreadExpression;
import org.codehaus.groovy.ast.expr.StaticMethodCallExpression;
import org.codehaus.groovy.ast.expr.TupleExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.SwitchStatement;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.runtime.InvokerHelper;
import org.codehaus.groovy.syntax.Token;
import org.codehaus.groovy.syntax.Types;

/**
 * Sends the calls, casts and operators that may reach Groovy's own code through {@link
 * LibraryCalls}.
 */
final class CallRewriter extends BodyRewriter {

  private static final Set<String> WITH_DELEGATE = Set.of("with", "tap", "identity");

  /** The closures whose calls go to a delegate first. */
  private final Set<Object> delegating = new HashSet<>();

  CallRewriter(SourceUnit source) {
    super(source);
  }

  @Override
  void enter(Body body) {
    for (Parameter parameter : body.parameters()) {
      if (!getSourceUnit().getConfiguration().getParameters()
          && parameter.getAnnotations(ClassHelper.make(ParameterName.class)).isEmpty()) {
        AnnotationNode name = new AnnotationNode(ClassHelper.make(ParameterName.class));
        name.addMember("value", constX(parameter.getName()));
        parameter.addAnnotation(name);
      }
      if (body.node() instanceof MethodNode method) {
        for (ClassNode type :
            List.of(
                ClassHelper.make(Fix.class),
                ClassHelper.make(Fixed.class),
                ClassHelper.Boolean_TYPE)) {
          if (hasOverload(method, parameter, type)) {
            body.prologue()
                .add(
                    stmt(
                        hook(
                            "enterOverload",
                            constX(method.getName()),
                            constX(ClassHelper.isWrapperBoolean(type)),
                            varX(parameter))));
          }
        }
      }
    }
  }

  @Override
  boolean needsBody() {
    return isStatic;
  }

  @Override
  public void visitSwitch(SwitchStatement statement) {
    super.visitSwitch(statement);
    if (isStatic) {
      refuseTraced("switch");
    }
  }

  @Override
  Expression rewrite(Expression expression) {
    if (expression instanceof MethodCallExpression call
        && WITH_DELEGATE.contains(String.valueOf(call.getMethodAsString()))) {
      delegating.addAll(arguments(call.getArguments()));
    }
    if (isFormatsCall(expression, "fix") && !isStatic) {
      arguments(((StaticMethodCallExpression) expression).getArguments())
          .replaceAll(ExactQuotients::ofNumber);
    }
    if (!isStatic) {
      new ExactQuotients(getSourceUnit()).findFormulas(expression);
    }
    if (isStatic) {
      return rewriteStatic(expression.transformExpression(this));
    }
    if (expression instanceof BinaryExpression binary
        && Types.isAssignment(binary.getOperation().getType())) {
      return assignment(binary);
    }
    if (expression instanceof PostfixExpression || expression instanceof PrefixExpression) {
      Expression target =
          expression instanceof PostfixExpression postfix
              ? postfix.getExpression()
              : ((PrefixExpression) expression).getExpression();
      if (target instanceof BinaryExpression item) {
        operator(item);
      }
      return expression;
    }
    Expression result = expression.transformExpression(this);
    if (result instanceof CastExpression cast
        && !cast.isCoerce()
        && isNumber(cast.getType())
        && !(cast.getExpression() instanceof ConstantExpression)) {
      return at(cast, new CastExpression(cast.getType(), hook("number", cast.getExpression())));
    }
    if (result instanceof CastExpression cast && isSet(cast.getType())) {
      CastExpression checked =
          new CastExpression(cast.getType(), hook("forSet", cast.getExpression()));
      checked.setCoerce(cast.isCoerce());
      return at(cast, checked);
    }
    if (result.getLineNumber() < 0) {
      return result;
    }
    if (isFormatsCall(result, "wrap")) {
      arguments(((StaticMethodCallExpression) result).getArguments())
          .replaceAll(
              argument ->
                  call(Operators.class, "toWrap", call(Operators.class, "beforeWrap"), argument));
    }
    if (result instanceof StaticMethodCallExpression call
        && LibraryCalls.isLibrary(call.getOwnerType().getName())) {
      MethodCallExpression plain =
          callX(classX(call.getOwnerType()), call.getMethod(), call.getArguments());
      plain.setImplicitThis(false);
      return method(at(call, plain));
    }
    if (result instanceof ConstructorCallExpression made
        && made.getType().getName().matches("java\\..*Random")
        && arguments(made.getArguments()).isEmpty()) {
      return hook("unrepeatable", constX("new Random()"), made);
    }
    if (result instanceof ConstructorCallExpression made
        && isSet(made.getType())
        && !made.isUsingAnonymousInnerClass()) {
      arguments(made.getArguments())
          .replaceAll(argument -> wrapped(argument, each -> hook("forSet", each)));
    }
    if (result instanceof PropertyExpression property
        && "class".equals(property.getPropertyAsString())
        && !(property.getObjectExpression() instanceof ClassExpression)
        && !isSelf(property.getObjectExpression())) {
      property.setObjectExpression(hook("typed", property.getObjectExpression()));
    }
    if (result instanceof MethodPointerExpression) {
      return hook("pointer", result);
    }
    if (result instanceof BinaryExpression binary) {
      operator(binary);
    }
    return result instanceof MethodCallExpression call ? method(call) : result;
  }

  private Expression method(MethodCallExpression call) {
    String name = String.valueOf(call.getMethodAsString());
    Expression receiver = call.getObjectExpression();
    String owner =
        receiver instanceof ClassExpression ? receiver.getType().getNameWithoutPackage() : "";
    if (name.matches("s?printf|formatted")
        || (name.equals("format") && receiver.getText().matches("java.lang.(String|System.out)"))) {
      wrapArguments(call, argument -> hook("printable", argument));
    }
    if (owner.endsWith("Math") && LibraryCalls.isLibrary(receiver.getType().getName())) {
      wrapArguments(call, argument -> hook("forMath", constX(name), argument));
    }
    List<Expression> arguments = arguments(call.getArguments());
    if (isSelf(receiver)) {
      if (call.isImplicitThis()
          && !bodies.isEmpty()
          && delegating.contains(bodies.element().node())
          && !LibraryRule.carries(name)) {
        UnaryOperator<Expression> check =
            argument -> hook("forDelegate", varX("delegate"), constX(name), argument);
        wrapArguments(call, check);
        return arguments.isEmpty() ? hook("after", check.apply(nullX()), call) : call;
      }
    } else if (owner.isEmpty() || LibraryCalls.isLibrary(receiver.getType().getName())) {
      boolean carries = call.getMethodAsString() != null && LibraryRule.carries(name);
      call.setObjectExpression(
          call.isSpreadSafe()
              ? hook("onEach", receiver)
              : name.equals("equals") && arguments.size() == 1
                  ? hook(
                      "onEquals",
                      receiver,
                      isPlain(arguments.get(0))
                          ? arguments.get(0)
                          : receiver instanceof VariableExpression ? receiver : nullX())
                  : hook(carries ? "onCarrier" : "on", receiver));
      call.setImplicitThis(false);
    }
    return call;
  }

  private void operator(BinaryExpression binary) {
    Expression left = binary.getLeftExpression();
    String operator = binary.getOperation().getText();
    if (operator.matches("!?instanceof")
        && binary.getRightExpression() instanceof ClassExpression) {
      binary.setLeftExpression(hook("typed", left));
    } else if (operator.matches("==?~|[=!]==")) {
      binary.setLeftExpression(hook("forOperator", constX(operator), left));
      binary.setRightExpression(hook("forOperator", constX(operator), binary.getRightExpression()));
    } else if (operator.matches("[-&|^]")) {
      binary.setLeftExpression(hook("onContainer", left));
    } else if (operator.matches("\\[|<<|\\+")
        && !(left instanceof ClassExpression || left instanceof ConstantExpression)
        && !isSelf(left)) {
      binary.setLeftExpression(hook("onKeyed", left));
    }
  }

  private Expression assignment(BinaryExpression binary) {
    Expression target = binary.getLeftExpression();
    Token operator = binary.getOperation();
    if (operator.getText().matches("[-+]=") && isPlainTarget(target)) {
      Token plain =
          Token.newSymbol(
              operator.getText().substring(0, 1),
              operator.getStartLine(),
              operator.getStartColumn());
      Expression result =
          at(
              binary,
              binX(target.transformExpression(same -> same), plain, binary.getRightExpression()));
      return assignment(at(binary, binX(target, ASSIGN, result)));
    }
    Expression value = rewritten(binary.getRightExpression());
    if (target instanceof VariableExpression variable
        && operator.getType() == Types.EQUAL
        && !(value instanceof EmptyExpression || value instanceof ConstantExpression)
        && (isNumber(variable.getOriginType()) || isSet(variable.getOriginType()))) {
      value = hook(isSet(variable.getOriginType()) ? "forSet" : "number", value);
    }
    if (target instanceof BinaryExpression item) {
      operator(item);
    }
    binary.setRightExpression(value);
    return binary;
  }

  /** Returns whether {@code target += v} means {@code target = target + v}. */
  private static boolean isPlainTarget(Expression target) {
    if (target instanceof PropertyExpression property) {
      return !property.isSafe()
          && !property.isSpreadSafe()
          && isPlain(property.getProperty())
          && isPlain(property.getObjectExpression());
    }
    return target instanceof BinaryExpression item
        ? !item.isSafe() && isPlain(item.getLeftExpression()) && isPlain(item.getRightExpression())
        : target instanceof VariableExpression;
  }

  /** No stand-in has the right type here, so only what is written out in the call is checked. */
  private Expression rewriteStatic(Expression expression) {
    if (expression instanceof MethodCallExpression call
        && call.getObjectExpression() instanceof ClassExpression owner) {
      String name = owner.getType().getNameWithoutPackage() + "." + call.getMethodAsString();
      if (LibraryCalls.isUnrepeatable(name)) {
        return callX(classX(LibraryCalls.class), "unrepeatable", args(constX(name + "()"), call));
      }
    }
    if (expression instanceof BinaryExpression binary
        && binary.getOperation().getText().matches("-|!?instanceof")
        && !isArithmetic(binary)) {
      refuseTraced(binary.getOperation().getText());
    }
    if (expression instanceof MethodCallExpression call
        && call.getLineNumber() > 0
        && !isSelf(call.getObjectExpression())
        && !call.getObjectExpression().getType().getName().matches("fixlab\\.dsl\\..*")
        && !LibraryRule.carries(String.valueOf(call.getMethodAsString()))) {
      refuseTraced(call.getMethod().getText());
      Expression receiver = call.getObjectExpression();
      boolean isContainer =
          receiver instanceof ListExpression
              || receiver instanceof MapExpression
              || receiver instanceof RangeExpression
              || receiver instanceof VariableExpression;
      if (isContainer && !call.isSpreadSafe() && isCollectionMethod(call.getMethod().getText())) {
        List<Expression> shown =
            new ArrayList<>(List.of(receiver, constX(call.getMethod().getText())));
        arguments(call.getArguments()).stream().filter(CallRewriter::isPlain).forEach(shown::add);
        call.setObjectExpression(callX(classX(LibraryCalls.class), "checked", args(shown)));
        call.setImplicitThis(false);
      }
    }
    return expression;
  }

  /**
   * Has the current body refuse traced values in its parameters and in the variables that it
   * captures.
   */
  private void refuseTraced(String use) {
    Body body = bodies.element();
    if (body.prologue().isEmpty()) {
      List<Expression> values = new ArrayList<>(List.of(constX(use)));
      body.parameters().forEach(parameter -> values.add(varX(parameter)));
      if (body.node() instanceof ClosureExpression closure) {
        closure
            .getVariableScope()
            .getReferencedLocalVariablesIterator()
            .forEachRemaining(variable -> values.add(varX(variable)));
        if (closure.getParameters() != null
            && !closure.isParameterSpecified()
            && !(closure instanceof LambdaExpression)) {
          values.add(varX(closure.getVariableScope().getDeclaredVariable("it")));
        }
      }
      body.prologue()
          .add(
              ifS(
                  hook("isTracing"),
                  callX(classX(LibraryCalls.class), "enterStatic", args(values))));
    }
  }

  /** Returns whether an expression is surely a number, so that minus takes no item out of it. */
  private static boolean isArithmetic(Expression expression) {
    if (expression instanceof BinaryExpression binary) {
      return binary.getOperation().getText().matches("[-+*/%]")
          && isArithmetic(binary.getLeftExpression());
    }
    return isNumber(
        expression instanceof VariableExpression variable
            ? variable.getOriginType()
            : expression.getType());
  }

  private static boolean hasOverload(MethodNode method, Parameter parameter, ClassNode type) {
    int position = List.of(method.getParameters()).indexOf(parameter);
    return ClassHelper.isObjectType(parameter.getType())
        && method.getDeclaringClass().getMethods(method.getName()).stream()
            .map(MethodNode::getParameters)
            .anyMatch(
                other ->
                    other.length == method.getParameters().length
                        && ClassHelper.getWrapper(other[position].getType()).isDerivedFrom(type));
  }

  private static boolean isCollectionMethod(String name) {
    return Stream.of(ClassHelper.LIST_TYPE, ClassHelper.MAP_TYPE, ClassHelper.RANGE_TYPE)
        .anyMatch(
            type ->
                !InvokerHelper.getMetaClass(type.getTypeClass()).respondsTo(type, name).isEmpty());
  }

  /** Returns whether evaluating an expression once more has no effect. */
  private static boolean isPlain(Expression expression) {
    if (expression instanceof MethodCallExpression call
        && call.getObjectExpression().getType().equals(ClassHelper.make(VariableUses.class))) {
      return arguments(call.getArguments()).stream().allMatch(CallRewriter::isPlain);
    }
    return expression instanceof ConstantExpression
        || expression instanceof VariableExpression
        || (expression instanceof PropertyExpression property
            && String.valueOf(property.getPropertyAsString()).startsWith("fix")
            && isPlain(property.getObjectExpression()));
  }

  private static void wrapArguments(MethodCallExpression call, UnaryOperator<Expression> wrap) {
    call.setArguments(
        args(
            arguments(call.getArguments()).stream()
                .map(argument -> wrapped(argument, wrap))
                .toList()));
  }

  private static boolean isFormatsCall(Expression expression, String name) {
    return expression instanceof StaticMethodCallExpression call
        && call.getMethod().equals(name)
        && call.getOwnerType().getName().equals("fixlab.dsl.Formats");
  }

  /** A cast chooses among overloads, so it stays outermost. */
  private static Expression wrapped(Expression argument, UnaryOperator<Expression> wrap) {
    return argument instanceof SpreadExpression
            || (argument instanceof CastExpression cast && !cast.isCoerce())
        ? argument.transformExpression(wrap::apply)
        : wrap.apply(argument);
  }

  private static List<Expression> arguments(Expression arguments) {
    return arguments instanceof TupleExpression tuple ? tuple.getExpressions() : List.of(arguments);
  }

  private static boolean isSelf(Expression expression) {
    return (expression instanceof VariableExpression variable
            && (variable.isThisExpression() || variable.isSuperExpression()))
        || (expression instanceof PropertyExpression property
            && "super".equals(property.getPropertyAsString()));
  }

  private static boolean isSet(ClassNode type) {
    return type.equals(ClassHelper.SET_TYPE) || type.implementsInterface(ClassHelper.SET_TYPE);
  }

  private static boolean isNumber(ClassNode type) {
    return ClassHelper.getWrapper(type).isDerivedFrom(ClassHelper.Number_TYPE);
  }

  private static <T extends Expression> T at(Expression original, T replacement) {
    replacement.setSourcePosition(original);
    return replacement;
  }

  private static Expression hook(String method, Expression... arguments) {
    return call(LibraryCalls.class, method, arguments);
  }
}
