package fixlab.dsl.script;

import fixlab.dsl.Dsl;
import fixlab.dsl.Formats;
import fixlab.dsl.MathFunctions;
import fixlab.dsl.Plot;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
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

/**
 * Imports {@code design}, {@code spectrum} and the functions of {@link #CLASSES}, except where the
 * user has a meaning for one's name.
 */
final class FormatImports extends CompilationCustomizer {
  static final List<Class<?>> CLASSES = List.of(Formats.class, MathFunctions.class);
  static final Map<String, Class<?>> NEWER = Map.of("design", Dsl.class, "spectrum", Plot.class);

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
    NEWER.forEach(
        (name, owner) -> {
          if (!taken.contains(name)) {
            module.addStaticImport(ClassHelper.make(owner), name, name);
          }
        });
    CLASSES.forEach(functions -> add(module, functions, taken));
  }

  private static void add(ModuleNode module, Class<?> functions, Set<Object> taken) {
    ClassNode owner = ClassHelper.make(functions);
    if (DslImports.names(functions).noneMatch(taken::contains)) {
      // Unlike an import by name, this comes after the user's own, such as that of Math.*.
      module.addStaticStarImport(owner.getName(), owner);
    } else {
      boolean importsMath =
          module.getStaticStarImports().keySet().stream().anyMatch(name -> name.endsWith("Math"));
      DslImports.names(functions)
          .filter(
              name ->
                  !taken.contains(name)
                      && !(importsMath && DslImports.names(Math.class).anyMatch(name::equals)))
          .forEach(name -> module.addStaticImport(owner, name, name));
    }
  }
}
