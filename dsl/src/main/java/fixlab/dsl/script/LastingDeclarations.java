package fixlab.dsl.script;

import static org.codehaus.groovy.ast.tools.GeneralUtils.assignX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.castX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.constX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.nullX;
import static org.codehaus.groovy.ast.tools.GeneralUtils.stmt;
import static org.codehaus.groovy.ast.tools.GeneralUtils.varX;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.ImportNode;
import org.codehaus.groovy.ast.MethodNode;
import org.codehaus.groovy.ast.ModuleNode;
import org.codehaus.groovy.ast.Parameter;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.ast.expr.EmptyExpression;
import org.codehaus.groovy.ast.expr.Expression;
import org.codehaus.groovy.ast.expr.TupleExpression;
import org.codehaus.groovy.ast.expr.VariableExpression;
import org.codehaus.groovy.ast.stmt.BlockStatement;
import org.codehaus.groovy.ast.stmt.ExpressionStatement;
import org.codehaus.groovy.ast.stmt.Statement;
import org.codehaus.groovy.classgen.GeneratorContext;
import org.codehaus.groovy.control.CompilePhase;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.control.customizers.CompilationCustomizer;
import org.codehaus.groovy.syntax.Types;

/** Makes a cell's {@code def x = ...} a variable of the session, and repeats earlier imports. */
final class LastingDeclarations extends CompilationCustomizer {
  private final Map<String, Consumer<ModuleNode>> kept = new LinkedHashMap<>();
  private final Map<String, Consumer<ModuleNode>> latest = new LinkedHashMap<>();

  LastingDeclarations() {
    super(CompilePhase.CONVERSION);
  }

  /**
   * Keeps the imports of the last cell, which compiled: a wrong one would fail every later cell.
   */
  void keepImports() {
    kept.putAll(latest);
  }

  @Override
  public void call(SourceUnit source, GeneratorContext context, ClassNode node) {
    ModuleNode module = source.getAST();
    if (node.equals(module.getClasses().get(0))) {
      noteImports(module);
      kept.forEach(
          (name, repeat) -> {
            if (!latest.containsKey(name)) {
              repeat.accept(module);
            }
          });
    }
    MethodNode run = node.getDeclaredMethod("run", Parameter.EMPTY_ARRAY);
    if (node.isScript() && run != null && run.getCode() instanceof BlockStatement body) {
      lift(body.getStatements());
    }
  }

  private void noteImports(ModuleNode module) {
    latest.clear();
    module.getImports().forEach(each -> note(each, each.getAlias()));
    module.getStarImports().forEach(each -> note(each, each.getText()));
    module.getStaticImports().values().forEach(each -> note(each, "static " + each.getAlias()));
    module.getStaticStarImports().values().forEach(each -> note(each, each.getText()));
  }

  private void note(ImportNode each, String name) {
    if (each.getLineNumber() < 0) {
      return;
    }
    // Only strings are kept: a node would hold on to its whole compilation.
    String type = each.getClassName();
    String field = each.getFieldName();
    String alias = each.getAlias();
    String packageName = each.getPackageName();
    if (each.isStatic() && each.isStar()) {
      latest.put(name, module -> module.addStaticStarImport(type, ClassHelper.make(type)));
    } else if (each.isStatic()) {
      latest.put(name, module -> module.addStaticImport(ClassHelper.make(type), field, alias));
    } else if (each.isStar()) {
      latest.put(name, module -> module.addStarImport(packageName));
    } else {
      latest.put(name, module -> module.addImport(alias, ClassHelper.make(type)));
    }
  }

  private static void lift(List<Statement> statements) {
    boolean endsInAssignment = false;
    for (Statement statement : statements) {
      endsInAssignment = false;
      if (statement instanceof ExpressionStatement line
          && line.getExpression() instanceof BinaryExpression binary) {
        endsInAssignment = Types.isAssignment(binary.getOperation().getType());
        if (binary instanceof DeclarationExpression declaration
            && declaration.getLineNumber() > 0) {
          line.setExpression(assignment(declaration));
        }
      }
    }
    if (endsInAssignment) {
      // A definition shows nothing, as in Java and Python cells.
      statements.add(stmt(nullX()));
    }
  }

  private static Expression assignment(DeclarationExpression declaration) {
    Expression value = declaration.getRightExpression();
    Expression target;
    if (declaration.getLeftExpression() instanceof VariableExpression variable) {
      target = varX(variable.getName());
      if (value instanceof EmptyExpression) {
        value = ClassHelper.isPrimitiveType(variable.getOriginType()) ? constX(0) : nullX();
      }
      value = variable.isDynamicTyped() ? value : castX(variable.getOriginType(), value);
    } else {
      target =
          new TupleExpression(
              declaration.getTupleExpression().getExpressions().stream()
                  .<Expression>map(variable -> varX(variable.getText()))
                  .toList());
    }
    Expression assignment = assignX(target, value);
    assignment.setSourcePosition(declaration);
    return assignment;
  }
}
