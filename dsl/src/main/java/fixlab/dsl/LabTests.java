package fixlab.dsl;

import static org.junit.jupiter.api.Assertions.assertTrue;

import fixlab.dsl.labfile.LabFile;
import fixlab.labs.Labs;
import fixlab.labs.assignment.Lab;
import fixlab.labs.assignment.Points;
import fixlab.labs.grade.Mark;
import fixlab.labs.grade.TaskGrade;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicContainer;
import org.junit.jupiter.api.DynamicNode;
import org.junit.jupiter.api.DynamicTest;

/**
 * A lab as JUnit 5 tests, for an IDE or GitHub Classroom:
 *
 * <pre>{@code
 * @TestFactory
 * Stream<DynamicNode> lab() {
 *   return LabTests.of(Path.of("lab.groovy"), Path.of("."));
 * }
 * }</pre>
 */
public final class LabTests {
  private LabTests() {}

  /**
   * Returns a container for each task, with a test for each check and for cycles and flash.
   *
   * @param answers a folder, a zip or a notebook
   */
  public static Stream<DynamicNode> of(Path labFile, Path answers) {
    Lab lab = LabFile.read(labFile);
    // JUnit takes one task at a time from the stream, so each is reported as soon as it is graded.
    return lab.tasks().stream()
        .map(task -> Labs.grade(lab.only(task.id()), answers).tasks().get(0))
        .map(
            grade ->
                DynamicContainer.dynamicContainer(
                    grade.task().id(), grade.marks().stream().map(mark -> test(grade, mark))));
  }

  private static DynamicTest test(TaskGrade grade, Mark mark) {
    return DynamicTest.dynamicTest(
        mark.name() + " (" + Points.counted(mark.max()) + ")",
        () -> assertTrue(mark.passed(), grade.explain(mark)));
  }
}
