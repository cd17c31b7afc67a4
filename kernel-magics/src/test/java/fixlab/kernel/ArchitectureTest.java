package fixlab.kernel;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.fields;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Holds the rules of docs/architecture.md. Maven itself keeps a module from those above it. */
class ArchitectureTest {
  private static final List<String> MODULES =
      List.of("fixcore", "avrsim", "compiler", "engine", "labs", "dsl", "cli", "kernel");

  private static final JavaClasses CLASSES =
      new ClassFileImporter()
          .withImportOption(new ImportOption.DoNotIncludeTests())
          .importPackages(MODULES.stream().map(module -> "fixlab." + module).toList());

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
  void noPackagesFormACycle() {
    slices().matching("fixlab.(**)").should().beFreeOfCycles().check(CLASSES);
  }

  /**
   * It reads the source, tests included, since bytecode does not show where a constant came from.
   */
  @Test
  void noModuleNamesAnothersInternalPackages() throws IOException {
    Pattern internal = Pattern.compile("(?<![\"\\w])fixlab\\.(\\w+)\\.internal\\b");
    Map<Path, String> owners = new TreeMap<>();
    try (Stream<Path> files = Files.walk(Tools.checkout(), 12)) {
      files
          .map(Tools.checkout()::relativize)
          .filter(file -> file.toString().matches("[\\w-]+.src.*\\.java"))
          .forEach(file -> owners.put(file, file.getName(0).toString().replace("-magics", "")));
    }

    assertThat(owners.values()).containsAll(MODULES);
    for (Map.Entry<Path, String> file : owners.entrySet()) {
      String text = Files.readString(Tools.checkout().resolve(file.getKey()));
      assertThat(internal.matcher(text).results().map(match -> match.group(1)))
          .as(file.getKey().toString())
          .allMatch(file.getValue()::equals);
    }
  }

  @Test
  void whatAModuleShowsItsSiblingsHasNoInternalType() {
    assertThat(
            CLASSES.stream()
                .filter(type -> !type.getPackageName().contains(".internal"))
                .flatMap(ArchitectureTest::declarations))
        .isNotEmpty()
        .noneMatch(declaration -> declaration.contains(".internal."));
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
  void noTwoClassesShareAName() {
    assertThat(
            CLASSES.stream()
                .filter(JavaClass::isTopLevelClass)
                .map(JavaClass::getSimpleName)
                .filter(name -> !name.equals("package-info")))
        .doesNotHaveDuplicates();
  }

  @Test
  void noStaticFieldCanBeReassigned() {
    fields().that().areStatic().should().beFinal().check(CLASSES);
  }

  @Test
  void theOfferedApiIsTheApprovedOne() throws IOException {
    Path approved = Tools.checkout().resolve("kernel-magics/src/test/resources/offered-api.txt");

    if (Boolean.getBoolean("update")) {
      Files.write(approved, offered().stream().sorted().toList());
    }
    assertThat(offered()).containsExactlyInAnyOrderElementsOf(Files.readAllLines(approved));
  }

  @Test
  void theOfferedApiShowsOnlyOfferedTypes() {
    assertThat(offered())
        .noneMatch(
            Pattern.compile("fixlab\\.(?!(fixcore|avrsim|dsl|kernel)\\.[A-Z])").asPredicate());
  }

  private static List<String> offered() {
    return CLASSES.stream()
        .filter(type -> type.getPackageName().matches("fixlab\\.(fixcore|avrsim|dsl|kernel)"))
        .flatMap(ArchitectureTest::declarations)
        .toList();
  }

  /** Returns what code outside a class's package can see of it, a line for each declaration. */
  private static Stream<String> declarations(JavaClass imported) {
    Class<?> type = imported.reflect();
    if (!isVisible(type.getModifiers())
        || (type.isMemberClass() && !isVisible(type.getDeclaringClass().getModifiers()))) {
      return Stream.of();
    }
    Stream<String> supertypes =
        Stream.concat(
                Stream.ofNullable(type.getGenericSuperclass()),
                Arrays.stream(type.getGenericInterfaces()))
            .map(parent -> type.getName() + " is a " + parent.getTypeName());
    Stream<String> fields =
        Arrays.stream(type.getDeclaredFields())
            .filter(field -> isVisible(field.getModifiers()))
            .map(Field::toGenericString);
    Stream<String> code =
        Stream.<Executable>concat(
                Arrays.stream(type.getDeclaredConstructors()),
                Arrays.stream(type.getDeclaredMethods()))
            .filter(each -> isVisible(each.getModifiers()) && !each.isSynthetic())
            .map(Executable::toGenericString);
    return Stream.of(supertypes, fields, code).flatMap(lines -> lines);
  }

  private static boolean isVisible(int modifiers) {
    return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
  }
}
