package fixlab.compiler.codegen;

import static org.assertj.core.api.Assertions.assertThat;

import fixlab.compiler.parse.Parser;
import fixlab.fixcore.Mode;
import fixlab.fixcore.Overflow;
import fixlab.fixcore.Rounding;
import fixlab.fixcore.operation.Arithmetic;
import fixlab.fixcore.word.FormatNames;
import fixlab.testkit.Tools;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Holds generated assembly to approved files, so that a change of the compiler is reviewed as a
 * diff. A file's first line is its expression. {@code -Dupdate} approves what the compiler now
 * gives.
 */
class ApprovedAssemblyTest {
  private static final Path FOLDER =
      Tools.checkout().resolve("compiler/src/test/resources/approved");

  static List<String> files() throws IOException {
    try (Stream<Path> files = Files.list(FOLDER)) {
      return files.map(file -> file.getFileName().toString()).sorted().toList();
    }
  }

  @ParameterizedTest
  @MethodSource("files")
  void theCompilerGivesWhatWasApproved(String name) throws IOException {
    String approved = Files.readString(FOLDER.resolve(name));
    String expression = approved.lines().findFirst().orElseThrow().substring("; ".length());
    Mode mode =
        new Mode(
            name.contains("nearest") ? Rounding.NEAREST : Rounding.TRUNCATE,
            name.contains("saturate") ? Overflow.SATURATE : Overflow.WRAP);
    Arithmetic arithmetic =
        new Arithmetic(
            FormatNames.parse(
                name.contains("412")
                    ? "4:12"
                    : name.contains("q15") ? "Q15" : name.contains("1616") ? "16:16" : "8:8"),
            mode);
    CompiledExpression function =
        Compiled.of(expression, Parser.inputs(expression).stream().sorted().toList(), arithmetic);

    String assembly = function.assembly(function.entry(), expression);

    if (Boolean.getBoolean("update")) {
      Files.writeString(FOLDER.resolve(name), assembly);
    } else {
      assertThat(assembly).isEqualTo(approved);
    }
  }
}
