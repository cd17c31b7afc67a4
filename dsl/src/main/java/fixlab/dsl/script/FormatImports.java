package fixlab.dsl.script;

import fixlab.dsl.Formats;
import java.util.Collection;
import java.util.HashSet;
import java.util.Set;
import org.codehaus.groovy.ast.ClassHelper;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.ast.CodeVisitorSupport;
import org.codehaus.groovy.ast.ModuleNode;
import org.codehaus.groovy.ast.expr.BinaryExpression;
import org.codehaus.groovy.ast.expr.DeclarationExpression;
import org.codehaus.groovy.classgen.GeneratorContext;
import org.codehaus.groovy.control.CompilePhase;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.control.customizers.CompilationCustomizer;
import org.codehaus.groovy.syntax.Types;

/** Imports the functions of {@link Formats}, except where the user has a meaning for one's name. */
final class FormatImports extends CompilationCustomizer {
  private final Collection<?> defined;

  FormatImports(Collection<?> defined) {
    super(CompilePhase.CONVERSION);
    this.defined = defined;
  }

  @Override
  public void call(SourceUnit source, GeneratorContext context, ClassNode type) {
    ModuleNode module = source.getAST();
    if (!type.equals(module.getClasses().get(0))) {
      return;
    }
    Set<Object> taken = new HashSet<>(defined);
    module
        .getStatementBlock()
        .visit(
            new CodeVisitorSupport() {
              @Override
              public void visitBinaryExpression(BinaryExpression binary) {
                if (binary.getOperation().getType() == Types.ASSIGN
                    && !(binary instanceof DeclarationExpression)) {
                  taken.add(binary.getLeftExpression().getText());
                }
                super.visitBinaryExpression(binary);
              }
            });
    taken.addAll(module.getStaticImports().keySet());
    ClassNode formats = ClassHelper.make(Formats.class);
    if (DslImports.names(Formats.class).noneMatch(taken::contains)) {
      // Unlike an import by name, this comes after the user's own, such as that of Math.*.
      module.addStaticStarImport(formats.getName(), formats);
    } else {
      DslImports.names(Formats.class)
          .filter(name -> !taken.contains(name))
          .forEach(name -> module.addStaticImport(formats, name, name));
    }
  }
}
