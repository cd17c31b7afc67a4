package fixlab.kernel;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.testkit.Bundle;
import fixlab.testkit.Command;
import fixlab.testkit.Tools;
import groovy.ui.GroovyMain;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.codehaus.groovy.tools.GroovyStarter;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Each way to install fixlab, used outside the checkout, under a path with spaces. */
@DisabledOnOs(OS.WINDOWS)
@Tag("slow")
class DistributionIT {
  @TempDir static Path root;
  private static Path source;

  /** Makes a repository of the files as they are now, committed or not. */
  @BeforeAll
  static void commitACopy() throws IOException {
    Path git = Tools.program("git");
    Tools.program("mvn");
    source = Files.createDirectory(root.resolve("source"));
    Command.of(git, "init", "--quiet").in(source).output();
    Command.of(
            git,
            "--git-dir",
            source.resolve(".git"),
            "--work-tree",
            Tools.checkout(),
            "add",
            "--all")
        .in(Tools.checkout())
        .output();
    Command.of(
            git,
            "-c",
            "user.name=test",
            "-c",
            "user.email=test@example.org",
            "-c",
            "commit.gpgsign=false",
            "commit",
            "--quiet",
            "-m",
            "copy")
        .in(source)
        .output();
    Command.of(git, "checkout", "--quiet", ".").in(source).output();
  }

  /** Installs the wheel in a folder, and returns its new environment. */
  private static Path install(Path python, Path lab) {
    Path venv = lab.resolve("venv");
    Command.of(python, "-m", "venv", "--without-pip", "--copies", venv).output();
    Command.of(
            python,
            "-m",
            "pip",
            "--python",
            venv.resolve("bin/python"),
            "install",
            "--no-index",
            "--find-links",
            lab,
            "fixlab")
        .output();
    return venv;
  }

  @Test
  void pipBuildsAWheelFromGitThatNeedsOnlyAJdk() throws IOException {
    Path python = Tools.python("hatchling", "jupyter_client", "venv");
    Path lab = Files.createDirectory(root.resolve("Lab 1 é"));
    Command.of(
            python,
            "-m",
            "pip",
            "wheel",
            "--no-build-isolation",
            "--no-deps",
            "-w",
            lab,
            "git+" + source.toUri())
        .output();
    Path venv = install(python, lab);
    Path fixlab = venv.resolve("bin/fixlab");
    Path jdk = Bundle.JAVA.getParent();

    assertThat(
            Command.of(fixlab, "eval", "a*b", "a=1.5", "b=-2.25")
                .in(lab)
                .with("PATH", jdk)
                .with("JAVA_HOME", "")
                .output())
        .contains("0xfca0");
    assertThat(Command.of(fixlab, "eval", "a*").in(lab).run().status()).isEqualTo(2);
    assertThat(Command.of(fixlab, "eval", "1").with("PATH", lab).with("JAVA_HOME", "").run().err())
        .contains("needs a JDK 17");

    // As if Jupyter were installed beside it.
    String packages = "import sysconfig; print(sysconfig.get_path('purelib'))";
    Files.writeString(
        Path.of(
            Command.of(venv.resolve("bin/python"), "-c", packages).output().strip(), "jupyter.pth"),
        Command.of(
                python,
                "-c",
                "import jupyter_client, os; print(os.path.dirname(jupyter_client.__path__[0]))")
            .output());
    try (Kernel kernel = new Kernel(venv.resolve("bin/python"), "fixlab", lab)) {
      assertThat(kernel.run("%avr a*b where a=1.5 b=-2.25").htmls.get(0)).contains("0xfca0");
      assertThat(kernel.run("System.getProperty(\"java.class.path\")").texts.get(0))
          .contains("Lab 1 é");
    }

    Path jupyter = Files.writeString(venv.resolve("bin/jupyter-lab"), "#!/bin/sh\nls\n");
    assertThat(jupyter.toFile().setExecutable(true)).isTrue();
    Path mine =
        Files.writeString(
            Files.createDirectory(lab.resolve("fixlab-notebooks"))
                .resolve("01-representation.ipynb"),
            "mine");
    assertThat(Command.of(fixlab, "notebook").in(lab).output().lines())
        .contains("examples", "02-multiply.ipynb")
        .doesNotContain("labs", "src", "target", "pom.xml");
    try (Stream<Path> installed = Files.walk(venv)) {
      assertThat(installed.map(file -> file.getFileName().toString()))
          .doesNotContain("solution", "lab.groovy");
    }
    for (String shipped :
        List.of(
            "labs/multiply", "labs/sqrt", "labs/filter", "labs/adc", "labs/q15", "examples/half")) {
      Path sheet = source.resolve("notebooks/" + shipped + "/lab.groovy");
      assertThat(Bundle.fixlab("check", sheet, lab.resolve("fixlab-notebooks")).run().out())
          .as("what the wheel answers of " + shipped)
          .contains("total: 0 of");
    }
    assertThat(mine).hasContent("mine");
  }

