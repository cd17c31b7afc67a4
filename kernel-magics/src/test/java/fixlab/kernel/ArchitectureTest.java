package fixlab.kernel;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import org.junit.jupiter.api.Test;

class ArchitectureTest {
  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages("fixlab.fixcore", "fixlab.avrsim", "fixlab.dsl", "fixlab.kernel");

  @Test
  void fixcoreNeedsOnlyTheJdk() {
    noClasses()
        .that()
        .resideInAPackage("fixlab.fixcore..")
        .should()
        .dependOnClassesThat()
        .resideOutsideOfPackages("fixlab.fixcore..", "java..", "org.jspecify..", "")
        .check(CLASSES);
  }

  @Test
  void importsPointOneWay() {
    slices().matching("fixlab.(*)..").should().beFreeOfCycles().check(CLASSES);
    slices().matching("fixlab.(*).internal.(*)..").should().beFreeOfCycles().check(CLASSES);
  }

  @Test
  void theEmulatorKnowsNoFixedPoint() {
    noClasses()
        .that()
        .resideInAPackage("fixlab.avrsim..")
        .should()
        .dependOnClassesThat()
        .resideInAPackage("fixlab.fixcore..")
        .check(CLASSES);
  }

  @Test
  void noStaticFieldCanBeReassigned() {
    fields().that().areStatic().should().beFinal().check(CLASSES);
  }
}
