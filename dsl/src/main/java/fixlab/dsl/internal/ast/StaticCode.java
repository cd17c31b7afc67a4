package fixlab.dsl.internal.ast;

import java.util.Set;
import org.codehaus.groovy.ast.AnnotatedNode;
import org.codehaus.groovy.ast.ClassNode;
import org.codehaus.groovy.control.SourceUnit;
import org.codehaus.groovy.control.customizers.ASTTransformationCustomizer;
import org.codehaus.groovy.transform.StaticTypesTransformation;

/** Tells code whose expressions must keep their types and their shape as written. */
final class StaticCode {
  private static final Set<String> ANNOTATIONS =
      Set.of("CompileStatic", "TypeChecked", "TailRecursive");

  private StaticCode() {}

  static boolean covers(SourceUnit source, ClassNode type) {
    return isMarked(type)
        || type.getOuterClasses().stream().anyMatch(StaticCode::isMarked)
        || (type.getEnclosingMethod() != null && isMarked(type.getEnclosingMethod()))
        || source.getConfiguration().getCompilationCustomizers().stream()
            .anyMatch(
                each ->
                    each instanceof ASTTransformationCustomizer all
                        && all.getTransformation() instanceof StaticTypesTransformation);
  }

  static boolean isMarked(AnnotatedNode node) {
    return node.getAnnotations().stream()
        .anyMatch(
            annotation -> ANNOTATIONS.contains(annotation.getClassNode().getNameWithoutPackage()));
  }
}