  @Test
  void aWheelWithItsOwnJavaNeedsNoOther() throws IOException {
    Path python = Tools.python("hatchling", "jupyter_client", "venv");
    Path lab = Files.createDirectory(root.resolve("no java"));
    Command.of(python, "-m", "pip", "wheel", "--no-build-isolation", "--no-deps", "-w", lab, source)
        .with("FIXLAB_WITH_JAVA", "1")
        .output();
    try (Stream<Path> wheels = Files.list(lab)) {
      assertThat(wheels).singleElement().asString().endsWith(".whl").doesNotEndWith("any.whl");
    }
    Path venv = install(python, lab);
    Path bin = venv.resolve("bin");
    Command.of(bin.resolve("fixlab"), "eval", "a*b", "a=0..1", "b=1", "--plot", "p.png")
        .in(lab)
        .with("PATH", bin)
        .with("JAVA_HOME", "")
        .output();
    assertThat(lab.resolve("p.png")).isNotEmptyFile();
    Command.of(bin.resolve("fixlab"), "kernel", "install", "--prefix", lab)
        .with("PATH", bin)
        .with("JAVA_HOME", "")
        .output();
    try (Kernel kernel = new Kernel(python, "fixlab", lab)) {
      assertThat(kernel.run("System.getProperty(\"java.home\")").texts.get(0)).contains("no java");
      assertThat(kernel.run("%%avr\navr(a: 1.5, b: -2.25) { a * b }").htmls.get(0))
          .contains("0xfca0");
    }
  }

  @Test
  void aMavenProjectDependsOnFixcoreAlone() throws IOException {
    // The user's repository, but for fixlab's own artifacts: the test must install nothing there.
    Path repository = Files.createDirectory(root.resolve("repository"));
    List<Path> links = new ArrayList<>();
    try (Stream<Path> groups = Files.list(Path.of(System.getProperty("localRepository")))) {
      for (Path group : groups.filter(each -> !each.endsWith("fixlab")).toList()) {
        links.add(Files.createSymbolicLink(repository.resolve(group.getFileName()), group));
      }
    }
    String local = "-Dmaven.repo.local=" + repository;
    Command.of("mvn", "-B", "-q", local, "-Dmaven.test.skip", "-pl", "fixcore", "-am", "install")
        .in(source)
        .output();
    String version = Bundle.fixlab("--version").output().strip().replace("fixlab ", "");
    Path installed = repository.resolve("fixlab/fixcore/" + version);
    assertThat(entries(installed.resolve("fixcore-" + version + "-sources.jar")))
        .contains("fixlab/fixcore/Fix88.java");
    assertThat(entries(installed.resolve("fixcore-" + version + "-javadoc.jar")))
        .contains("fixlab/fixcore/Fix88.html")
        .noneMatch(name -> name.matches("fixlab/fixcore/(internal|operation|twin)/.*"));

    Path project = Files.createDirectory(root.resolve("my project"));
    Files.writeString(
        project.resolve("pom.xml"),
        """
        <project><modelVersion>4.0.0</modelVersion>
          <groupId>my</groupId><artifactId>project</artifactId><version>1</version>
          <dependencies><dependency>
            <groupId>fixlab</groupId><artifactId>fixcore</artifactId><version>%s</version>
          </dependency></dependencies>
        </project>
        """
            .formatted(version));
    Files.writeString(
        project.resolve("Use.java"),
        """
        import fixlab.fixcore.Fix88;
        class Use { public static void main(String[] args) { System.out.print(Fix88.of(2.25).sqrt()); } }
        """);
    Command.of(
            "mvn",
            "-B",
            "-q",
            local,
            "org.apache.maven.plugins:maven-dependency-plugin:3.8.1:build-classpath",
            "-Dmdep.outputFile=path")
        .in(project)
        .output();
    String classPath = Files.readString(project.resolve("path"));
    assertThat(classPath).isEqualTo(installed.resolve("fixcore-" + version + ".jar").toString());
    assertThat(Command.of(Bundle.JAVA, "-cp", classPath, "Use.java").in(project).output())
        .isEqualTo("1.5");
    for (Path link : links) {
      Files.delete(link);
    }
  }

  @Test
  void stockGroovyRunsAScriptWithTheJarOnItsClassPath() throws Exception {
    Path groovy =
        Path.of(GroovyMain.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    Path script =
        Files.writeString(
            root.resolve("my script.groovy"),
            """
        import static fixlab.dsl.Dsl.*
        import static fixlab.dsl.Functions.*
        println([2 * 1.5.fix88, 1 < 1.5.fix88])
        println avr(x: -4) { x < 0 ? sqrt(-x) : x }
        """);

    // What the shell script of groovy -cp fixlab.jar runs.
    Command.Result result =
        Command.of(
                Bundle.JAVA,
                "-cp",
                groovy,
                GroovyStarter.class.getName(),
                "--main",
                GroovyMain.class.getName(),
                "--classpath",
                groovy + File.pathSeparator + Bundle.JAR,
                script)
            .in(root)
            .run();
    assertThat(result.out()).as(result.err()).contains("[3, true]", "0x0200");
  }

  private static List<String> entries(Path jar) throws IOException {
    try (ZipFile zip = new ZipFile(jar.toFile())) {
      return zip.stream().map(ZipEntry::getName).toList();
    }
  }
}
