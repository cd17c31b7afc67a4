package fixlab.dsl.internal.ast;

import static org.codehaus.groovy.ast.tools.GeneralUtils.assignS;
import static org.codehaus.groovy.ast.tools.GeneralUtils.block;
import static org.codehaus.groovy.ast.tools.GeneralUtils.catchS;
import static org.codehaus.groovy.ast.tools.GeneralUtils.constX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.declS;
import static org.codehaus.groovy.ast.tools.GeneralUtils.ifS;
import static org.codehaus.groovy.ast.tools.GeneralUtils.localVarX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.nullX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.param;
import static org.codehaus.groovy.ast.tools.GeneralUtils.returnS;
import static org.codehaus.groovy.ast.tools.GeneralUtils.stmt;
import static org.codehaus.groovy.ast.tools.GeneralUtils.tryCatchS;
import static org.codehaus.groovy.ast.tools.GeneralUtils.varX;

import fixlab.dsl.internal.trace.Branch;
import fixlab.dsl.internal.trace.Exits;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.Parameter;
import org.codehaus.groovy.ast.Variable;
import org.codehaus.groovy.ast.VariableScope;
import org.codehaus.groovy.ast.expr.BooleanExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.BlockStatement;
import org.codehaus.groovy.ast.stmt.EmptyStatement;
import org.codehaus.groovy.ast.stmt.IfStatement;
import org.codehaus.groovy.ast.stmt.ReturnStatement;
import org.codehaus.groovy.ast.stmt.Statement;
import org.codehaus.groovy.classgen.ReturnAdder;
import org.codehaus.groovy.control.SourceUnit;

/**
 * Lets an {@code if} depend on the inputs. In outline, {@code if (c) y = a} becomes
 *
 * <pre>
 * b = Branch.of(c); keep(b, y)
 * if (enter(b, true)) { y = a; keep(b, y); leave(b); y = saved(b) }
 * if (enter(b, false)) { keep(b, y); leave(b); y = saved(b) }
 * merge(b); y = merged(b)
 * </pre>
 *
 * where all but the arms themselves run only for a condition that varies.
 */
final class BranchRewriter extends BodyRewriter {
  /** Marks a block in which {@link VariableRewriter} must follow every variable. */
  static final String ARM = "fixlab.arm";

  private int names;

  BranchRewriter(SourceUnit source) {
    super(source);
  }

  @Override
  boolean needsBody() {
    return true;
  }

  @Override
  Expression rewrite(Expression expression) {
    return expression.transformExpression(this);
  }

  @Override
  void enter(Body body) {
    // No trace runs a script's own lines.
    boolean isLeftAlone =
        body.node() instanceof MethodNode method
            && (method.isScriptBody() || method.isConstructor());
    if (isStatic || isLeftAlone || !(body.code() instanceof BlockStatement code)) {
      return;
    }
    BodyFacts facts = BodyFacts.of(code);
    boolean isVoid = body.node() instanceof MethodNode method && method.isVoidMethod();
    // A void method's return can hold no call.
    if (facts.branches().isEmpty() || (isVoid && !facts.returns().isEmpty())) {
      return;
    }
    facts.branches().stream()
        .filter(branch -> branch.getElseBlock().isEmpty())
        .forEach(branch -> branch.setElseBlock(block(stmt(nullX()))));
    MethodNode whole =
        new MethodNode(
            "body",
            0,
            isVoid ? ClassHelper.VOID_TYPE : ClassHelper.OBJECT_TYPE,
            Parameter.EMPTY_ARRAY,
            ClassNode.EMPTY_ARRAY,
            block(code.getVariableScope(), code.getStatements().toArray(Statement[]::new)));
    new ReturnAdder().visitMethod(whole);
    VariableExpression exits = localVarX("$fixlabExits" + names++);
    Statement returning = whole.getCode();
    BodyFacts all = BodyFacts.of(returning);
    for (ReturnStatement exit : all.returns()) {
      exit.setExpression(call(Exits.class, "leave", varX(exits), exit.getExpression()));
    }
    Set<Variable> own = Collections.newSetFromMap(new IdentityHashMap<>());
    own.addAll(all.declared());
    own.addAll(body.parameters());
    // What each arm assigns is read before any branch adds to it.
    IdentityHashMap<IfStatement, List<VariableExpression>> assigned = new IdentityHashMap<>();
    all.branches().forEach(branch -> assigned.put(branch, BodyFacts.of(branch).assignedOutside()));
    all.branches()
        .forEach(
            branch ->
                expand(branch, Objects.requireNonNull(assigned.get(branch)), own, exits, isVoid));
    if (facts.returnsEarly()) {
      returning.putNodeMetaData(ARM, true);
    }
    code.getStatements().clear();
    code.addStatements(List.of(declS(exits, call(Exits.class, "start")), returning));
    if (!isVoid) {
      code.addStatement(returnS(call(Exits.class, "leave", varX(exits), nullX())));
    }
  }

