package fixlab.dsl.internal.ast;

import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.codehaus.groovy.ast.CodeVisitorSupport;
import org.codehaus.groovy.ast.DynamicVariable;
import org.codehaus.groovy.ast.Parameter;
import org.codehaus.groovy.ast.Variable;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.ClosureExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.PostfixExpression;
import org.codehaus.groovy.ast.expr.PrefixExpression;
import org.codehaus.groovy.ast.expr.TupleExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.BreakStatement;
import org.codehaus.groovy.ast.stmt.ContinueStatement;
import org.codehaus.groovy.ast.stmt.DoWhileStatement;
import org.codehaus.groovy.ast.stmt.ForStatement;
import org.codehaus.groovy.ast.stmt.IfStatement;
import org.codehaus.groovy.ast.stmt.ReturnStatement;
import org.codehaus.groovy.ast.stmt.Statement;
import org.codehaus.groovy.ast.stmt.SwitchStatement;
import org.codehaus.groovy.ast.stmt.TryCatchStatement;
import org.codehaus.groovy.ast.stmt.WhileStatement;
import org.codehaus.groovy.syntax.Types;

/** What some statements branch on, declare, assign and return, outside their closures. */
final class BodyFacts extends CodeVisitorSupport {
  private final List<IfStatement> branches = new ArrayList<>();
  private final List<ReturnStatement> returns = new ArrayList<>();
  private final Set<Variable> declared = Collections.newSetFromMap(new IdentityHashMap<>());
  private final List<VariableExpression> assigned = new ArrayList<>();
  private int loops;
  private int switches;
  private int ifs;

  /**
   * The least depth of loops and switches that a break or a continue has left, since an if began.
   */
  private int jumpsTo = Integer.MAX_VALUE;

  private int innermostLoop;
  private boolean returnsEarly;
  private boolean hasFinally;

  private BodyFacts() {}

  static BodyFacts of(Statement code) {
    BodyFacts facts = new BodyFacts();
    code.visit(facts);
    return facts;
  }

  static boolean isLocal(VariableExpression use) {
    return use.getAccessedVariable() instanceof VariableExpression
        || use.getAccessedVariable() instanceof Parameter;
  }

  /**
   * Returns each if whose arms can both run: no break or continue leaves it, and it assigns nothing
   * final. A finally block would run after only one of the returns, so beside one there are none.
   */
  List<IfStatement> branches() {
    return hasFinally ? List.of() : branches;
  }

  List<ReturnStatement> returns() {
    return returns;
  }

  Set<Variable> declared() {
    return declared;
  }

  boolean returnsEarly() {
    return returnsEarly;
  }

  /** Returns a use of each local or script variable that is assigned, and declared elsewhere. */
  List<VariableExpression> assignedOutside() {
    Set<String> names = new HashSet<>();
    return assigned.stream()
        .filter(use -> isLocal(use) || use.getAccessedVariable() instanceof DynamicVariable)
        .filter(use -> !declared.contains(use.getAccessedVariable()))
        .filter(use -> !use.getName().startsWith("$") && names.add(use.getName()))
        .toList();
  }

  @Override
  public void visitIfElse(IfStatement choice) {
    int before = jumpsTo;
    int assignedBefore = assigned.size();
    jumpsTo = Integer.MAX_VALUE;
    ifs++;
    super.visitIfElse(choice);
    ifs--;
    if (jumpsTo > loops + switches
        && assigned.stream().skip(assignedBefore).noneMatch(BodyFacts::isFinal)) {
      branches.add(choice);
    }
    jumpsTo = Math.min(before, jumpsTo);
  }

  @Override
  public void visitReturnStatement(ReturnStatement exit) {
    returns.add(exit);
    returnsEarly |= ifs > 0;
    super.visitReturnStatement(exit);
  }

  @Override
  public void visitBreakStatement(BreakStatement jump) {
    jumpsTo = Math.min(jumpsTo, jump.getLabel() == null ? loops + switches : 0);
  }

  @Override
  public void visitContinueStatement(ContinueStatement jump) {
    jumpsTo = Math.min(jumpsTo, jump.getLabel() == null ? innermostLoop : 0);
  }

  @Override
  public void visitForLoop(ForStatement loop) {
    declared.add(loop.getValueVariable());
    declared.add(loop.getIndexVariable());
    inLoop(() -> super.visitForLoop(loop));
  }

  @Override
  public void visitWhileLoop(WhileStatement loop) {
    inLoop(() -> super.visitWhileLoop(loop));
  }

  @Override
  public void visitDoWhileLoop(DoWhileStatement loop) {
    inLoop(() -> super.visitDoWhileLoop(loop));
  }

  @Override
  public void visitSwitch(SwitchStatement statement) {
    switches++;
    super.visitSwitch(statement);
    switches--;
  }

  @Override
  public void visitTryCatchFinally(TryCatchStatement statement) {
    hasFinally |=
        !statement.getFinallyStatement().isEmpty() || !statement.getResourceStatements().isEmpty();
    statement.getCatchStatements().forEach(handler -> declared.add(handler.getVariable()));
    super.visitTryCatchFinally(statement);
  }

  @Override
  public void visitBinaryExpression(BinaryExpression binary) {
    if (binary instanceof DeclarationExpression) {
      targets(binary.getLeftExpression()).forEach(declared::add);
    } else if (Types.isAssignment(binary.getOperation().getType())) {
      targets(binary.getLeftExpression()).forEach(assigned::add);
    }
    super.visitBinaryExpression(binary);
  }

  @Override
  public void visitPostfixExpression(PostfixExpression expression) {
    targets(expression.getExpression()).forEach(assigned::add);
    super.visitPostfixExpression(expression);
  }

  @Override
  public void visitPrefixExpression(PrefixExpression expression) {
    targets(expression.getExpression()).forEach(assigned::add);
    super.visitPrefixExpression(expression);
  }

  @Override
  public void visitClosureExpression(ClosureExpression expression) {
    // It is a body of its own.
  }

  private void inLoop(Runnable visit) {
    int outer = innermostLoop;
    innermostLoop = ++loops + switches;
    visit.run();
    loops--;
    innermostLoop = outer;
  }

  private static Stream<VariableExpression> targets(Expression left) {
    return (left instanceof TupleExpression several
            ? several.getExpressions().stream()
            : Stream.of(left))
        .filter(VariableExpression.class::isInstance)
        .map(VariableExpression.class::cast);
  }

  private static boolean isFinal(VariableExpression use) {
    return isLocal(use) && Modifier.isFinal(use.getAccessedVariable().getModifiers());
  }
}
