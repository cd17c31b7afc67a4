package fixlab.dsl.script;

import fixlab.dsl.Dsl;
import fixlab.dsl.Functions;
import fixlab.dsl.Plot;
import java.lang.reflect.Member;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.stream.Stream;
import org.codehaus.groovy.control.CompilerConfiguration;
import org.codehaus.groovy.control.customizers.ImportCustomizer;

/** The imports that every script and cell gets without asking. */
final class DslImports {
  private static final List<Class<?>> STATIC_IMPORTS =
      List.of(Dsl.class, Functions.class, Plot.class);

  private DslImports() {}

  /** Returns a configuration that imports the DSL, but for names that the user has defined. */
  static CompilerConfiguration configuration(Collection<?> defined) {
    ImportCustomizer imports = new ImportCustomizer();
    imports.addStarImports("fixlab.fixcore");
    imports.addImports(
        "fixlab.avrsim.Mcu", "fixlab.dsl.Filter", "fixlab.dsl.Signal", "tech.tablesaw.api.Table");
    for (Class<?> type : STATIC_IMPORTS) {
      names(type)
          .filter(name -> !defined.contains(name) && !FormatImports.NEWER.containsKey(name))
          .forEach(name -> imports.addStaticImport(type.getName(), name));
    }
    CompilerConfiguration configuration = new CompilerConfiguration();
    configuration.setSourceEncoding("UTF-8");
    // So that avr(x: 1, y: 2) { y, x -> ... } can match parameters to inputs.
    configuration.setParameters(true);
    return configuration.addCompilationCustomizers(imports, new FormatImports(defined));
  }

  /** Returns the names that the DSL defines. */
  static List<String> names() {
    return Stream.concat(STATIC_IMPORTS.stream(), FormatImports.CLASSES.stream())
        .flatMap(DslImports::names)
        .toList();
  }

  static Stream<String> names(Class<?> type) {
    return Stream.<Member>concat(Arrays.stream(type.getMethods()), Arrays.stream(type.getFields()))
        .filter(member -> Modifier.isStatic(member.getModifiers()))
        .map(Member::getName)
        .distinct();
  }
}