  /**
   * Turns the statement into one that always runs the whole expansion, since it cannot be replaced.
   */
  private void expand(
      IfStatement choice,
      List<VariableExpression> assigned,
      Set<Variable> own,
      VariableExpression exits,
      boolean isVoid) {
    VariableExpression branch = localVarX("$fixlabBranch" + names++);
    Expression condition = choice.getBooleanExpression().getExpression();
    Statement start = declS(branch, call(Branch.class, "of", condition, varX(exits), self()));
    start.setSourcePosition(choice);
    VariableExpression both = localVarX("$fixlabBoth" + names++);
    List<Statement> merging =
        new ArrayList<>(List.of(declS(both, call(Branch.class, "merge", varX(branch)))));
    for (VariableExpression variable : assigned) {
      Expression outlives = constX(!own.contains(variable.getAccessedVariable()), true);
      merging.add(
          ifS(
              call(Branch.class, "isMerged", varX(branch), constX(variable.getName()), outlives),
              assignS(
                  use(variable),
                  call(Branch.class, "merged", varX(branch), constX(variable.getName())))));
    }
    if (!isVoid) {
      merging.add(
          ifS(
              varX(both),
              returnS(
                  call(
                      Exits.class,
                      "leave",
                      varX(exits),
                      call(Branch.class, "value", varX(branch))))));
    }
    Statement expansion =
        block(
            start,
            ifVaries(branch, keep(branch, assigned)),
            arm(branch, true, choice.getIfBlock(), assigned),
            arm(branch, false, choice.getElseBlock(), assigned),
            ifVaries(branch, merging));
    expansion.putNodeMetaData(ARM, true);
    choice.setBooleanExpression(new BooleanExpression(constX(true, true)));
    choice.setIfBlock(expansion);
    choice.setElseBlock(EmptyStatement.INSTANCE);
  }

  private Statement arm(
      VariableExpression branch, boolean side, Statement code, List<VariableExpression> assigned) {
    Statement watched = block(new VariableScope(), code);
    Parameter signal = param(ClassHelper.make(Exits.Returned.class), "$fixlabReturn" + names++);
    Statement running =
        BodyFacts.of(code).returns().isEmpty()
            ? watched
            : tryCatchS(
                watched,
                EmptyStatement.INSTANCE,
                catchS(
                    signal,
                    block(stmt(call(Branch.class, "returned", varX(branch), varX(signal))))));
    List<Statement> leaving = keep(branch, assigned);
    leaving.add(stmt(call(Branch.class, "leave", varX(branch))));
    for (VariableExpression variable : side ? assigned : List.<VariableExpression>of()) {
      leaving.add(
          ifS(
              call(Branch.class, "isSaved", varX(branch), constX(variable.getName())),
              assignS(
                  use(variable),
                  call(Branch.class, "saved", varX(branch), constX(variable.getName())))));
    }
    return ifS(
        call(Branch.class, "enter", varX(branch), constX(side, true)),
        block(running, ifVaries(branch, leaving)));
  }

  private static List<Statement> keep(
      VariableExpression branch, List<VariableExpression> assigned) {
    List<Statement> statements = new ArrayList<>();
    for (VariableExpression variable : assigned) {
      Statement keep =
          stmt(call(Branch.class, "keep", varX(branch), constX(variable.getName()), use(variable)));
      statements.add(
          BodyFacts.isLocal(variable)
              ? keep
              : ifS(call(Branch.class, "isKnown", varX(branch), constX(variable.getName())), keep));
    }
    return statements;
  }

  private static Statement ifVaries(VariableExpression branch, List<Statement> statements) {
    return statements.isEmpty()
        ? EmptyStatement.INSTANCE
        : ifS(call(Branch.class, "varies", varX(branch)), block(new VariableScope(), statements));
  }

  private Expression self() {
    return bodies.getLast().node() instanceof MethodNode method && !method.isStatic()
        ? varX("this")
        : nullX();
  }

  private static VariableExpression use(VariableExpression variable) {
    VariableExpression use = varX(variable.getName());
    use.setAccessedVariable(variable.getAccessedVariable());
    use.setClosureSharedVariable(variable.isClosureSharedVariable());
    use.setInStaticContext(variable.isInStaticContext());
    return use;
  }
}
